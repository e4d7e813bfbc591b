// The fast lane, for a slider that is being dragged or stepped by key. It asks its own route for the view's answer
// (components/server/lane.py) and sketches it over what Plotly has drawn. The view's callback always finishes the
// move. Nothing imports this folder: without it, or when its route fails, callbacks follow the slider instead.
import { queryOf } from "../core/address.js";
import { chartOf, isDueNow, onItsAxes, plotOf, redraw, setFigure } from "../core/charts.js";
import { post } from "../core/connection.js";
import { setProps } from "../core/dash.js";
import { inView, nextFrame } from "../core/dom.js";
import { on } from "../core/hooks.js";
import { state } from "../core/state.js";
import { keyOf, letTakeOver, refresh } from "../core/views.js";
import { outlineOf, sketch } from "./sketch.js";
import { eraseMarks } from "./sketch-marks.js";

const PATIENCE_MS = 5000;
/** By chart, the outline of what Plotly drew last. @type {Map<string, string>} */
const outlines = new Map();
/** By slot, the content that this move gave it last, as JSON. @type {Map<string, string>} */
const texts = new Map();
/** The route has failed during this move. */
let isShut = false;

on("draw", (id, figure) => {
  outlines.set(id, outlineOf(figure));
  const plot = plotOf(id);
  if (plot) eraseMarks(/** @type {Element} */ (plot));
});
on("page", () => texts.clear());
on("view", () => texts.clear());
on("change", () => {
  isShut &&= Boolean(state.sliding);
});

/** On the axes that the chart had. False if only Plotly can draw it. @param {string} id */
function sketched(id) {
  const [chart, plot] = [chartOf(id), plotOf(id)];
  if (!chart || !plot || chart.undrawn) return false;
  const figure = onItsAxes(id, chart);
  if (outlineOf(figure) !== outlines.get(id)) return false;
  chart.isHeld = true;
  return sketch(plot, figure);
}

/** The charts at once, and the words a frame later. @param {View} view @param {Loose} updates */
async function show(view, updates) {
  const ids = view.fills.filter((id) => id in updates);
  const seen = ids.filter((id) => inView(document.getElementById(id)));
  const charts = seen.filter((id) => view.charts.includes(id));
  const left = charts.filter((id) => setFigure(id, updates[id]) && !sketched(id));
  if (left.length < charts.length) await nextFrame();
  if (!state.views.includes(view)) return [];
  for (const id of left.filter(isDueNow)) redraw(id);
  for (const id of seen.filter((one) => !charts.includes(one))) {
    const text = JSON.stringify(updates[id]);
    if (texts.get(id) !== text) setProps(id, { children: updates[id] });
    texts.set(id, text);
  }
  return seen;
}

/** @param {View} view */
async function follow(view) {
  const key = keyOf(view);
  // A key's step is computed in full, so that the callback which follows finds it in the cache.
  const body = JSON.stringify({ query: queryOf(state.page.link), phase: state.sliding });
  view.isSketching = true;
  const answer = await post(`_lane/${view.name}`, body, AbortSignal.timeout(PATIENCE_MS))
    .then((response) => response.json())
    .catch(() => null);
  if (!state.views.includes(view)) return;
  isShut ||= !answer?.updates;
  // The outputs are now the lane's, so the callback is due even if the slider ends where it began.
  Object.assign(view, { asked: null, answer: { ...view.answer, key: "" } });
  try {
    view.sketch = answer?.updates ? { key, ids: await show(view, answer.updates) } : null;
  } catch (error) {
    isShut = true;
    reportError(error);
  }
  view.isSketching = false;
  refresh();
}

letTakeOver((view) => {
  if (view.isSketching) return true;
  if (!state.sliding || isShut) return false;
  if (view.sketch?.key !== keyOf(view)) follow(view);
  return true;
});
