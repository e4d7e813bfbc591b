// On a phone the controls fold away into a tray. It stays as it was left when the page is laid out again.
import { all } from "../core/dom.js";
import { action, on } from "../core/hooks.js";

const { classList } = document.documentElement;

function announce() {
  for (const button of all(".tray-handle"))
    button.setAttribute("aria-expanded", String(classList.contains("tray-open")));
}

action("tray", () => {
  classList.toggle("tray-open");
  announce();
});
on("page", announce);
