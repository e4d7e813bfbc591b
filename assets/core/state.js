// What the page is showing and doing. Features read it; only the core writes it.

export const state = {
  /** Set before the first "page" hook. */
  page: /** @type {Page} */ (/** @type {unknown} */ (null)),
  /** @type {View[]} */
  views: [],
  /** How a slider is being moved, until the move ends. */
  sliding: /** @type {"drag" | "keys" | null} */ (null),
  /** Another page has been asked for and is not laid out yet. */
  routing: true,
};

/** The server's address, with any sub-path and a closing slash. */
export const BASE = document.documentElement.dataset.base ?? "/";

/** Where others find the server: CODSCOPE_PUBLIC_URL, or else the address that this browser used. */
export const SITE = document.documentElement.dataset.site || location.origin + BASE;

/** A hash of the code that served this page. */
export const VERSION = document.documentElement.dataset.version ?? "";
