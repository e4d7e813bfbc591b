// Keeps a page's views in step with its address: one request in flight for each, and the newest values next.
// What is off the screen is neither computed nor drawn until it comes into view or the controls have rested.
import { settleAxes } from "./charts.js";
import { inView, pause, showNotices } from "./dom.js";
import { answerTo, guessAhead } from "./guess.js";
import { emit, on } from "./hooks.js";
import { abortJob, jobOutdated, viewMessage } from "./jobs.js";
import { unpacked } from "./pieces.js";
import { anyUnseen, forgetShown, show, showUnseen } from "./show.js";
import { reportBusy, state } from "./state.js";

const RETRY_MS = 500;
const REST_MS = 1500;
/** No control has moved lately, so there is time for what is off the screen. */
let rested = true;
let restTimer = 0;
let isLooking = false;

/** What the view's answer depends on. A live view is asked again on release, for what a drag leaves out. @param {View} view */
function wanted(view) {
  const names = view.reads ?? Object.keys(state.page.values);
  const values = JSON.stringify(names.map((name) => state.page.values[name]));
  return state.dragging && view.asked !== values ? `${values} held` : values;
}

/** A view that has not answered yet, or that feeds a script, may matter anywhere. @param {View} view */
function isWatched({ name, fills }) {
  const bar = document.getElementById(`${name}-job`);
  const elements = fills?.length ? fills.map((id) => document.getElementById(id)) : [null];
  return [...elements, ...(bar ? [bar] : [])].some((element) => !element || inView(element));
}

/** @param {View} view @param {Loose} [ready] An answer that came with the page. */
async function ask(view, ready) {
  view.waiting = true;
  const packed = ready ?? (await answerTo(view, viewMessage()));
  // With no answer the view stays shut until connection.js finds the server again.
  view.lost = !packed;
  if (!packed || !state.views.includes(view)) return;
  const answer = unpacked(view, packed);
  try {
    if (answer.later) {
      await pause(RETRY_MS * (1 + Math.random()));
      view.asked = null;
      return;
    }
    if (view.failed) showNotices([]);
    view.failed = Boolean(answer.error);
    view.fills = [...new Set([...(view.fills ?? []), ...Object.keys(answer.updates ?? {})])];
    await show(answer, () => view.asked !== wanted(view));
    if (state.views.includes(view)) emit("view", view.name, answer);
  } finally {
    view.waiting = false;
    pump();
    if (state.dragging && !view.waiting && !view.isDue && !view.failed) guessAhead(view);
  }
}

function pump() {
  const { views, dragging } = state;
  const ready = state.page?.answers ?? {};
  for (const view of views) {
    const key = wanted(view);
    // What waits for the release also lets the page's live views go first.
    const early =
      view.onRelease && (dragging || (!view.slow && views.some((one) => one.waiting && !one.onRelease)));
    view.isDue = view.asked !== key;
    if (!view.isDue || view.waiting || early || !(rested || isWatched(view))) continue;
    Object.assign(view, { asked: key, isDue: false });
    if (view.slow) jobOutdated(view);
    else ask(view, ready[view.name]);
  }
  if (state.page) state.page.answers = {};
  if (!dragging && !views.some((view) => view.waiting && !view.onRelease)) {
    settleAxes();
    if (anyUnseen()) look();
  }
  state.behind = anyUnseen() || views.some((view) => view.isDue);
  const isLate = (/** @type {View} */ view) => view.onRelease && !view.slow && (view.isDue || view.waiting);
  document.body.classList.toggle("behind", views.some(isLate));
  reportBusy();
}

/** Once the frame is painted, brings what has come into view up to date. */
function look() {
  if (isLooking) return;
  isLooking = true;
  setTimeout(async () => {
    isLooking = false;
    if (await showUnseen(rested)) emit("address");
    state.behind = anyUnseen() || state.views.some((view) => view.isDue);
    reportBusy();
  }, 50);
}

function catchUp() {
  rested = !state.dragging;
  if (!state.routing) pump();
}

export function stopViews() {
  state.views.forEach(abortJob);
  state.views = [];
  forgetShown();
  document.body.classList.remove("behind");
}

/** @param {boolean} moved A control has moved, as against a page having opened. */
export function refresh(moved) {
  rested = !moved;
  clearTimeout(restTimer);
  if (moved) restTimer = setTimeout(catchUp, REST_MS);
  pump();
}

for (const type of ["scroll", "resize", "toggle"]) {
  window.addEventListener(type, () => state.behind && !state.routing && pump(), {
    capture: true,
    passive: true,
  });
}
window.addEventListener("beforeprint", () => showUnseen(true));
window.addEventListener("codscope-catch-up", catchUp);
on("view", (name) => state.views.some((view) => view.name === name && view.slow) && pump(), Infinity);

// Whatever was in flight when the connection broke is asked for again.
on("connected", () => {
  for (const view of state.views.filter((one) => one.lost))
    Object.assign(view, { waiting: false, asked: null, lost: false });
  pump();
});
