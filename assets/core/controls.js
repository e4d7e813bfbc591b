// Ties every control with a data-param to the address.
import { linkTo, recordMove, setValues } from "./address.js";
import { listen } from "./dom.js";
import { emit, on } from "./hooks.js";
import { showValues } from "./inputs.js";
import { goTo } from "./navigation.js";
import { state } from "./state.js";
import { controlMoved } from "./views.js";

const LAST_KEY_MS = 250; // with no further press for so long, a move by keys has ended
let pointerDown = false;
let keyTimer = 0;

on("page", () => showValues(Object.keys(state.page.values)), -Infinity);

/**
 * Sets parameters and asks the views that read them again. Back undoes it.
 * @param {Changes} changes @param {{dragging?: boolean, source?: HTMLInputElement}} how
 */
export function change(changes, { dragging = false, source } = {}) {
  if (state.routing) return changePage(changes, true);
  const isStep = !dragging && source?.type === "range";
  const isRelease = !dragging && state.sliding === "drag";
  state.sliding = dragging ? "drag" : isStep ? "keys" : null;
  clearTimeout(keyTimer);
  if (isStep) keyTimer = setTimeout(endKeys, LAST_KEY_MS);
  setValues(changes);
  controlMoved(); // first, so that the server works while the browser redraws the controls
  showValues(Object.keys(changes), source);
  // Writing to the history can hold the page up, so on release Dash sends its request first.
  if (isRelease) setTimeout(() => !state.routing && recordMove(null));
  else if (!dragging) recordMove(isStep ? source : null);
  emit("change");
}

function endKeys() {
  state.sliding = null;
  controlMoved();
  emit("change");
}

/** Like `change`, for parameters that alter the page's layout. @param {Changes} changes */
export const changePage = (changes, replace = false) => goTo(linkTo(changes), replace);

/** @param {HTMLInputElement} input */
function valueIn(input) {
  if (input.type === "checkbox") return String(input.checked);
  if (input.type !== "number") return input.value;
  if (input.validity.badInput) return "(not a number)";
  return input.value === "" ? null : String(Number(input.value));
}

/** The server will put back the value that it had, so Back has nothing to undo. @param {HTMLInputElement} input @param {string | null} value */
function changesNothing({ type, min, max, dataset: { param = "" } }, value) {
  const { values, defaults } = state.page;
  if (type !== "number") return false;
  if (value === null || Number.isNaN(Number(value))) return values[param] === defaults[param];
  return String(Math.max(Number(min), Math.min(Number(value), Number(max)))) === values[param];
}

/** @param {HTMLInputElement} input @param {Event} event */
function edited(input, event) {
  const { param: name = "", reload } = input.dataset;
  if (!state.page || (event.type === "input" && (input.type !== "range" || reload))) return;
  const value = valueIn(input);
  // The server names what is wrong with a typed value, just as it does for a link.
  const needsServer = !input.validity.valid || value === null;
  if (reload || needsServer) changePage({ [name]: value }, state.routing || changesNothing(input, value));
  // A slider's "input" events have already set its value, and the pointer's release ends a drag.
  else if (event.type === "input" || input.type !== "range" || value !== state.page.values[name]) {
    change({ [name]: value }, { dragging: event.type === "input" && pointerDown, source: input });
  }
}

listen("input", "[data-param]", edited);
listen("change", "[data-param]", edited);
document.addEventListener(
  "pointerdown",
  () => {
    pointerDown = true;
  },
  true,
);
for (const type of ["pointerup", "pointercancel"]) {
  document.addEventListener(type, () => {
    pointerDown = false;
    if (state.sliding === "drag") change({});
  });
}

listen("click", "[data-jump]", (button) => change(JSON.parse(button.dataset.jump ?? "")));
