// What the page is showing and doing. Features read it; only the core writes it.
import { one } from "./dom.js";

export const state = {
  /** Set before the first "page" hook. */
  page: /** @type {Page} */ (/** @type {unknown} */ (null)),
  /** @type {View[]} */
  views: [],
  /** A slider is held. */
  dragging: false,
  /** The last change was a slider's step by key. */
  stepping: false,
  /** Another page has been asked for and is not laid out yet. */
  routing: true,
  /** Something off the screen has yet to be brought up to date. */
  behind: false,
};

/** The server's address, with any sub-path and a closing slash. @type {string} */
export const BASE = JSON.parse(one("#_dash-config").textContent).requests_pathname_prefix;

/** What came with the document (components/server/document.py). @type {{version: string, layout: Loose, callbacks: Loose[]}} */
export const FIRST = JSON.parse(one("#first").textContent);

/** For styles and tests: `data-busy` on the body is "page", "view", "job", "unseen" or "no". */
export function reportBusy() {
  const viewing = state.views.some((view) => view.waiting);
  const working = state.views.some((view) => view.job);
  const busy = state.routing
    ? "page"
    : viewing
      ? "view"
      : working
        ? "job"
        : state.behind && !state.dragging
          ? "unseen"
          : "no";
  if (document.body.dataset.busy !== busy) document.body.dataset.busy = busy;
}
