// Keeps a page's views in step with its address: one request in flight for each, and the newest values next.
import { callView } from "./dash.js";
import { pause, showNotices } from "./dom.js";
import { emit, on } from "./hooks.js";
import { abortJob, jobOutdated, viewMessage } from "./jobs.js";
import { catchUp, forgetShown, show } from "./show.js";
import { reportBusy, state } from "./state.js";

const RETRY_MS = 1000;

/** @param {View} view */
function wanted(view) {
  const names = view.reads ?? Object.keys(state.page.values);
  const needsRelease = !view.onRelease && !view.reads;
  return JSON.stringify([names.map((name) => state.page.values[name]), needsRelease && state.dragging]);
}

/** @param {View} view */
async function ask(view) {
  view.waiting = true;
  const answer = await callView(view.name, viewMessage());
  // With no answer the view stays shut until connection.js finds the server again.
  view.lost = !answer;
  if (!answer || !state.views.includes(view)) return;
  if (view.onRelease) document.body.classList.toggle("behind", Boolean(answer.later));
  if (answer.later) {
    await pause(RETRY_MS * (1 + Math.random()));
    view.asked = null;
  }
  if (view.failed) showNotices([]);
  view.failed = Boolean(answer.error);
  try {
    await show(answer);
    if (!answer.later && state.views.includes(view)) emit("view", view.name, answer);
  } finally {
    view.waiting = false;
    pump();
  }
}

function pump() {
  state.stale = false;
  const { views, dragging } = state;
  for (const view of views) {
    const key = wanted(view);
    // What waits for the release also lets the page's live views go first.
    const early =
      view.onRelease && (dragging || (!view.slow && views.some((one) => one.waiting && !one.onRelease)));
    if (view.asked === key || view.waiting || early) continue;
    view.asked = key;
    if (view.slow) jobOutdated(view);
    else ask(view);
  }
  if (!dragging && !views.some((view) => view.waiting)) catchUp();
  reportBusy();
}

export function stopViews() {
  state.views.forEach(abortJob);
  state.views = [];
  forgetShown();
  document.body.classList.remove("behind");
}

export function refresh() {
  if (!state.stale) queueMicrotask(pump);
  state.stale = true;
  reportBusy();
}

// Whatever was in flight when the connection broke is asked for again.
on("connected", () => {
  for (const view of state.views.filter((one) => one.lost))
    Object.assign(view, { waiting: false, asked: null, lost: false });
  pump();
});
