// A file's controls. Each stops only where the file holds an answer.
import { plotOf } from "../core/charts.js";
import { all, listen, make } from "../core/dom.js";
import { on } from "../core/hooks.js";
import { showValues } from "../core/inputs.js";
import { state } from "../core/state.js";
import { keyOf, nearest, settingAfter } from "./contents.js";
import { writeFragment } from "./places.js";
import { say, show, shown } from "./screen.js";

/** @type {Record<string, number>} */
const KEY_STEPS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 4, PageDown: -4 };
let pointerDown = false;

/** @param {Values} changes @param {string} [remark] Why the value is not the one that was asked for. */
function move(changes, remark = "") {
  const { screen, setting } = shown;
  const next = settingAfter(screen, setting, changes) ?? setting;
  const isSame = keyOf(screen, next) === keyOf(screen, setting);
  if (isSame && state.sliding) showValues(Object.keys(changes));
  else show(screen, next, changes);
  if (remark) say(remark);
  if (!state.sliding) writeFragment();
}

listen("input", "input[type=range][data-param]", ({ dataset: { param = "" }, valueAsNumber }) => {
  state.sliding = pointerDown ? "drag" : null;
  move({ [param]: nearest(shown.screen.stops[param], valueAsNumber) });
});

listen(
  "keydown",
  "[data-param]:is([type=range], [type=number])",
  ({ type, dataset: { param = "" } }, event) => {
    const movesCaret = type === "number" && /Left|Right/.test(event.key);
    if (!(event.key in KEY_STEPS) || movesCaret || event.altKey || event.metaKey) return;
    event.preventDefault();
    const stops = shown.screen.stops[param];
    const at = stops.indexOf(shown.setting[param]) + KEY_STEPS[event.key];
    move({ [param]: stops[Math.max(0, Math.min(at, stops.length - 1))] });
  },
);

listen("change", "[data-param]:not([type=range])", ({ type, value, checked, dataset: { param = "" } }) => {
  if (type !== "number") return move({ [param]: type === "checkbox" ? String(checked) : value });
  const stop = value === "" ? shown.setting[param] : nearest(shown.screen.stops[param], Number(value));
  const isOther = value !== "" && Number(stop) !== Number(value);
  move({ [param]: stop }, isOther ? `This file does not hold ${value}, so it shows ${stop}.` : "");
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

// A click on a map sets the two sliders that it spans, to their nearest stops.
const listening = new WeakSet();
on("drawing", () => {
  for (const plot of all(".dash-graph").map(({ id }) => plotOf(id))) {
    const sets = plot?.layout?.meta?.sets;
    if (!plot?.on || !sets || listening.has(plot)) continue;
    listening.add(plot);
    plot.on("plotly_click", (/** @type {Loose} */ { points: [{ x, y }] }) => {
      const { stops } = shown.screen;
      if (stops[sets.x] && stops[sets.y])
        move({ [sets.x]: nearest(stops[sets.x], x), [sets.y]: nearest(stops[sets.y], y) });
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
