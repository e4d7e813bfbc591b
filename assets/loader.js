// Written into the document itself (components/server/document.py). Dash asks only once for each file and for its
// layout. If one fails, this waits until the server gives it and loads the page again, or else offers a reload.
(() => {
  const DELAYS_MS = [500, 1000, 2000, 4000, 8000];
  const MOST_RELOADS = 5; // in a minute
  const LONGEST_START_MS = 30000;
  let fetching = 0;

  /** A class behind one address must not all ask again at the same moment. @param {number} delay */
  const wait = (delay) => new Promise((resume) => setTimeout(resume, delay * (1 + Math.random())));

  /** @param {string} address */
  async function isServed(address) {
    for (const delay of DELAYS_MS) {
      await wait(delay);
      const whole = await fetch(address)
        .then((response) => (response.ok ? response.blob() : null))
        .catch(() => null);
      if (whole) return true;
    }
    return false;
  }

  /** @param {string} address */
  async function retry(address) {
    fetching++;
    document.documentElement.dataset.incomplete = "";
    if (!(await isServed(address))) return offerReload();
    await wait(DELAYS_MS[1]); // or a rate limit would refuse the document itself
    if (--fetching) return;
    const now = Date.now();
    const reloads = (history.state?.reloads ?? []).filter((/** @type {number} */ at) => now - at < 60000);
    if (reloads.length >= MOST_RELOADS) return offerReload();
    history.replaceState({ reloads: [...reloads, now] }, "");
    location.reload();
  }

  function offerReload() {
    const button = Object.assign(document.createElement("button"), { textContent: "Reload" });
    button.addEventListener("click", () => location.reload());
    const bar = document.getElementById("connection");
    bar?.replaceChildren("Codscope could not be loaded. Your scenario is safe in the address bar. ", button);
    bar?.removeAttribute("hidden");
  }

  /** From then on, assets/core/connection.js sees to failed requests. */
  const hasStarted = () => document.body?.dataset.busy !== undefined;

  /** @param {Event} event */
  function failed({ target }) {
    if (target instanceof HTMLScriptElement) retry(target.src);
    if (target instanceof HTMLLinkElement) retry(target.href);
  }
  document.addEventListener("error", failed, true);

  new PerformanceObserver((list) => {
    const requests = /** @type {PerformanceResourceTiming[]} */ (list.getEntries());
    if (hasStarted() || fetching) return;
    for (const { initiatorType, responseStatus = 200, name } of requests)
      if (initiatorType === "fetch" && responseStatus !== 200) retry(name);
  }).observe({ type: "resource" });
  // Safari tells no request's status.
  window.addEventListener("load", () => setTimeout(() => hasStarted() || offerReload(), LONGEST_START_MS));
})();
