// Shows the page's values in its controls, and reads the numbers that people type.
import { all } from "./dom.js";
import { state } from "./state.js";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const COMMA_THOUSANDS = /^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const POINT_THOUSANDS = /^[1-9]\d{0,2}((\.\d{3})+,\d*|(\.\d{3}){2,})$/;

/** One made by `number_box` in components/ui/controls.py. @param {Element} input */
export const isBox = (input) => input.matches('[role="spinbutton"]');

/** Its lowest and highest value. @param {HTMLInputElement} box */
export const rangeOf = (box) => ["min", "max"].map((end) => Number(box.getAttribute(`aria-value${end}`)));

/**
 * What a box holds, written as a link writes it. A comma is a decimal comma, unless it stands before groups of
 * three digits in a box that takes thousands. Text that is no number comes back as it was typed.
 * @param {HTMLInputElement} box
 */
export function typedIn(box) {
  let text = box.value
    .replace(/(\d)\s(?=\d{3}\b)/g, "$1")
    .trim()
    .replace("−", "-");
  if (rangeOf(box)[1] >= 1000 && COMMA_THOUSANDS.test(text)) text = text.replaceAll(",", "");
  else if (POINT_THOUSANDS.test(text)) text = text.replaceAll(".", "");
  text = text.replace(",", ".");
  return NUMBER.test(text) ? String(Number(text)) : box.value.trim();
}

/** @param {string[]} names @param {Element} [except] The control that is being typed in. */
export function showValues(names, except) {
  for (const input of all("[data-param]").filter(({ dataset }) => names.includes(dataset.param ?? ""))) {
    const value = state.page.values[input.dataset.param ?? ""];
    if (input.type === "checkbox") input.checked = value === "true";
    else if (input.type === "radio") input.checked = input.value === value;
    else if (input !== except) input.value = isBox(input) && value === "none" ? "" : value;
    if (input.type === "range" && input.getAttribute("aria-valuenow") !== value) {
      const [low, high] = [Number(input.min), Number(input.max)];
      input.setAttribute("aria-valuenow", value);
      input.setAttribute("aria-valuetext", `${value} ${input.dataset.unit ?? ""}`.trim());
      input.style.setProperty("--filled", `${(100 * (Number(value) - low)) / (high - low)}%`);
    }
  }
  for (const note of all("[data-idle]")) {
    const { name, values, unless } = JSON.parse(note.dataset.when ?? ""); // components/ui/idle.py
    note.hidden = values.includes(state.page.values[name]) === unless;
  }
}
