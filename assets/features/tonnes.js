// In much of Europe 200.000 is two hundred thousand. A box in tonnes reads it as 200, and says so.
import { all, listen } from "../core/dom.js";
import { on } from "../core/hooks.js";

const BOXES = 'input[type="number"][data-param$="_t"]';
const DOUBTFUL = /^[1-9][0-9]{0,2}\.[0-9]{3}$/;
/** By parameter, since a box may be laid out again, with the number that was read. @type {Values} */
const typed = {};

/** @param {HTMLInputElement} box */
function remark(box) {
  const text = typed[box.dataset.param ?? ""] ?? "";
  const control = box.closest(".control") ?? box.parentElement;
  if (DOUBTFUL.test(text) && Number(text) === Number(box.value)) {
    const words = `${text} is read as ${Number(text)} t. For thousands, type ${text.replace(".", "")}.`;
    control?.setAttribute("data-remark", words);
    box.setAttribute("aria-description", words);
  } else {
    control?.removeAttribute("data-remark");
    box.removeAttribute("aria-description");
  }
}

listen("input", BOXES, (box) => {
  typed[box.dataset.param ?? ""] = box.value;
  remark(box);
});
for (const event of /** @type {const} */ (["page", "change"])) on(event, () => all(BOXES).forEach(remark));
