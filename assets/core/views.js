// Decides when each view's callback runs (components/server/callbacks.py), by writing to its request store:
// one request in flight for each view, and the newest values next. What is off the screen waits until it comes
// into view or the controls have rested, and what is folded away until its fold is opened.
import { queryOf } from "./address.js";
import { drawWaiting, settleAxes, undrawn } from "./charts.js";
import { recovery } from "./connection.js";
import { clientside, setProps, showNotices } from "./dash.js";
import { inView, isFolded, pause } from "./dom.js";
import { emit, on } from "./hooks.js";
import { state, VERSION } from "./state.js";

const RETRY_MS = 500; // after the server has put a view off
const REST_MS = 1500;
const PATIENCE_MS = 60000;
const POLL_MS = 30;
/** No control has moved lately, so there is time for what is off the screen. */
let rested = true;
let [restTimer, refreshTimer, serials] = [0, 0, 0];
/** Whether something else answers for the view just now. @type {(view: View) => boolean} */
let isTakenOver = () => false;

/** For assets/lane/. @param {(view: View) => boolean} test Called whenever the view might be asked. */
export function letTakeOver(test) {
  isTakenOver = test;
}

/** What the view's answer depends on. Answers with one key are the same. @param {View} view */
export const keyOf = ({ reads }) =>
  JSON.stringify((reads ?? Object.keys(state.page.values)).map((name) => state.page.values[name]));

/** Its outputs are for the address as it stands. @param {View} view */
const isCurrent = (view) => !view.request && (view.onDemand || view.answer?.key === keyOf(view));

/** @param {View} view */
const elementsOf = ({ name, fills }) =>
  [...fills, `${name}-job`].flatMap((id) => document.getElementById(id) ?? []);

/** @param {View} view */
const isFoldedAway = (view) => elementsOf(view).every(isFolded);

/** @param {View} view */
export function ask(view) {
  view.request?.job.abort();
  const request = { serial: ++serials, key: keyOf(view), job: new AbortController() };
  Object.assign(view, { request, asked: request.key });
  const data = { serial: request.serial, query: queryOf(state.page.link), version: VERSION };
  setProps(`${view.name}-request`, { data });
  if (!view.slow) setTimeout(() => view.request === request && askAgain(view, recovery(null)), PATIENCE_MS);
  showStanding();
}

/** @param {View} view @param {Promise<unknown>} when */
async function askAgain(view, when) {
  const { request } = view;
  view.sketch = null;
  showStanding();
  await when;
  if (view.request !== request) return;
  Object.assign(view, { request: null, asked: null });
  refresh();
}

on("failed", (inputs, recovered) => {
  const view = state.views.find(({ name }) => inputs.includes(`${name}-request`));
  if (view?.request) askAgain(view, recovered);
});

/** @param {View} view @param {Answer} answer @param {string} key */
function accept(view, answer, key) {
  if (!view.slow && (answer.error || view.answer?.error)) showNotices(answer.error ? [answer.error] : []);
  Object.assign(view, { answer: { ...answer, key }, request: null, sketch: null });
  emit("view", view.name, answer);
}

clientside("viewAnswered", (/** @type {Answer} */ answer) => {
  const view = state.views.find(({ request }) => request && request.serial === answer?.serial);
  if (!view?.request) return;
  if (answer.later)
    return void askAgain(view, view.request.recovered ?? pause(RETRY_MS * (1 + Math.random())));
  accept(view, answer, view.request.key);
  refreshSoon(); // once its charts have their figures
});

/** Asks each view that is due and may be asked. */
export function refresh() {
  if (state.routing) return;
  const isDragging = state.sliding === "drag";
  let isMoving = Boolean(state.sliding) || undrawn().includes("drawing");
  // Live views come first, and the others wait until they are drawn.
  for (const view of state.views.toSorted((a, b) => Number(a.onRelease) - Number(b.onRelease))) {
    const isDue = !view.onDemand && view.asked !== keyOf(view);
    const isEarly = view.slow ? Boolean(state.sliding) : view.onRelease && isMoving;
    const isWanted = () => (rested && !isDragging ? !isFoldedAway(view) : elementsOf(view).some(inView));
    // A job for older values is given up. A callback cannot be, so it is waited for.
    if (isDue && !isEarly && (view.slow || !view.request) && isWanted() && !isTakenOver(view)) ask(view);
    isMoving ||= !view.onRelease && Boolean(view.request || view.isSketching);
  }
  if (!isMoving) settleAxes();
  if (!isDragging) drawWaiting(rested);
  showStanding();
}

/** Fades whatever is for other values than the address's, and sets `data-busy` for styles and tests. */
function showStanding() {
  for (const view of state.views) {
    const key = keyOf(view);
    const isStale = !view.onDemand && view.answer?.key !== key;
    const sketched = state.sliding || view.sketch?.key === key ? (view.sketch?.ids ?? []) : [];
    for (const id of view.fills) {
      const element = document.getElementById(id);
      const box = element?.matches(".dash-graph") ? element.closest(".chart") : element;
      box?.toggleAttribute("data-stale", isStale && !sketched.includes(id));
    }
  }
  const asked = state.views.filter((view) => view.request || view.isSketching);
  const isBehind = () =>
    undrawn().length > 0 || state.views.some((view) => !isCurrent(view) && !isFoldedAway(view));
  const standings = {
    page: () => state.routing,
    view: () =>
      asked.some((view) => !view.slow) ||
      state.sliding === "keys" ||
      refreshTimer ||
      undrawn().includes("drawing"),
    job: () => asked.length > 0,
    unseen: () => !state.sliding && isBehind(),
  };
  const [busy] = Object.entries(standings).find(([, holds]) => holds()) ?? ["no"];
  if (document.body.dataset.busy !== busy) document.body.dataset.busy = busy;
}

function refreshSoon() {
  refreshTimer ||= setTimeout(() => {
    refreshTimer = 0;
    refresh();
  });
  showStanding();
}
on("drawing", refreshSoon);

export function openViews() {
  state.views = state.page.views.map((plan) => ({ ...plan }));
  for (const view of state.views) {
    if (!view.firstAnswer) continue;
    view.asked = keyOf(view);
    accept(view, view.firstAnswer, view.asked);
  }
  catchUp();
}

export function closeViews() {
  for (const { name, slow, request } of state.views) {
    request?.job.abort();
    // Dash drops a callback's answer once it is called again. Else this one would land on the next page.
    if (request && !slow) setProps(`${name}-request`, { data: null });
  }
  state.views = [];
  showStanding();
}

function catchUp() {
  rested = true;
  refresh();
}

export function controlMoved() {
  rested = false;
  clearTimeout(restTimer);
  restTimer = setTimeout(catchUp, REST_MS);
  refresh();
}

/** Every view that is not folded away shows the address as it stands. */
export const isPageCurrent = () =>
  !state.routing && state.views.every((view) => isCurrent(view) || isFoldedAway(view));

/** Resolves once the test holds, bringing what is off the screen up to date meanwhile. @param {() => boolean} test */
export async function until(test) {
  for (catchUp(); state.routing || state.sliding || !test(); catchUp()) await pause(POLL_MS);
}

/**
 * The link that a view's outputs were computed for. In what the view does not read, it is the page's.
 * @param {View | undefined} view @returns {Values}
 */
export function linkShownBy(view) {
  const [own, reads] = [view?.answer?.link, view?.reads];
  if (!own || !reads) return own ?? state.page.link;
  const rest = Object.entries(state.page.link).filter(([name]) => !reads.includes(name));
  return Object.fromEntries([...rest, ...Object.entries(own).filter(([name]) => reads.includes(name))]);
}

/**
 * Waits for any answer that an element is due.
 * @param {string} id @returns {Promise<View | undefined>} The view that fills it, if any does.
 */
export async function answered(id) {
  const owner = () =>
    state.views.find(({ fills }) => fills.some((own) => document.getElementById(id)?.closest(`#${own}`)));
  await until(() => [owner()].every((view) => !view || isCurrent(view)));
  return owner();
}

for (const type of ["scroll", "resize", "toggle"]) {
  window.addEventListener(type, refresh, { capture: true, passive: true });
}
window.addEventListener("codscope-catch-up", catchUp);
