// Moves between a file's screens and settings, by its links and by Back. The fragment says which is shown.
import { queryOf, valuesOf } from "../core/address.js";
import { all, listen, one } from "../core/dom.js";
import { on } from "../core/hooks.js";
import { BASE, state } from "../core/state.js";
import { keyOf, settingAfter } from "./contents.js";
import { show, shown } from "./screen.js";

/** @type {SavedScreen[]} */
let screens = [];

/** @param {Changes} values */
const screenAt = (values) =>
  screens.find(({ place }) => Object.entries(place).every(([name, value]) => values[name] === value));

/** @param {SavedScreen[]} [given] */
export function openAddress(given = screens) {
  screens = given;
  const values = valuesOf(location.hash.slice(1));
  const screen = screenAt({ ...screens[0].place, ...values }) ?? screens[0];
  const named = Object.keys(screen.start).map((name) => [name, values[name] ?? screen.start[name]]);
  const setting = Object.fromEntries(named);
  show(screen, keyOf(screen, setting) in screen.states ? setting : screen.start);
}
window.addEventListener("popstate", () => screens.length && openAddress());

/** `asStep` lets Back undo the change. */
export function writeFragment(asStep = false) {
  const { screen, setting } = shown;
  const moved = Object.entries(setting).filter(([name, value]) => value !== screen.start[name]);
  try {
    const fragment = `#${queryOf({ ...screen.place, ...Object.fromEntries(moved) })}`;
    history[asStep ? "pushState" : "replaceState"](null, "", fragment);
  } catch {
    // Safari allows only so many writes, and some previews none. The file works without them.
  }
}

/**
 * Where a link or button of components/ui/links.py leads, if that is in this file.
 * @param {HTMLElement} element @returns {{screen: SavedScreen, setting: Values, asked: Values} | null}
 */
function destinationOf(element) {
  const { set = "{}", path, keep } = element.dataset;
  const { defaults, values } = state.page;
  const isElsewhere = element.hasAttribute("target") || (path ?? state.page.path) !== state.page.path;
  if (isElsewhere || !shown.screen.grids.length) return null;
  const isFresh = keep !== undefined || path !== undefined;
  const changes = Object.entries(JSON.parse(set)).map(([name, value]) => [name, value ?? defaults[name]]);
  const kept = (keep?.split(" ") ?? []).map((name) => [name, values[name]]);
  const screen = screenAt({ ...(isFresh ? defaults : values), ...Object.fromEntries([...kept, ...changes]) });
  if (!screen) return null;
  const moves = Object.fromEntries(changes.filter(([name]) => !(name in screen.place)));
  // A hint's offer is there to make its slider matter, so it is no use if that slider would undo it.
  const slider = element.closest(".hint[id$='-hint']")?.id.replace(/-hint$/, "");
  const moveTogether = (/** @type {string[]} */ grid) =>
    [slider, ...Object.keys(moves)].every((name) => grid.includes(name ?? ""));
  if (slider && !screen.grids.some(moveTogether)) return null;
  const goesOn = !isFresh && screen === shown.screen;
  const setting = settingAfter(screen, goesOn ? shown.setting : screen.start, moves);
  return setting && { screen, setting, asked: goesOn ? moves : setting };
}

// After address.js has led every link to the server.
on(
  "address",
  () => {
    for (const element of all("[data-set]")) {
      const to = destinationOf(element);
      if (!element.matches("a")) element.hidden = !to;
      else if (to) element.setAttribute("href", `#${queryOf(to.screen.place)}`);
      else if (BASE === "/") element.removeAttribute("href");
    }
  },
  1,
);

listen("click", "[data-set]", (element, event) => {
  const to = destinationOf(element);
  if (!to) return;
  event.preventDefault();
  const isAnother = to.screen !== shown.screen;
  show(to.screen, to.setting, to.asked);
  writeFragment(true);
  if (!isAnother) return;
  one("#results").focus({ preventScroll: true });
  if (one("#results").getBoundingClientRect().top < 0) window.scrollTo(0, 0);
});
