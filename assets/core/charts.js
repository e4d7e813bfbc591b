// The clientside callback between a chart's store and its `dcc.Graph`. It fits the server's figure to its box,
// holds the axes still during a drag, and puts off a chart that is off the screen.
import { callbackContext, clientside, noUpdate, setProps } from "./dash.js";
import { inView, isFolded, nextFrame, pause } from "./dom.js";
import { describe, fitted, pageTypeScale } from "./fit.js";
import { emit, on } from "./hooks.js";
import { state } from "./state.js";

/**
 * @typedef {object} Chart
 * @property {Figure} figure As the server sent it.
 * @property {"waiting" | "drawing" | null} [undrawn] Put off, or on its way to Plotly.
 * @property {boolean} [isHeld] It is a sketch, or its axes are not the figure's own.
 * @property {Loose} [axes] As last drawn.
 * @property {{width: number, height: number}} [size]
 * @property {number} [typeScale]
 * @property {number} [revision]
 */

const POLL_MS = 10;
/** @type {Map<string, Chart>} */
const charts = new Map();
let revisions = 0;
let turn = Promise.resolve();
const boxes = new ResizeObserver(() => requestAnimationFrame(refit));

function forget() {
  charts.clear();
  boxes.disconnect();
}
on("page", forget, -Infinity);

/** Plotly's own element. @param {string} id @returns {Loose | null} */
export const plotOf = (id) => document.querySelector(`#${id} .js-plotly-plot`);
/** @param {string} id */
const boxOf = (id) => document.getElementById(id)?.parentElement;
/** @param {string} id */
export const chartOf = (id) => charts.get(id);
/** The figure that a chart shows, as the server sent it. @param {string} id */
export const figureOf = (id) => charts.get(id)?.figure;

/** How each chart stands that is behind its figure and not folded away. */
export const undrawn = () =>
  [...charts].flatMap(([id, { undrawn }]) => (undrawn && !isFolded(boxOf(id)) ? undrawn : []));

/** @param {string} id @param {Chart} chart @param {Chart["undrawn"]} standing */
function mark(id, chart, standing) {
  if ((chart.undrawn ?? null) === standing) return;
  chart.undrawn = standing;
  boxOf(id)?.toggleAttribute("data-waiting", standing === "waiting");
  emit("drawing");
}

/** Gives a chart a new figure, to be drawn later. False if it shows just that one. @param {string} id @param {Figure} figure */
export function setFigure(id, figure) {
  const chart = charts.get(id) ?? { figure };
  const isSame = charts.has(id) && JSON.stringify(chart.figure) === JSON.stringify(figure);
  charts.set(id, Object.assign(chart, { figure }));
  boxOf(id)?.closest(".chart")?.removeAttribute("data-cleared");
  if (!isSame) describe(id, figure);
  return !isSame;
}

/** @param {string} id @param {Chart} chart */
export function onItsAxes(id, { figure: { data, layout }, axes, size = { width: 0, height: 0 }, typeScale }) {
  /** @type {Canvas} */
  const canvas = { ...size, purpose: "screen", values: state.page.values, id };
  return fitted({ data, layout: { ...layout, ...axes } }, canvas, typeScale);
}

/**
 * The chart's figure for `dcc.Graph`, or null while its box is hidden.
 * @param {string} id @param {boolean} isFrame One of an animation, which nothing needs to wait for.
 */
function ready(id, isFrame = false) {
  const [chart, box] = [charts.get(id), boxOf(id)];
  if (!chart || !box) return null;
  const { xaxis, yaxis } = chart.figure.layout;
  // Measuring makes the browser lay the page out, so a drag keeps the size that it began with.
  if (state.sliding !== "drag" || !chart.size?.width) {
    const size = { width: box.clientWidth, height: box.clientHeight };
    Object.assign(chart, { axes: { xaxis, yaxis }, size, typeScale: pageTypeScale() });
  }
  chart.isHeld = chart.axes?.yaxis !== yaxis;
  boxes.observe(box);
  if (chart.undrawn || !isFrame) mark(id, chart, chart.size?.width ? "drawing" : null);
  if (!chart.size?.width) return null;
  const figure = onItsAxes(id, chart);
  emit("draw", id, figure);
  // A new revision has Plotly draw everything afresh, and shows when it has.
  figure.layout.datarevision = chart.revision = ++revisions;
  if (chart.undrawn) awaitPlotly(id, chart);
  return figure;
}

/** Dash's own signals clear before Plotly has drawn. @param {string} id @param {Chart} chart */
async function awaitPlotly(id, chart) {
  const { revision } = chart;
  const isLatest = () => charts.get(id) === chart && chart.revision === revision;
  while (isLatest() && plotOf(id)?.layout?.datarevision !== revision) await pause(POLL_MS);
  if (isLatest() && chart.undrawn === "drawing") mark(id, chart, null);
}

/** Charts that come together are drawn a frame apart, so that the first need not wait for the rest. */
function takeTurn() {
  const mine = turn;
  turn = mine.then(nextFrame);
  return mine;
}

/** Marks a chart as due, or as put off if it is off the screen. @param {string} id */
export function isDueNow(id) {
  const [chart, box] = [charts.get(id), boxOf(id)];
  if (chart && box) mark(id, chart, inView(box) ? "drawing" : "waiting");
  return chart?.undrawn === "drawing";
}

clientside("fitChart", async (/** @type {Figure | null | undefined} */ figure) => {
  const { id } = callbackContext().outputs_list;
  await Promise.resolve(); // on a new page, `pageOpened` goes first
  if (figure === undefined || state.routing) return noUpdate();
  if (figure === null) {
    charts.delete(id);
    boxOf(id)?.closest(".chart")?.setAttribute("data-cleared", "");
    return noUpdate();
  }
  const isNew = setFigure(id, figure) || charts.get(id)?.isHeld;
  if (isNew) isDueNow(id);
  if (!isNew || charts.get(id)?.undrawn !== "drawing") return noUpdate();
  await takeTurn();
  return ready(id) ?? noUpdate();
});

/** Draws a chart's figure again, through the "figure" hooks. @param {string} id */
export function redraw(id, isFrame = false) {
  const figure = ready(id, isFrame);
  if (figure) setProps(id, { figure });
}

/** @param {(chart: Chart, id: string) => unknown} test */
function redrawWhere(test) {
  for (const [id, chart] of charts) if (test(chart, id)) redraw(id);
}

/** Moves what the browser itself draws on each chart whose figure passes the test. @param {(figure: Figure) => unknown} test */
export function repaint(test) {
  for (const [id, { figure }] of charts) if (test(figure)) redraw(id, true);
}

/** After a drag, axes that were held move to where the figure wants them. */
export const settleAxes = () => redrawWhere(({ isHeld, undrawn }, id) => isHeld && !undrawn && isDueNow(id));

/** Draws the charts that were put off and have come into view, or all that are not folded away. @param {boolean} all */
export function drawWaiting(all) {
  for (const [id, chart] of charts) {
    if (chart.undrawn !== "waiting" || !(all ? !isFolded(boxOf(id)) : isDueNow(id))) continue;
    mark(id, chart, "drawing");
    takeTurn().then(() => redraw(id));
  }
}

/** @param {Chart} chart @param {string} id */
function isResized({ size }, id) {
  const box = boxOf(id);
  return box && size && (box.clientWidth !== size.width || box.clientHeight !== size.height);
}

const refit = () => state.sliding !== "drag" && redrawWhere(isResized);
on("change", () => !state.sliding && requestAnimationFrame(refit));

// A browser takes its printout before React would run, so here alone Plotly is called directly.
window.matchMedia("print").addEventListener("change", () => {
  for (const [id, chart] of charts) {
    const figure = plotOf(id) && (chart.undrawn || isResized(chart, id)) && ready(id);
    if (figure) window.Plotly.react(plotOf(id), figure.data, figure.layout);
  }
});
