// Shows the page's values in its controls.
import { all } from "./dom.js";
import { state } from "./state.js";

/** @param {string[]} names @param {Element} [except] The control that is being typed in. */
export function showValues(names, except) {
  for (const input of all("[data-param]").filter(({ dataset }) => names.includes(dataset.param ?? ""))) {
    const value = state.page.values[input.dataset.param ?? ""];
    if (input.type === "checkbox") input.checked = value === "true";
    else if (input.type === "radio") input.checked = input.value === value;
    else if (input !== except) input.value = input.type === "number" && value === "none" ? "" : value;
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
