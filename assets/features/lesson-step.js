// Steps of a lesson share one page, which would otherwise stay scrolled to where the last step's button was.
import { on } from "../core/hooks.js";
import { state } from "../core/state.js";

let last = "";

on("page", () => {
  const { lesson, step, show } = state.page.values;
  const place = state.page.path === "learn" ? [lesson, step, show].join() : "";
  if (last && place !== last) window.scrollTo(0, 0);
  last = place;
});
