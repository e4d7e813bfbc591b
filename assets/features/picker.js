// A select that lays the page out again would forget what is being typed into it, and "Northern" would end on the
// first stock with an N. So a choice made by typing waits until the typing has stopped.
import { listen } from "../core/dom.js";

const PAUSE_MS = 900; // just under the time after which browsers start a new word
const SELECTS = "select[data-reload]";
/** @type {{select: HTMLSelectElement, before: string, text: string, timer?: number} | null} */
let typing = null;

function choose() {
  if (!typing) return;
  const { select, before, text, timer } = typing;
  typing = null;
  clearTimeout(timer);
  // Browsers take the next name that begins so, which may be a longer one.
  const exact = [...select.options].find((option) => option.text.toLowerCase() === text.trim().toLowerCase());
  if (exact) select.value = exact.value;
  if (select.value !== before) select.dispatchEvent(new Event("change", { bubbles: true }));
}

listen("keydown", SELECTS, (element, { key, ctrlKey, metaKey }) => {
  const select = /** @type {HTMLSelectElement} */ (/** @type {Element} */ (element));
  if (key === "Shift") return;
  if (key.length > 1 || ctrlKey || metaKey || (key === " " && !typing)) return choose();
  typing ??= { select, before: select.value, text: "" };
  typing.text += key;
  clearTimeout(typing.timer);
  typing.timer = setTimeout(choose, PAUSE_MS);
});
listen("focusout", SELECTS, choose);

document.addEventListener(
  "change",
  (event) => event.target === typing?.select && event.stopPropagation(),
  true,
);
