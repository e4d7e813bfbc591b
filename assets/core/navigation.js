// Moves between addresses. Dash's pages lay each one out (components/server/pages.py).
import { addressOf, forgetPending, linkOf, valuesOf, writeAddress } from "./address.js";
import { clientside, setProps } from "./dash.js";
import { all, isFolded, listen, pause } from "./dom.js";
import { emit, on, privateFor } from "./hooks.js";
import { BASE, state, VERSION } from "./state.js";
import { closeViews, openViews } from "./views.js";

const CONTROLS = ".sidebar :is(a, button, input, select, summary)";

/** @typedef {{id: string, text: string | null, index: number} | null} Focus */
let navigations = 0;
/** @type {string | undefined} */
let shownPath;
/** What to restore if the page is only laid out again. */
let place = {
  samePage: false,
  focus: /** @type {Focus} */ (null),
  open: /** @type {string[]} */ ([]),
  scrolled: 0,
};

/** Enough to find the focused element again once the page is laid out. @returns {Focus} */
function focusNow() {
  const element = document.activeElement;
  if (!element || element === document.body) return null;
  return {
    id: element.id,
    text: element.textContent,
    index: all(CONTROLS).indexOf(/** @type {HTMLInputElement} */ (element)),
  };
}

/** In the sidebar, a control with no id is known by its text, and one that has gone by its place. @param {Focus} focus */
function focusedAgain(focus) {
  const same = focus && document.getElementById(focus.id);
  if (!focus || same || focus.index < 0) return same;
  const [every, { text, index }] = [all(CONTROLS), focus];
  const distance = (/** @type {HTMLInputElement} */ one) =>
    Math.abs(every.indexOf(one) - index) + (one.textContent === text && text ? 0 : every.length);
  return every
    .filter((one) => one.offsetParent && !one.disabled && !isFolded(one))
    .sort((a, b) => distance(a) - distance(b))[0];
}

/**
 * The routing callback's own input. Sliders change the address behind `dcc.Location`'s back, so it may see
 * nothing new in an address that needs laying out: the count always differs.
 */
async function nextNavigation() {
  state.routing = true;
  closeViews();
  forgetPending();
  const path = location.pathname.slice(BASE.length);
  const samePage = path === shownPath;
  // A click on the old page, before the new one comes, starts from the new address.
  if (state.page) Object.assign(state.page, { path, link: valuesOf(location.search) });
  place = {
    samePage,
    focus: samePage ? focusNow() : null,
    open: samePage ? all("details[id][open]").map((details) => details.id) : [],
    scrolled: document.querySelector(".sidebar")?.scrollTop ?? 0,
  };
  return { count: ++navigations, version: VERSION, private: await privateFor("page") };
}

const layOut = async () => setProps("navigation", { data: await nextNavigation() });

clientside("firstNavigation", async () => {
  const first = await nextNavigation();
  while (!window.Plotly) await pause(5); // or the first dcc.Graph would fetch Dash's own, three times the size
  return first;
});
window.addEventListener("popstate", () => navigations && layOut());
on("failed", async (inputs, recovered) => {
  const failed = navigations;
  if (!inputs.includes("navigation")) return;
  await recovered;
  if (failed === navigations) layOut();
});

/** Opens a link. Back returns, unless it replaces this one. @param {Link} link */
export function goTo({ path, values }, replace = false) {
  if (!state.routing) writeAddress();
  try {
    history[replace ? "replaceState" : "pushState"](history.state, "", addressOf(path, values));
  } catch {
    return location.assign(addressOf(path, values)); // Safari's limit on history writes is reached
  }
  window.dispatchEvent(new PopStateEvent("popstate")); // as after Back, which `dcc.Location` listens for
}

clientside("pageOpened", (/** @type {Page} */ page) => {
  if (page.navigation !== navigations) return false;
  const isFirst = !state.page;
  shownPath = page.path;
  Object.assign(state, { page: structuredClone(page), routing: false, sliding: null });
  document.documentElement.classList.toggle("presenting", page.values.present === "true");
  writeAddress();
  for (const id of place.open) document.getElementById(id)?.setAttribute("open", "");
  emit("page");
  if (place.samePage) document.querySelector(".sidebar")?.scrollTo(0, place.scrolled);
  else if (!isFirst) window.scrollTo(0, 0);
  const focus = focusedAgain(place.focus) ?? (isFirst ? null : document.getElementById("results"));
  focus?.focus({ preventScroll: true });
  if (!state.routing) openViews();
  return true;
});

listen("click", "[data-set]", (element, event) => {
  const isForAnotherTab = event.ctrlKey || event.metaKey || event.shiftKey || element.hasAttribute("target");
  if (element.matches("a") && isForAnotherTab) return;
  event.preventDefault();
  goTo(linkOf(element));
});

// A place on the page is no part of the address, and no step for Back.
listen("click", "a[href^='#']", (link, event) => {
  event.preventDefault();
  const target = document.getElementById(link.getAttribute("href")?.slice(1) ?? "");
  if (!target) return;
  target.closest("details")?.setAttribute("open", "");
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
  target.scrollIntoView({ block: "center" });
});
