// Written into the page itself (components/server/document.py). It asks again for any file that fails to
// arrive, starts the app once all have, and else offers a reload.
(() => {
  const DELAYS_MS = [500, 1000, 2000, 4000, 8000];
  let missing = Number(document.currentScript?.dataset.files);

  /** @param {Event} event */
  const fileOf = ({ target }) => (target instanceof HTMLElement && "tries" in target.dataset ? target : null);

  /** @param {Event} event */
  function arrived(event) {
    if (!fileOf(event) || --missing) return;
    if (window.codscope?.start && window.DashRenderer && window.Plotly) window.codscope.start();
    else offerReload();
  }

  /** @param {Event} event */
  function failed(event) {
    const file = fileOf(event);
    if (!file) return;
    const tries = Number(file.dataset.tries);
    if (tries >= DELAYS_MS.length) return offerReload();
    const again = document.createElement(file.tagName);
    for (const { name, value } of file.attributes) again.setAttribute(name, value);
    again.dataset.tries = String(tries + 1);
    // A class behind one address must not all ask again at the same moment.
    setTimeout(() => file.replaceWith(again), DELAYS_MS[tries] * (0.5 + Math.random()));
  }

  function offerReload() {
    const button = Object.assign(document.createElement("button"), { textContent: "Reload" });
    button.addEventListener("click", () => location.reload());
    const bar = document.getElementById("connection");
    bar?.replaceChildren("Codscope could not be loaded. Your scenario is safe in the address bar. ", button);
    bar?.removeAttribute("hidden");
  }

  document.addEventListener("load", arrived, true);
  document.addEventListener("error", failed, true);
})();
