// Ties every control with a data-param to the address.
import { linkTo, recordMove, setValues } from "./address.js";
import { all, listen } from "./dom.js";
import { emit, on } from "./hooks.js";
import { isBox, rangeOf, showValues, typedIn } from "./inputs.js";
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
  return isBox(input) ? typedIn(input) || null : input.value;
}

/** The nearest value that a box allows. @param {HTMLInputElement} box @param {number} number */
function allowedIn(box, number) {
  const [low, high] = rangeOf(box);
  return String(Math.max(low, Math.min(box.dataset.whole ? Math.round(number) : number, high)));
}

/** The server will put back the value that it had, so Back has nothing to undo. @param {HTMLInputElement} input @param {string | null} value */
function changesNothing(input, value) {
  const [{ values, defaults }, { param = "" }] = [state.page, input.dataset];
  if (!isBox(input)) return false;
  if (value === null || Number.isNaN(Number(value))) return values[param] === defaults[param];
  return allowedIn(input, Number(value)) === values[param];
}

/** @param {HTMLInputElement} input @param {Event} event */
function edited(input, event) {
  const { param: name = "", reload } = input.dataset;
  if (!state.page || (event.type === "input" && (input.type !== "range" || reload))) return;
  const value = valueIn(input);
  // The server names what is wrong with a typed value, just as it does for a link.
  const needsServer =
    value === null ||
    (isBox(input) && (!Number.isFinite(Number(value)) || allowedIn(input, Number(value)) !== value));
  if (reload || needsServer) changePage({ [name]: value }, state.routing || changesNothing(input, value));
  // A slider's "input" events have already set its value, and the pointer's release ends a drag.
  else if (event.type === "input" || input.type !== "range" || value !== state.page.values[name]) {
    change({ [name]: value }, { dragging: event.type === "input" && pointerDown, source: input });
  }
}

listen("input", "[data-param]", edited);
listen("change", "[data-param]", edited);
// The arrow keys step a box as they step its slider, or by one if it has none.
listen("keydown", '[role="spinbutton"][data-param]', (box, event) => {
  const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
  if (!direction || event.altKey || event.metaKey) return;
  event.preventDefault();
  const [slider] = all(`[type="range"][data-param="${box.dataset.param}"]`);
  const stepped = (Number(typedIn(box)) || 0) + direction * Number(slider?.step ?? 1);
  box.value = allowedIn(box, Number(stepped.toPrecision(12)));
  edited(box, event);
});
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
