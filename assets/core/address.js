// The address is the page's whole state. This file keeps it, the address bar and the page's links in step.
import { all } from "./dom.js";
import { emit, on } from "./hooks.js";
import { BASE, SITE, state } from "./state.js";

// Safari allows 100 history writes in 30 seconds. A held key may use some at once, and then one a second.
const WRITES_COUNT_MS = 30000;
const FREE_WRITES = 30;
const RETRY_MS = 3500;
const SAME_MOVE_MS = 1000; // key presses on one control this close together are one step for Back
let retry = 0;
/** When each recent write was. @type {number[]} */
let writes = [];
let lastMove = { by: /** @type {unknown} */ (null), at: 0 };

/** @param {Values} values */
export const queryOf = (values) => new URLSearchParams(values).toString();

/** @param {string} query @returns {Values} */
export const valuesOf = (query) => Object.fromEntries(new URLSearchParams(query));

/** These of the address's parameters. @param {string[]} names @returns {Values} */
const only = (names) =>
  Object.fromEntries(Object.entries(state.page.link).filter(([name]) => names.includes(name)));

export const scenario = () => only(state.page.scenario);

/** @param {string} path @param {Values} values */
export const addressOf = (path, values, base = BASE) =>
  base + path + (queryOf(values) && `?${queryOf(values)}`);

/** A link to this page that works from anywhere. @param {Values} values */
export const wholeLink = (values = state.page.link) => addressOf(state.page.path, values, SITE);

/**
 * Makes every link, from the address as it stands. One to this page keeps all its parameters, and one to a
 * `path` the scenario. With `keep` it has only those. The edition, the pin and the modes stay in any case.
 * @param {Changes} changes @param {{path?: string, keep?: string[]}} to @returns {Link}
 */
export function linkTo(changes, { path, keep } = {}) {
  const { link, defaults, always, preset, scenario, lasting } = state.page;
  const kept = keep ?? (path === undefined ? Object.keys(link) : scenario);
  const values = only([...kept, ...lasting]);
  if ("stock" in changes && changes.stock !== link.stock) leaveStock(values, changes.stock ?? "");
  // A link holds some parameters even at their defaults, which these three would leave behind.
  if (["model", "start", "v"].some((name) => name in changes)) {
    const following = always.filter((name) => !["stock", "v", ...preset].includes(name));
    for (const name of following) if (values[name] === defaults[name]) delete values[name];
  }
  for (const [name, value] of Object.entries(changes)) {
    const needless = path === undefined && value === defaults[name] && ![...always, ...preset].includes(name);
    if (value === null || needless) delete values[name];
    else values[name] = value;
  }
  return { path: path ?? state.page.path, values };
}

/** Takes out what belongs to the present stock, or what the next one lacks. @param {Values} values @param {string} next */
function leaveStock(values, next) {
  for (const name of state.page.perStock) delete values[name];
  if (valuesOf(values.pin ?? "").stock !== next) delete values.pin;
  const [option] = all(`option[data-models][value="${CSS.escape(next)}"]`);
  if (option && !option.dataset.models?.split(" ").includes(values.model)) delete values.model;
}

/** Where a link or button of components/ui/links.py leads. @param {HTMLElement} element */
export const linkOf = ({ dataset: { set = "{}", path, keep } }) =>
  linkTo(JSON.parse(set), { path, keep: keep?.split(" ") });

/** @param {Changes} changes */
export function setValues(changes) {
  state.page.link = linkTo(changes).values;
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
    if (here !== location.pathname + location.search) {
      history[asStep ? "pushState" : "replaceState"](history.state, "", here + location.hash);
      writes = [...writes.slice(1 - FREE_WRITES), performance.now()];
    }
  } catch {
    retry = setTimeout(writeAddress, RETRY_MS, asStep);
  }
  emit("address");
}

/** A finished move. @param {unknown} keyed The control, if keys moved it: a run of presses is one step. */
export function recordMove(keyed) {
  const continues = keyed && keyed === lastMove.by && performance.now() - lastMove.at < SAME_MOVE_MS;
  lastMove = { by: keyed, at: performance.now() };
  const isSpent = writes.length === FREE_WRITES && lastMove.at - writes[0] < WRITES_COUNT_MS;
  if (!(continues && isSpent)) return writeAddress(!continues);
  clearTimeout(retry);
  retry = setTimeout(writeAddress, writes[FREE_WRITES - 1] + SAME_MOVE_MS - lastMove.at);
  emit("address");
}

/** So that a link can also be copied, or opened in another tab. */
export function completeLinks() {
  for (const anchor of all("a[data-set]")) {
    const { path, values } = linkOf(anchor);
    anchor.setAttribute("href", addressOf(path, values));
  }
}
on("address", completeLinks);
on("view", completeLinks);
