// Printing waits for every answer that is due. From the browser's menu it cannot, and modes.css leaves those out.
import { wholeLink } from "../core/address.js";
import { undrawn } from "../core/charts.js";
import { all, whileWaiting } from "../core/dom.js";
import { action, on } from "../core/hooks.js";
import { state } from "../core/state.js";
import { isPageCurrent, linkShownBy, until } from "../core/views.js";

async function print() {
  const { path } = state.page;
  await until(() => isPageCurrent() && !undrawn().length);
  if (path === state.page.path) window.print();
}

action("print", (button) => whileWaiting(button, print));

document.addEventListener("keydown", (event) => {
  const isPlain = (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey;
  if (event.key !== "p" || !isPlain || !state.page) return;
  event.preventDefault();
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur(); // commits what is typed
  whileWaiting(document.body, print);
});

// A printout's link is that of the answer above it. The attribute names the view.
on("view", (name) => {
  const shown = linkShownBy(state.views.find((view) => view.name === name));
  for (const text of all(`[data-link-text="${name}"]`)) text.textContent = wholeLink(shown);
});
