// Shows one setting of one screen. The controls, the words and the charts all change here, together.
import { drawWaiting, isDueNow, redraw, setFigure, settleAxes, undrawn } from "../core/charts.js";
import { all, make, one } from "../core/dom.js";
import { emit, on } from "../core/hooks.js";
import { showValues } from "../core/inputs.js";
import { state } from "../core/state.js";
import { keyOf, unpacked } from "./contents.js";

export const shown = {
  screen: /** @type {SavedScreen} */ (/** @type {unknown} */ (null)),
  setting: /** @type {Values} */ ({}),
  layout: "",
  /** A drag is under way, through which what was said at its start stays. */
  isInMove: false,
  slots: /** @type {Values} */ ({}),
};

/** Under the controls. @param {string} words */
export const say = (words) => document.getElementById("file-moved")?.append(`${words} `);

/** @param {string[]} sentBack The controls that moved without being asked to. */
function explain(sentBack) {
  const labels = sentBack.map((name) => one(`.control:has([data-param="${name}"]) label`).textContent);
  if (labels.length || !shown.isInMove) document.getElementById("file-moved")?.replaceChildren();
  if (labels.length) say(`${labels.join(" and ")} went back to the start: this page lacks that combination.`);
  shown.isInMove = state.sliding === "drag";
}

/** @param {SavedScreen} screen @param {Values} setting @param {Values} asked The part of it that the reader chose. */
export function show(screen, setting, asked = setting) {
  const before = shown.setting;
  /** @type {SavedState} */
  const answer = unpacked(screen.states[keyOf(screen, setting)]);
  const layout = answer.layout ?? unpacked(screen.layout);
  const isNew = screen !== shown.screen || layout !== shown.layout;
  Object.assign(shown, { screen, setting, layout });
  state.page = unpacked(screen.page);
  Object.assign(state.page.values, setting);
  Object.assign(state.page.link, setting);
  if (isNew) layOut(layout);
  showValues(Object.keys(setting));
  explain(Object.keys(setting).filter((name) => !(name in asked) && setting[name] !== before[name]));
  one("#notices").replaceChildren(...(answer.error ? [make("p", { textContent: answer.error })] : []));
  fill(answer.slots);
  draw(answer.figures);
  emit("address");
  emit("change");
}

/** @param {string} layout */
function layOut(layout) {
  const focused = document.activeElement?.id;
  for (const plot of all(".js-plotly-plot")) window.Plotly.purge(plot);
  one("#screen").innerHTML = layout; // escaped by components/offline/markup.py, as each slot's is
  shown.slots = {};
  emit("page");
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

/** @param {Values} slots */
function fill(slots) {
  for (const id of Object.keys({ ...shown.slots, ...slots })) {
    const [element, markup] = [document.getElementById(id), slots[id] ?? ""];
    const isDue = markup !== shown.slots[id];
    // A hint that came or went in mid-drag would move the slider under the pointer.
    const waits = isDue && state.sliding === "drag" && Boolean(element?.closest(".sidebar"));
    element?.toggleAttribute("data-stale", waits);
    if (!element || !isDue || waits) continue;
    element.innerHTML = markup;
    shown.slots[id] = markup;
  }
}

/** @param {Record<string, Figure>} figures */
function draw(figures) {
  const ids = all(".dash-graph").map(({ id }) => id);
  for (const id of ids) one(`#${id}`).closest(".chart")?.toggleAttribute("data-cleared", !figures[id]);
  // Every figure is set before any is drawn, since the player reads one to draw another.
  const changed = ids.filter((id) => figures[id] && setFigure(id, figures[id]));
  for (const id of changed.filter(isDueNow)) redraw(id);
  if (state.sliding !== "drag") {
    settleAxes();
    drawWaiting(true);
  }
  emit("drawing");
}

window.addEventListener("toggle", () => drawWaiting(true), true);
on("drawing", () => {
  document.body.dataset.busy = undrawn().includes("drawing") ? "view" : undrawn().length ? "unseen" : "no";
});
