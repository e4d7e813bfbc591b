// 200.000 is two hundred thousand in much of Europe, and 1,250 a little over one. A box in tonnes says how it read them.
import { all, listen } from "../core/dom.js";
import { on } from "../core/hooks.js";
import { typedIn } from "../core/inputs.js";

const BOXES = '[role="spinbutton"][data-param$="_t"]';
const DOUBTFUL = /^[1-9][0-9]{0,2}(\.[0-9]{3}|,(?!000)[0-9]{3})$/;
/** By parameter, since a box may be laid out again, the text and the number that it was read as. @type {Record<string, string[]>} */
const typed = {};

/** @param {HTMLInputElement} box */
function remark(box) {
  const [text, number] = typed[box.dataset.param ?? ""] ?? ["", ""];
  const control = box.closest(".control") ?? box.parentElement;
  if (DOUBTFUL.test(text) && number === typedIn(box)) {
    const other = text.includes(",")
      ? `a decimal, type ${Number(text.replace(",", "."))}`
      : `thousands, type ${text.replace(".", "")}`;
    const words = `${text} is read as ${number} t. For ${other}.`;
    control?.setAttribute("data-remark", words);
    box.setAttribute("aria-description", words);
  } else {
    control?.removeAttribute("data-remark");
    box.removeAttribute("aria-description");
  }
}

listen("input", BOXES, (box) => {
  typed[box.dataset.param ?? ""] = [box.value, typedIn(box)];
  remark(box);
});
for (const event of /** @type {const} */ (["page", "change"])) on(event, () => all(BOXES).forEach(remark));
