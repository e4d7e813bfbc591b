// "You are the manager": adds the chosen quota to those that the link holds.
import { change } from "../core/controls.js";
import { action } from "../core/hooks.js";
import { state } from "../core/state.js";

action("quota", (button) => {
  if (state.routing) return; // a typed quota is out of range, and the server is saying so
  const { quota, quotas } = state.page.values;
  const years = [...quotas.split("-").filter(Boolean), ...Array(Number(button.dataset.years)).fill(quota)];
  change({ quotas: years.slice(0, Number(button.dataset.last)).join("-") });
});
