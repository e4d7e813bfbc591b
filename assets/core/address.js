// The address is the page's whole state. This file keeps it, the address bar and the page's links in step.
import { all } from "./dom.js";
import { emit, on } from "./hooks.js";
import { BASE, state } from "./state.js";

const MODES = ["present", "embed"];
const RETRY_MS = 3500; // Safari allows 100 history writes in 30 seconds
const SAME_MOVE_MS = 1000; // key presses on one control this close together are one step for Back
let retry = 0;
let lastMove = { by: /** @type {unknown} */ (null), at: 0 };

/** @param {Values} values */
export const queryOf = (values) => new URLSearchParams(values).toString();

/** @param {string} query @returns {Values} */
export const valuesOf = (query) => Object.fromEntries(new URLSearchParams(query));

/** These of the address's parameters. @param {string[]} names @returns {Values} */
export const only = (names) =>
  Object.fromEntries(Object.entries(state.page.link).filter(([name]) => names.includes(name)));

export const scenario = () => only(state.page.scenario);
export const modes = () => only(MODES);

/** @param {string} path @param {Values} values */
export const addressOf = (path, values) => BASE + path + (queryOf(values) && `?${queryOf(values)}`);

/** A link to this page that works from anywhere. @param {Values} values */
export const wholeLink = (values = state.page.link) => location.origin + addressOf(state.page.path, values);

/** The address's parameters with these changes. @param {Changes} changes */
export function changed(changes) {
  const link = { ...state.page.link };
  const { defaults, always, perStock } = state.page;
  // Defaults belong to a stock, so they must not follow the user to another.
  if ("stock" in changes && changes.stock !== link.stock) {
    for (const name of perStock) delete link[name];
    const [option] = all(`option[value="${CSS.escape(changes.stock ?? "")}"]`);
    if (!option?.dataset.models?.split(" ").includes(link.model)) delete link.model;
  }
  // A link holds some parameters even at their defaults, which these three would leave behind.
  if (["model", "start", "v"].some((name) => name in changes)) {
    const following = link.lesson
      ? ["weight_exponent"]
      : always.filter((name) => !["stock", "v"].includes(name));
    for (const name of following) if (link[name] === defaults[name]) delete link[name];
  }
  for (const [name, value] of Object.entries(changes)) {
    const needless = value === defaults[name] && !always.includes(name) && !state.page.link.lesson;
    if (value === null || needless) delete link[name];
    else link[name] = value;
  }
  return link;
}

/** @param {Changes} changes */
export function setValues(changes) {
  state.page.link = changed(changes);
  for (const [name, value] of Object.entries(changes))
    state.page.values[name] = value ?? state.page.defaults[name];
}

export function forgetPending() {
  clearTimeout(retry);
  lastMove = { by: null, at: 0 };
}

/** Shows the page's values in the address bar. `asStep` lets Back undo the change. */
export function writeAddress(asStep = false) {
  clearTimeout(retry);
  const here = addressOf(state.page.path, state.page.link);
  try {
    if (here !== location.pathname + location.search)
      history[asStep ? "pushState" : "replaceState"](history.state, "", here + location.hash);
  } catch {
    retry = setTimeout(writeAddress, RETRY_MS, asStep);
  }
  emit("address");
}

/** A finished move. @param {unknown} keyed The control, if keys moved it: a run of presses is one step. */
export function recordMove(keyed) {
  const continues = keyed && keyed === lastMove.by && performance.now() - lastMove.at < SAME_MOVE_MS;
  lastMove = { by: keyed, at: performance.now() };
  writeAddress(!continues);
}

on("address", () => {
  for (const link of /** @type {HTMLAnchorElement[]} */ (
    all("a[data-page], a[data-download], a[data-full]")
  )) {
    if ("download" in link.dataset) link.search = queryOf(scenario());
    else if ("full" in link.dataset) link.href = wholeLink(changed({ embed: null }));
    else link.href = addressOf(link.dataset.page ?? "", { ...scenario(), ...modes() });
  }
});
