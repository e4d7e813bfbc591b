// Asks the server for the page that the address names, and moves between pages without reloading.
import { addressOf, forgetPending, modes, valuesOf, writeAddress } from "./address.js";
import { requestPage, startDash } from "./dash.js";
import { all, listen, showNotices } from "./dom.js";
import { emit, on, privateFor } from "./hooks.js";
import { BASE, reportBusy, state } from "./state.js";
import { refresh, stopViews } from "./views.js";

let ticket = 0;
/** What to restore if the page is only laid out again. */
let place = { samePage: false, focus: "", open: /** @type {string[]} */ ([]), scrolled: 0 };

async function request() {
  stopViews();
  forgetPending();
  state.routing = true;
  reportBusy();
  const path = location.pathname.slice(BASE.length);
  const samePage = state.page?.path === path;
  place = {
    samePage,
    focus: (samePage && document.activeElement?.id) || "",
    open: samePage ? all("details[id][open]").map((details) => details.id) : [],
    scrolled: document.querySelector(".sidebar")?.scrollTop ?? 0,
  };
  requestPage({
    path,
    query: location.search.slice(1),
    ticket: String(++ticket),
    private: await privateFor("page"),
  });
}

/** @param {Page} page */
function mount(page) {
  if (page.ticket !== String(ticket)) return;
  // React draws the page a moment after the callback has answered.
  if (!document.querySelector(`[data-ticket="${page.ticket}"]`)) return void setTimeout(mount, 5, page);
  const first = !state.page;
  Object.assign(state, { page, routing: false, views: page.views.map((view) => ({ ...view })) });
  document.title = page.title;
  document.documentElement.classList.toggle("presenting", page.values.present === "true");
  writeAddress();
  showNotices(page.notices);
  for (const id of place.open) document.getElementById(id)?.setAttribute("open", "");
  emit("page");
  if (place.samePage) document.querySelector(".sidebar")?.scrollTo(0, place.scrolled);
  else if (!first) window.scrollTo(0, 0);
  const focus = document.getElementById(place.focus) ?? (first ? null : document.getElementById("results"));
  focus?.focus({ preventScroll: true });
  if (!state.routing) refresh(false);
}

/** Opens a page. Back returns, unless it replaces this one. @param {string} path @param {Values} values */
export function goTo(path, values, replace = false) {
  if (!state.routing) writeAddress();
  history[replace ? "replaceState" : "pushState"](null, "", addressOf(path, values));
  request();
}

// The page that came with the document was laid out with no knowledge of this browser's uploads.
const hasNothingPrivate = async () =>
  Object.values(await privateFor("page")).every((value) => !value || value.length === 0);

startDash(hasNothingPrivate, (page) => (page ? mount(page) : request()));
on("connected", () => state.routing && request());

window.addEventListener("popstate", () => {
  if (!state.page) location.reload();
  else if (
    state.routing ||
    location.pathname + location.search !== addressOf(state.page.path, state.page.link)
  )
    request();
});

listen("click", "a[href]", (element, event) => {
  const link = /** @type {HTMLAnchorElement} */ (/** @type {HTMLElement} */ (element));
  if (link.target || link.hasAttribute("download") || event.ctrlKey || event.metaKey || event.shiftKey)
    return;
  const href = link.getAttribute("href") ?? "";
  if (href.startsWith("#")) {
    event.preventDefault();
    const target = document.getElementById(href.slice(1));
    if (!target) return;
    target.closest("details")?.setAttribute("open", "");
    target.tabIndex = -1;
    target.focus({ preventScroll: true });
    target.scrollIntoView({ block: "center" });
  } else if (href.startsWith("./") || "page" in link.dataset) {
    event.preventDefault();
    goTo(link.pathname.slice(BASE.length), { ...valuesOf(link.search), ...modes() });
  }
});
