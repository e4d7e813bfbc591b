// Draws the figures that the server sends: fits them to their box, and holds axes still during a drag.

import { outlineOf, sketch } from "../lane/sketch.js";
import { eraseMarks } from "../lane/sketch-marks.js";
import { make, one } from "./dom.js";
import { emit, on } from "./hooks.js";
import { state } from "./state.js";

/**
 * @typedef {object} Chart
 * @property {Figure} figure As the server sent it.
 * @property {Loose} [axes] As last drawn.
 * @property {boolean} [isHeld] It is a sketch, or its axes are not the figure's own.
 * @property {string} [outline] Of what Plotly drew last.
 * @property {{width: number, height: number}} [size]
 * @property {number} [typeScale]
 */

const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false };
/** @type {Map<string, Chart>} */
const charts = new Map();
/** @type {Set<Loose>} */
const plots = new Set();
let revisions = 0;
const boxes = new ResizeObserver(() => requestAnimationFrame(refit));
window.matchMedia("print").addEventListener("change", refit);
on(
  "page",
  () => {
    charts.clear();
    for (const plot of plots) window.Plotly.purge(plot);
    plots.clear();
    boxes.disconnect();
  },
  -Infinity,
);

/** @param {string} id @returns {Loose | null} */
const plotOf = (id) => document.querySelector(`#${id} .js-plotly-plot`);
/** @param {string} id */
const boxOf = (id) => document.getElementById(id)?.parentElement;
/** The figure that a chart shows, as the server sent it. @param {string} id */
export const figureOf = (id) => charts.get(id)?.figure;

const pageTypeScale = () => parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;

/**
 * A copy that is ready for Plotly, after every "figure" hook. Type grows with the page's, as in
 * presentation mode, and the margins with it.
 * @param {Figure} figure @param {Canvas} canvas @returns {Figure}
 */
export function fitted(figure, canvas, scale = pageTypeScale()) {
  const layout = structuredClone(figure.layout);
  layout.font.size *= scale;
  for (const side of "lrtb") layout.margin[side] *= scale;
  for (const axis of [layout.xaxis, layout.yaxis]) if (axis.title) axis.title.font.size = layout.font.size;
  const copy = { data: [...figure.data], layout };
  emit("figure", copy, canvas);
  return copy;
}

/** @param {string} id @param {Chart} chart */
function onItsAxes(id, { figure: { data, layout }, axes, size = { width: 0, height: 0 }, typeScale }) {
  const figure = fitted(
    { data, layout: { ...layout, ...axes } },
    { id, ...size, purpose: "screen" },
    typeScale,
  );
  Object.assign(figure.layout, size);
  return figure;
}

/** Shows a chart's new figure at once, on the axes that it had. False if only Plotly can. @param {string} id */
export function paintSketch(id) {
  const [chart, plot] = [charts.get(id), plotOf(id)];
  if (!chart || !plot) return false;
  const figure = onItsAxes(id, chart);
  if (outlineOf(figure) !== chart.outline) return false;
  chart.isHeld = true;
  return sketch(plot, figure);
}

/** Draws a chart's figure again, through the "figure" hooks. @param {string} id */
export async function paint(id) {
  const [chart, box] = [charts.get(id), boxOf(id)];
  if (!chart || !box || (state.dragging && paintSketch(id))) return;
  const { xaxis, yaxis } = chart.figure.layout;
  if (!state.dragging || !chart.axes) chart.axes = { xaxis, yaxis };
  chart.isHeld = chart.axes.yaxis !== yaxis;
  // Measuring makes the browser lay the page out, so a drag keeps the size that it began with.
  if (!state.dragging || !chart.size) {
    chart.size = { width: box.clientWidth, height: box.clientHeight };
    chart.typeScale = pageTypeScale();
  }
  if (!chart.size.width) return boxes.observe(box); // hidden for now
  const figure = onItsAxes(id, chart);
  chart.outline = outlineOf(figure);
  let plot = plotOf(id);
  const isNew = !plot;
  plot ??= /** @type {Loose} */ (one(`#${id}`).appendChild(make("div", { className: "js-plotly-plot" })));
  eraseMarks(/** @type {Element} */ (plot));
  // A new revision makes Plotly draw everything, since it knows nothing of a sketch.
  const drawn = window.Plotly.react(
    plot,
    figure.data,
    { ...figure.layout, datarevision: ++revisions },
    CONFIG,
  );
  if (isNew) watch(plot, box);
  await drawn;
}

/** @param {Loose} plot @param {HTMLElement} box */
function watch(plot, box) {
  plots.add(plot);
  boxes.observe(box);
  plot.on("plotly_click", (/** @type {Loose} */ event) =>
    emit("click", { data: plot.data, layout: plot.layout }, event.points[0]),
  );
}

/** Paints every chart, or those whose figure passes the test. @param {(figure: Figure) => unknown} test */
export function repaint(test = () => true) {
  return Promise.all([...charts].filter(([, chart]) => test(chart.figure)).map(([id]) => paint(id)));
}

/** Gives a chart a new figure and draws it. @param {string} id @param {Figure} figure */
export function draw(id, figure) {
  setFigure(id, figure);
  return paint(id);
}

/** Gives a chart a new figure, and its words, to be painted later. @param {string} id @param {Figure} figure */
export function setFigure(id, figure) {
  const box = boxOf(id);
  if (!box) return;
  charts.set(id, { ...charts.get(id), figure });
  const { summary, empty } = figure.layout.meta;
  box.dataset.empty = empty ? summary : "";
  box.setAttribute("role", "img");
  box.setAttribute("aria-label", summary);
  document.getElementById(`${id}-summary`)?.replaceChildren(empty ? "" : summary);
  emit("chart", id, figure);
}

/** After a drag, axes that were held move to where the figure wants them. */
export function settleAxes() {
  for (const [id, chart] of charts) if (chart.isHeld) paint(id);
  requestAnimationFrame(refit);
}

function refit() {
  for (const [id, { size }] of charts) {
    const box = boxOf(id);
    if (box && size && (box.clientWidth !== size.width || box.clientHeight !== size.height)) paint(id);
  }
}
