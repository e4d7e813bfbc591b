// Says when the server is gone, waits for it, and carries on with the same scenario.
import { one } from "./dom.js";
import { emit } from "./hooks.js";
import { BASE } from "./state.js";

const POLL_MS = 1000;
let waiting = false;
let hideTimer = 0;

/** @param {string} text */
function say(text) {
  clearTimeout(hideTimer);
  Object.assign(one("#connection"), { textContent: text, hidden: !text });
}

async function poll() {
  const response = await fetch(`${BASE}healthz`, { cache: "no-store" }).catch(() => null);
  if (!response?.ok) return void setTimeout(poll, POLL_MS);
  waiting = false;
  say("Connected again. Your scenario is as you left it.");
  hideTimer = setTimeout(say, 4000, "");
  emit("connected");
}

export function connectionLost() {
  if (waiting) return;
  waiting = true;
  say("The connection to the server is lost. Your scenario is safe in the address bar; reconnecting…");
  setTimeout(poll, POLL_MS);
}
