// The callback of a slow view. It streams the job (components/server/jobs.py), so as to show its progress and to
// cancel it by hanging up, and then returns the view's outputs as a callback on the server would.
import { isBusy, post, recovery, succeeded } from "./connection.js";
import { callbackContext, clientside, noUpdate } from "./dash.js";
import { one, pause } from "./dom.js";
import { action, privateFor, Refusal } from "./hooks.js";
import { state } from "./state.js";
import { ask } from "./views.js";

const BUSY_RETRY_MS = 3000;

/** @param {string | undefined} name */
const viewNamed = (name) => state.views.find((view) => view.name === name);

/** In the status bar of the job with this name. @param {{name: string}} job @param {string} stage @param {string} text */
export function report({ name }, stage, text, share = 0) {
  const bar = document.getElementById(`${name}-job`);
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

/**
 * Waits its turn for as long as the server is busy. Throws the response, if any, where there is no answer.
 * @param {{name: string}} job @param {string} route @param {Loose} message @param {AbortSignal} signal
 * @returns {Promise<Answer>}
 */
export async function answerTo(job, route, message, signal) {
  const body = JSON.stringify(message);
  for (;;) {
    const response = await post(route, body, signal);
    if (response.status === 413) return tooLarge(response, body.length);
    if (isBusy(response)) {
      await recovery(response);
      continue;
    }
    if (!response.ok) throw response;
    succeeded();
    /** @type {Answer} */
    const answer = {};
    for await (const line of linesOf(response)) {
      if ("progress" in line) report(job, "running", line.activity, line.progress);
      else Object.assign(answer, line);
    }
    if (!(answer.updates || answer.error)) throw new Error("The answer broke off.");
    if (!answer.busy) return answer;
    report(job, "running", answer.error ?? "");
    await pause(BUSY_RETRY_MS * (1 + Math.random()));
  }
}

/** @param {View} view @param {ViewRequest} request @param {Loose} message @returns {Promise<Answer>} */
async function run(view, request, message) {
  const { signal } = request.job;
  try {
    if (!signal.aborted) report(view, "running", "Starting");
    const sent = view.private ? { ...message, private: await privateFor(view.name) } : message;
    const answer = await answerTo(view, `_job/${view.name}`, sent, signal);
    signal.throwIfAborted();
    report(view, answer.error ? "failed" : "done", answer.error ?? "");
    return answer;
  } catch (error) {
    if (signal.aborted) return { stopped: true };
    const isRefusal = error instanceof Refusal;
    const sentence = isRefusal ? error.message : "The connection broke before the job finished.";
    report(view, "failed", sentence);
    if (!isRefusal) request.recovered = recovery(error instanceof Response ? error : null);
    return { error: sentence, later: !isRefusal && !view.onDemand };
  }
}

clientside("runJob", async (/** @type {Loose} */ message) => {
  const [, ...outputs] = callbackContext().outputs_list;
  const view = state.views.find(({ request }) => request && request.serial === message?.serial);
  const request = view?.request;
  const { updates = {}, ...answer } = view && request ? await run(view, request, message) : {};
  if (!request || view?.request !== request) return [noUpdate(), ...outputs.map(noUpdate)];
  // With no result the outputs are emptied, since they were for other values.
  const values = outputs.map((/** @type {Loose} */ { id }) => updates[id.replace(/-figure$/, "")] ?? null);
  return [{ ...answer, serial: request.serial, result: updates["own-result"] }, ...values];
});

/** @param {string | undefined} name */
export function startJob(name) {
  const view = viewNamed(name);
  if (view) ask(view);
}

/** @param {string | undefined} name */
export function stopJob(name, text = "") {
  const view = viewNamed(name);
  if (!view) return;
  view.request?.job.abort();
  report(view, "stopped", text);
}

action("start", (button) => startJob(button.dataset.view));
action("cancel", (button) => stopJob(button.dataset.view, "Cancelled."));
