// A notice is about the address that the page opened with, or about a download. It goes once the scenario has moved
// on. That of a view that has failed stays until the view answers.
import { showNotices } from "../core/dash.js";
import { on } from "../core/hooks.js";
import { state } from "../core/state.js";

on("change", () => {
  // In mid-drag, the page would move up under the pointer.
  if (state.sliding === "drag" || !document.getElementById("notices")?.hasChildNodes()) return;
  const errors = state.views.flatMap(({ slow, answer }) => (!slow && answer?.error) || []);
  showNotices([...new Set(errors)]);
});
