// Slow views. Each is one streamed request (components/server/jobs.py); aborting it cancels the job.
import { queryOf } from "./address.js";
import { connectionLost, post } from "./connection.js";
import { one, pause } from "./dom.js";
import { action, emit, privateFor, Refusal } from "./hooks.js";
import { show } from "./show.js";
import { BASE, reportBusy, state } from "./state.js";

const SETTLE_MS = 250; // a run of key presses starts one job
const BUSY_RETRY_MS = 3000;

/** What a view is asked with. */
export const viewMessage = () => ({
  query: queryOf(state.page.link),
  phase: state.dragging ? "drag" : "rest",
});

/** @param {View} view @param {string} stage @param {string} text */
function report(view, stage, text, share = 0) {
  const bar = document.getElementById(`${view.name}-job`);
  if (!bar) return;
  bar.dataset.state = stage;
  one("progress", bar).setAttribute("value", String(share));
  const status = one("[role=status]", bar);
  if (status.textContent !== text) status.textContent = text;
}

/** @param {Response} response @returns {AsyncGenerator<Loose>} */
async function* linesOf(response) {
  if (!response.body) return;
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let pending = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = (pending + part.value).split("\n");
    pending = lines.pop() ?? "";
    yield* lines.map((line) => JSON.parse(line));
  }
}

/** Codscope's own refusal states its limit. Any other comes from a proxy. @param {Response} response @param {number} bytes */
async function tooLarge(response, bytes) {
  if (response.headers.has("Codscope-Version")) return response.json();
  const size = `${(bytes / 1e6).toFixed(bytes < 1e5 ? 3 : 1)} MB as sent`;
  return {
    error: `A proxy in front of Codscope refused this upload (${size}) as too large. The limit is the host's, not Codscope's: zip the files, or ask the host to raise it.`,
  };
}

/** @param {View} view @param {Loose} message @param {AbortSignal} signal @returns {Promise<Answer>} */
async function answerTo(view, message, signal) {
  const body = JSON.stringify(view.private ? { ...message, private: await privateFor(view.name) } : message);
  const response = await post(`${BASE}_job/${view.name}`, body, () => signal);
  if (response.status === 413) return tooLarge(response, body.length);
  let answer = null;
  for await (const line of linesOf(response)) {
    if ("progress" in line) report(view, "running", line.activity, line.progress);
    else answer = line;
  }
  if (!answer) throw new Error("The answer broke off.");
  return answer;
}

/** @param {View} view @param {Loose} message @param {number} delayMs @returns {Promise<void>} */
async function run(view, message, delayMs, waitingText = "Starting") {
  abortJob(view);
  const job = new AbortController();
  view.job = job;
  report(view, "running", waitingText);
  reportBusy();
  await pause(delayMs);
  /** @type {Answer} */
  let answer;
  try {
    answer = await answerTo(view, message, job.signal);
  } catch (error) {
    if (job.signal.aborted) return;
    answer = {
      error: error instanceof Refusal ? error.message : "The connection broke before the job finished.",
    };
    if (!(error instanceof Refusal)) {
      view.lost = !view.onDemand;
      connectionLost();
    }
  }
  if (job.signal.aborted) return;
  if (answer.busy) return run(view, message, BUSY_RETRY_MS * (1 + Math.random()), answer.error);
  report(view, answer.error ? "failed" : "done", answer.error ?? "");
  view.fills = answer.updates && Object.keys(answer.updates);
  if (!answer.error) await show(answer);
  if (view.job === job) view.job = null;
  emit("view", view.name, answer);
  reportBusy();
}

/** @param {View} view */
export function abortJob(view) {
  view.job?.abort();
  view.job = null;
}

/** @param {View} view */
export function jobOutdated(view) {
  if (!view.onDemand) run(view, viewMessage(), view.ran ? SETTLE_MS : 0);
  view.ran = true;
}

/** @param {string | undefined} name */
export function startJob(name) {
  const view = state.views.find((other) => other.name === name);
  if (view) run(view, viewMessage(), 0);
}

/** @param {string | undefined} name */
export function stopJob(name, text = "") {
  const view = state.views.find((other) => other.name === name);
  if (!view) return;
  abortJob(view);
  report(view, "stopped", text);
  reportBusy();
}

action("start", (button) => startJob(button.dataset.view));
action("cancel", (button) => stopJob(button.dataset.view, "Cancelled."));
