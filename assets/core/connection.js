// What to do when a request fails: wait out a rate limit, say when the server is gone and carry on when it is
// back, and offer a reload when asking again cannot help.
import "./dash.js";
import { make, one, pause } from "./dom.js";
import { emit } from "./hooks.js";
import { BASE, VERSION } from "./state.js";

const POLL_MS = 1000;
const [SHORTEST_WAIT_MS, LONGEST_WAIT_MS] = [250, 8000];
const QUIET_TRIES = 3; // of a busy server, before the user is told
const MOST_BREAKS = 8; // in a row, with the health check passing between them
let standing = /** @type {"well" | "busy" | "lost" | "ended"} */ ("well");
let [breaks, refusals, hideTimer] = [0, 0, 0];
/** Those who wait for the server to come back. @type {(() => void)[]} */
const waiting = [];

/** @param {(string | Node)[]} content */
function say(...content) {
  clearTimeout(hideTimer);
  one("#connection").replaceChildren(...content);
  one("#connection").hidden = !content.length;
}

/** @param {string} reason */
function offerReload(reason) {
  if (standing === "ended") return;
  standing = "ended";
  const button = make("button", { textContent: "Reload", onclick: () => location.reload() });
  say(`${reason} Reload to carry on: your scenario is safe in the address bar. `, button);
}

/** @param {Response | null} response */
function checkVersion(response) {
  const version = response?.headers.get("Codscope-Version");
  if (version && version !== VERSION) offerReload("Codscope has been updated.");
}

async function poll() {
  const response = await fetch(`${BASE}healthz`, { cache: "no-store" }).catch(() => null);
  checkVersion(response);
  if (standing === "ended") return;
  if (!response?.ok) return void setTimeout(poll, POLL_MS);
  standing = "well";
  say("Connected again. Your scenario is as you left it.");
  hideTimer = setTimeout(say, 4000);
  for (const resume of waiting.splice(0)) resume();
}

function connectionLost() {
  if (standing === "lost" || standing === "ended") return;
  if (++breaks > MOST_BREAKS) return offerReload("The server keeps failing to answer this page.");
  standing = "lost";
  say("The connection to the server is lost. Your scenario is safe in the address bar; reconnecting…");
  setTimeout(poll, POLL_MS);
}

/** Refused for now, so that nothing was done. @param {Response | null} response */
export const isBusy = (response) => [429, 503].includes(response?.status ?? 0);

/** @param {Response} response */
function waitOut(response) {
  if (refusals >= QUIET_TRIES && standing === "well") {
    standing = "busy";
    say("The server is busy, or limits how often it is asked. Trying again…");
  }
  const asked = 1000 * Number(response.headers.get("Retry-After")) || 0;
  const backoff = Math.min(SHORTEST_WAIT_MS * 2 ** refusals++, LONGEST_WAIT_MS);
  return pause(Math.max(asked, backoff * (0.5 + Math.random())));
}

/**
 * Reports a failed request, and resolves when it is worth sending again: never, if it is not.
 * @param {Response | null} response Null if none came.
 */
export function recovery(response) {
  checkVersion(response);
  if (response && isBusy(response) && standing !== "ended") return waitOut(response);
  if (!response || response.status >= 500 || response.status === 408) connectionLost();
  else offerReload(`The server refused this page's request (status ${response.status}).`);
  return new Promise((resume) => waiting.push(() => resume(undefined)));
}

export function succeeded() {
  [breaks, refusals] = [0, 0];
  if (standing !== "busy") return;
  standing = "well";
  say();
}

/** To one of our own routes. @param {string} route @param {string} body @param {AbortSignal} signal */
export function post(route, body, signal) {
  const headers = { "Content-Type": "application/json", "Codscope-Version": VERSION };
  return fetch(BASE + route, { method: "POST", headers, body, signal });
}

/** A script has failed to load, and assets/loader.js will load the page again. */
const isIncomplete = () => "incomplete" in document.documentElement.dataset;

/** The renderer's `request_pre` hook. Without a component's script, Dash would ask for the page without end. */
window.codscope.beforeRequest = () => {
  if (isIncomplete()) throw new Error("The page is waiting for a script.");
};

/**
 * The renderer's `callback_resolved` hook, the only place where a refused or lost callback shows.
 * @param {Loose} callback @param {{error?: unknown}} result
 */
window.codscope.callbackResolved = (callback, { error }) => {
  if (callback.clientside_function || isIncomplete()) return;
  if (!error) return succeeded();
  const inputs = callback.inputs.map((/** @type {Loose} */ input) => input.id);
  emit("failed", inputs, recovery(error instanceof Response ? error : null));
};
