// Moves between addresses. Dash's pages lay each one out (components/server/pages.py).
import { addressOf, forgetPending, modes, valuesOf, writeAddress } from "./address.js";
import { clientside, setProps } from "./dash.js";
import { all, listen, pause } from "./dom.js";
import { emit, on, privateFor } from "./hooks.js";
import { BASE, state, VERSION } from "./state.js";
import { closeViews, openViews } from "./views.js";

let navigations = 0;
/** What to restore if the page is only laid out again. */
let place = { samePage: false, focus: "", open: /** @type {string[]} */ ([]), scrolled: 0 };

/**
 * The routing callback's own input. Sliders change the address behind `dcc.Location`'s back, so it may see
 * nothing new in an address that needs laying out: the count always differs.
 */
async function nextNavigation() {
  state.routing = true;
  closeViews();
  forgetPending();
  const samePage = state.page?.path === location.pathname.slice(BASE.length);
  place = {
    samePage,
    focus: (samePage && document.activeElement?.id) || "",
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

/** Opens a page. Back returns, unless it replaces this one. @param {string} path @param {Values} values */
export function goTo(path, values, replace = false) {
  if (!state.routing) writeAddress();
  history[replace ? "replaceState" : "pushState"](history.state, "", addressOf(path, values));
  window.dispatchEvent(new PopStateEvent("popstate")); // as after Back, which `dcc.Location` listens for
}

clientside("pageOpened", (/** @type {Page} */ page) => {
  if (page.navigation !== navigations) return false;
  const isFirst = !state.page;
  Object.assign(state, { page: structuredClone(page), routing: false, sliding: null });
  document.documentElement.classList.toggle("presenting", page.values.present === "true");
  writeAddress();
  for (const id of place.open) document.getElementById(id)?.setAttribute("open", "");
  emit("page");
  if (place.samePage) document.querySelector(".sidebar")?.scrollTo(0, place.scrolled);
  else if (!isFirst) window.scrollTo(0, 0);
  const focus = document.getElementById(place.focus) ?? (isFirst ? null : document.getElementById("results"));
  focus?.focus({ preventScroll: true });
  if (!state.routing) openViews();
  return true;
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
