// Shows the introduction on Explore until this browser has dismissed it.
import { action } from "../core/hooks.js";

const NAME = "codscope-welcomed";
const { classList } = document.documentElement;

try {
  classList.toggle("new-here", !localStorage.getItem(NAME));
} catch {
  classList.add("new-here"); // storage is forbidden, as in some frames
}

action("welcomed", () => {
  classList.remove("new-here");
  document.getElementById("results")?.focus({ preventScroll: true });
  try {
    localStorage.setItem(NAME, "true");
  } catch {
    // It stays dismissed until the page is closed.
  }
});
