// A file's controls. Each stops only where the file holds an answer.
import { linkTo, valuesOf } from "../core/address.js";
import { plotOf } from "../core/charts.js";
import { all, listen, make } from "../core/dom.js";
import { on } from "../core/hooks.js";
import { isBox, showValues, typedIn } from "../core/inputs.js";
import { state } from "../core/state.js";
import { isSame, keyOf, nearest, settingAfter } from "./contents.js";
import { writeFragment } from "./places.js";
import { say, show, shown } from "./screen.js";
import { pageAt } from "./site.js";

/** @type {Record<string, number>} */
const KEY_STEPS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 4, PageDown: -4 };
let pointerDown = false;

/** @param {Values} changes @param {string} [remark] Why the value is not the one that was asked for. */
function move(changes, remark = "") {
  const { screen, setting } = shown;
  const next = settingAfter(screen, setting, changes) ?? setting;
  if (keyOf(screen, next) === keyOf(screen, setting) && state.sliding) showValues(Object.keys(changes));
  else show(screen, next, changes);
  if (remark) say(remark);
  if (!state.sliding) writeFragment();
}

listen("input", "input[type=range][data-param]", ({ dataset: { param = "" }, valueAsNumber }) => {
  state.sliding = pointerDown ? "drag" : null;
  move({ [param]: nearest(shown.screen.stops[param], valueAsNumber) });
});

listen("keydown", "[data-param]:is([type=range], [role=spinbutton])", (input, event) => {
  const { param = "" } = input.dataset;
  const movesCaret = isBox(input) && /Left|Right/.test(event.key);
  if (!(event.key in KEY_STEPS) || movesCaret || event.altKey || event.metaKey) return;
  event.preventDefault();
  const stops = shown.screen.stops[param];
  const at = stops.indexOf(shown.setting[param]) + KEY_STEPS[event.key];
  move({ [param]: stops[Math.max(0, Math.min(at, stops.length - 1))] });
});

listen("change", "[data-param]:not([type=range])", (input) => {
  const { param = "" } = input.dataset;
  if (!isBox(input))
    return move({ [param]: input.type === "checkbox" ? String(input.checked) : input.value });
  const value = typedIn(input);
  const isNumber = value !== "" && Number.isFinite(Number(value));
  const stop = isNumber ? nearest(shown.screen.stops[param], Number(value)) : shown.setting[param];
  const isOther = value !== "" && !isSame(value, stop);
  move({ [param]: stop }, isOther ? `This page does not hold ${input.value}, so it shows ${stop}.` : "");
});

listen("click", "[data-jump]", (mark) => move(JSON.parse(mark.dataset.jump ?? "")));

listen("pointerdown", "*", () => {
  pointerDown = true;
});
for (const type of ["pointerup", "pointercancel"]) {
  document.addEventListener(type, () => {
    pointerDown = false;
    if (!state.sliding) return;
    state.sliding = null;
    show(shown.screen, shown.setting);
    writeFragment();
  });
}

/** Sets the two sliders that a map spans. It says so by the map if it lacks that cell. @param {Loose} plot @param {Loose} point */
function moveToCell(plot, { x, y }) {
  const [{ stops }, { sets }] = [shown.screen, plot.layout.meta];
  if (!stops[sets.x] || !stops[sets.y]) return;
  const [atX, atY] = [nearest(stops[sets.x], x), nearest(stops[sets.y], y)];
  move({ [sets.x]: atX, [sets.y]: atY });
  if (Number(atX) === x && Number(atY) === y) return;
  const textContent = `This page does not hold the cell at ${x} and ${y}, so it shows ${atX} and ${atY}.`;
  plot
    .closest("figure")
    .append(make("p", { id: "other-cell", className: "hint", role: "status", textContent }));
}
on("change", () => document.getElementById("other-cell")?.remove());

// Charts that act as controls or as links, as assets/features/maps.js describes.
const listening = new WeakSet();
on("drawing", () => {
  for (const plot of all(".dash-graph").map(({ id }) => plotOf(id))) {
    if (!plot?.on || listening.has(plot)) continue;
    listening.add(plot);
    plot.on("plotly_click", (/** @type {Loose} */ { points: [point] }) => {
      const { sets, links } = plot.layout.meta;
      if (sets) return moveToCell(plot, point);
      const changes = links && point.customdata && valuesOf(point.customdata);
      const address = changes && pageAt(linkTo(changes, links), changes);
      if (address) location.assign(address);
    });
  }
});

on("page", () => {
  for (const slider of all("input[type=range][data-param]")) {
    const [low, high] = [Number(slider.min), Number(slider.max)];
    const ticks = make("div", { className: "ticks" });
    for (const stop of shown.screen.stops[slider.dataset.param ?? ""])
      ticks.appendChild(make("i")).style.left = `${(100 * (Number(stop) - low)) / (high - low)}%`;
    slider.before(ticks);
  }
});
