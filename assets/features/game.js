// "You are the manager": adds the chosen quota to those that the link holds.
import { change } from "../core/controls.js";
import { all, pause } from "../core/dom.js";
import { action } from "../core/hooks.js";
import { state } from "../core/state.js";
import { answered } from "../core/views.js";

const DOUBLE_TAP_MS = 500;

// The next turn waits until this one's result is shown, so that a double tap plays one.
action("quota", async (button) => {
  if (state.routing) return; // a typed quota is out of range, and the server is saying so
  if (button.hasAttribute("aria-disabled")) return;
  const { quota, quotas } = state.page.values;
  const years = [...quotas.split("-").filter(Boolean), ...Array(Number(button.dataset.years)).fill(quota)];
  change({ quotas: years.slice(0, Number(button.dataset.last)).join("-") });
  const buttons = all('[data-action="quota"]');
  for (const one of buttons) one.setAttribute("aria-disabled", "true");
  await Promise.all([pause(DOUBLE_TAP_MS), answered("game-news")]);
  for (const one of buttons) one.removeAttribute("aria-disabled");
});
