// The explanation of a term, on hover, tap or focus. Escape dismisses it.
import { make } from "../core/dom.js";

const tip = make("div", { id: "tip", role: "tooltip", hidden: true });
/** @type {HTMLElement | null} */
let owner = null;

/** @param {HTMLElement | null} term */
function show(term) {
  owner?.removeAttribute("aria-describedby");
  owner = term;
  tip.hidden = !term;
  if (!term) return;
  document.body.append(tip);
  tip.textContent = term.dataset.tip ?? "";
  term.setAttribute("aria-describedby", tip.id);
  const box = term.getBoundingClientRect();
  const above = box.top - tip.offsetHeight - 6;
  tip.style.left = `${Math.max(8, Math.min(box.left, document.documentElement.clientWidth - tip.offsetWidth - 8))}px`;
  tip.style.top = `${above > 0 ? above : box.bottom + 6}px`;
}

for (const type of ["pointerover", "focusin", "click"]) {
  document.addEventListener(type, (event) => {
    const term = event.target instanceof Element ? event.target.closest("[data-tip]") : null;
    if (term !== owner) show(/** @type {HTMLElement | null} */ (term));
  });
}
document.addEventListener(
  "scroll",
  () => owner && show(owner === document.activeElement ? owner : null),
  true,
);
document.addEventListener("keydown", (event) => event.key === "Escape" && show(null));
