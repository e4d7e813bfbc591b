// Every request goes through here. It waits out a rate limit, says when the server is gone and carries on when
// it is back, and offers a reload when asking again cannot help.
import { make, one, pause } from "./dom.js";
import { emit } from "./hooks.js";
import { BASE, FIRST } from "./state.js";

const POLL_MS = 1000;
const [SHORTEST_WAIT_MS, LONGEST_WAIT_MS] = [250, 8000];
const QUIET_TRIES = 3; // of a busy server, before the user is told
const MOST_BREAKS = 8; // in a row, with the health check passing between them
const plainFetch = window.fetch.bind(window);
let standing = /** @type {"well" | "busy" | "lost" | "ended"} */ ("well");
let breaks = 0;
let hideTimer = 0;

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

/** @param {Response} response */
function checkVersion(response) {
  const version = response.headers.get("Codscope-Version");
  if (version && version !== FIRST.version) offerReload("Codscope has been updated.");
}

async function poll() {
  const response = await plainFetch(`${BASE}healthz`, { cache: "no-store" }).catch(() => null);
  if (response) checkVersion(response);
  if (standing === "ended") return;
  if (!response?.ok) return void setTimeout(poll, POLL_MS);
  standing = "well";
  say("Connected again. Your scenario is as you left it.");
  hideTimer = setTimeout(say, 4000);
  emit("connected");
}

export function connectionLost() {
  if (standing === "lost" || standing === "ended") return;
  if (++breaks > MOST_BREAKS) return offerReload("The server keeps failing to answer this page.");
  standing = "lost";
  say("The connection to the server is lost. Your scenario is safe in the address bar; reconnecting…");
  setTimeout(poll, POLL_MS);
}

/**
 * Posts JSON. It throws where there is no use in the response; the "connected" hook says when to try again.
 * @param {string} address @param {string} body @param {() => AbortSignal} signal Called for each try.
 * @returns {Promise<Response>} With status 200, or 413 if the body is too large.
 */
export async function post(address, body, signal) {
  const headers = { "Content-Type": "application/json", "Codscope-Version": FIRST.version };
  for (let tries = 0; !hasEnded(); tries++) {
    const response = await plainFetch(address, { method: "POST", headers, body, signal: signal() });
    checkVersion(response);
    if ([429, 503].includes(response.status)) {
      await waitOut(response, tries);
      continue;
    }
    if (response.status >= 500 || response.status === 408 || hasEnded()) break;
    if (!response.ok && response.status !== 413) {
      offerReload(`The server refused this page's request (status ${response.status}).`);
      break;
    }
    if (standing === "busy") {
      standing = "well";
      say();
    }
    breaks = 0;
    return response;
  }
  throw new Error("The server did not answer.");
}

const hasEnded = () => standing === "ended";

/** @param {Response} response @param {number} tries */
function waitOut(response, tries) {
  if (tries >= QUIET_TRIES && standing === "well") {
    standing = "busy";
    say("The server is busy, or limits how often it is asked. Trying again…");
  }
  const asked = 1000 * Number(response.headers.get("Retry-After")) || 0;
  return pause(
    Math.max(asked, Math.min(SHORTEST_WAIT_MS * 2 ** tries, LONGEST_WAIT_MS) * (0.5 + Math.random())),
  );
}
