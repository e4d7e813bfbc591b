// The same scenario in another edition: what the user has changed stays, and the rest follows the edition.
import { changePage } from "../core/controls.js";
import { action } from "../core/hooks.js";
import { state } from "../core/state.js";

action("edition", (button) => {
  const { link, defaults, scenario } = state.page;
  const untouched = scenario.filter((name) => name !== "stock" && link[name] === defaults[name]);
  changePage({ ...Object.fromEntries(untouched.map((name) => [name, null])), v: button.dataset.v ?? null });
});
