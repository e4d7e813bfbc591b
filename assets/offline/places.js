// Moves between a file's screens and settings, by its links and by Back. The fragment says which is shown.
import { linkOf, queryOf, valuesOf } from "../core/address.js";
import { all, listen, make, one } from "../core/dom.js";
import { on } from "../core/hooks.js";
import { BASE, state } from "../core/state.js";
import { isSame, settingAfter, settingNear } from "./contents.js";
import { show, shown } from "./screen.js";
import { pageAt } from "./site.js";

const MODES = ["present", "embed"];
/** @type {SavedScreen[]} */
let screens = [];

/** @param {Changes} values */
const screenAt = (values) =>
  screens.find(({ place }) => Object.entries(place).every(([name, value]) => values[name] === value));

/** Says which of these values the page does not show. @param {Values} asked */
function noteUnheld(asked) {
  const { values } = state.page;
  const names = Object.keys(asked).filter(
    (name) => name in values && !MODES.includes(name) && !isSame(asked[name], values[name]),
  );
  const [wanted, held] = [asked, values].map((from) =>
    names.map((name) => `${name}=${from[name]}`).join(", "),
  );
  const textContent = `This page does not hold ${wanted}, so it shows ${held}.`;
  if (names.length) one("#notices").append(make("p", { textContent }));
}

/** @param {SavedScreen[]} [given] */
export function openAddress(given = screens) {
  screens = given;
  const values = valuesOf(location.hash.slice(1));
  const screen = screenAt({ ...screens[0].place, ...values }) ?? screens[0];
  show(screen, settingNear(screen, values));
  noteUnheld(values);
}
window.addEventListener("popstate", () => screens.length && openAddress());

/** Of the controls that are not at their start. @returns {Values} */
export const movedValues = () =>
  Object.fromEntries(
    Object.entries(shown.setting).filter(([name, value]) => value !== shown.screen.start[name]),
  );

/** The live page's own query. A lesson or a task sets its own scenario, so its fragment can be short. */
export function fragment() {
  const { path, link } = state.page;
  return `#${queryOf({ ...(path === "learn" ? { v: link.v } : link), ...shown.screen.place, ...movedValues() })}`;
}

/** `asStep` lets Back undo the change. */
export function writeFragment(asStep = false) {
  try {
    history[asStep ? "pushState" : "replaceState"](null, "", fragment());
  } catch {
    // Safari allows only so many writes, and some previews none. The file works without them.
  }
}

/**
 * Where a link or button of components/ui/links.py leads, if that is on this page.
 * @param {HTMLElement} element @returns {{screen: SavedScreen, setting: Values, asked: Values} | null}
 */
function destinationOf(element) {
  const { set = "{}", path, keep } = element.dataset;
  const { defaults, values } = state.page;
  const isElsewhere = element.hasAttribute("target") || (path ?? state.page.path) !== state.page.path;
  if (isElsewhere || (screens.length === 1 && !shown.screen.grids.length)) return null;
  const isFresh = keep !== undefined || path !== undefined;
  const changes = Object.entries(JSON.parse(set)).map(([name, value]) => [name, value ?? defaults[name]]);
  const kept = (keep?.split(" ") ?? []).map((name) => [name, values[name]]);
  const screen = screenAt({ ...(isFresh ? defaults : values), ...Object.fromEntries([...kept, ...changes]) });
  if (!screen) return null;
  const isMove = (/** @type {any[]} */ [name, value]) =>
    name in screen.start ||
    !(name in screen.place || name === "task_start" || value === screen.opening[name]);
  const moves = Object.fromEntries(changes.filter(isMove));
  // A hint's offer is there to make its slider matter, so it is no use if that slider would undo it.
  const slider = element.closest(".hint[id$='-hint']")?.id.replace(/-hint$/, "");
  const moveTogether = (/** @type {string[]} */ grid) =>
    [slider, ...Object.keys(moves)].every((name) => grid.includes(name ?? ""));
  if (slider && screen === shown.screen && !screen.grids.some(moveTogether)) return null;
  // As on the live page, the sliders stay where they are when Explore changes its mode.
  const carried = Object.entries(movedValues()).filter(([name]) => !isFresh && name in screen.start);
  const from = Object.fromEntries(carried);
  const setting = settingAfter(screen, settingNear(screen, from), moves);
  return (
    setting && { screen, setting, asked: screen === shown.screen && !isFresh ? moves : { ...from, ...moves } }
  );
}

// After address.js has led every link to the server.
on(
  "address",
  () => {
    for (const element of all("[data-set]")) {
      const to = destinationOf(element);
      const address = to
        ? `#${queryOf(to.screen.place)}`
        : pageAt(linkOf(element), JSON.parse(element.dataset.set ?? ""));
      if (!element.matches("a")) element.hidden = !to;
      else if (address) element.setAttribute("href", address);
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
  show(to.screen, to.setting, isAnother || "keep" in element.dataset ? to.setting : to.asked);
  writeFragment(true);
  if (!isAnother) return;
  noteUnheld(to.asked);
  if (document.activeElement === document.body) one("#results").focus({ preventScroll: true });
});
