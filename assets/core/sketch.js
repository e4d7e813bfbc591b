// The light path for a drag: moves the lines, bands and labels that Plotly has drawn, in a tenth of the time
// that Plotly takes to draw them again. Whatever else has changed is left to Plotly, as is the settled chart.
import { all, unescaped } from "./dom.js";

const FAR_PX = 1e5;
const TRACE_MOVES = ["x", "y", "name", "text", "hovertext", "customdata", "hovertemplate", "meta"];
const SHAPE_MOVES = ["x0", "x1", "y0", "y1", "name"];
const LABEL_MOVES = ["x", "y", "xshift", "yshift", "text"];

/** @param {Loose} thing @param {string[]} names */
const without = (thing, names) =>
  JSON.stringify({ ...thing, ...Object.fromEntries(names.map((name) => [name, 0])) });

/** @param {Loose} trace */
const isMovable = ({ type, mode, fill, line, xaxis, yaxis, error_x, error_y }) =>
  type === "scatter" &&
  ["lines", "markers"].includes(mode) &&
  [undefined, "toself"].includes(fill) &&
  !(line?.shape || xaxis || yaxis || error_x || error_y);

/** @param {Loose} shape */
const isPlain = ({ type, xsizemode, ysizemode, label, xref = "x", yref = "y" }) =>
  ["line", "rect"].includes(type) &&
  !(xsizemode || ysizemode || label) &&
  ["x", "paper"].includes(xref) &&
  ["y", "paper"].includes(yref);

/** @param {Loose} label */
const isFree = ({ showarrow, text, xref = "x", yref = "y" }) =>
  showarrow === false &&
  !text.includes("<") &&
  ["x", "paper"].includes(xref) &&
  ["y", "paper"].includes(yref);

/** Figures with one outline differ only in what `sketch` can move. @param {Figure} figure */
export function outlineOf({ data, layout }) {
  return [
    without(layout, ["shapes", "annotations", "meta"]),
    ...data.map((trace) => without(trace, isMovable(trace) ? TRACE_MOVES : [])),
    ...(layout.shapes ?? []).map((/** @type {Loose} */ shape) =>
      without(shape, isPlain(shape) ? SHAPE_MOVES : []),
    ),
    ...(layout.annotations ?? []).map((/** @type {Loose} */ label) =>
      without(label, isFree(label) ? LABEL_MOVES : []),
    ),
  ].join();
}

/** @param {number} pixel */
const near = (pixel) => Math.max(-FAR_PX, Math.min(pixel, FAR_PX));

/** @param {Loose} trace @param {Loose} axes @returns {(string | null)[]} "x,y" in pixels; null is a gap. */
function pointsOf({ x, y }, { xaxis, yaxis }) {
  return x.map((/** @type {number | null} */ value, /** @type {number} */ i) => {
    const at = value === null || y[i] === null ? [NaN] : [near(xaxis.d2p(value)), near(yaxis.d2p(y[i]))];
    return at.some(Number.isNaN) ? null : at.join();
  });
}

/** @param {Element} group @param {Loose} trace @param {Loose} axes @returns {boolean} */
function moveTrace(group, trace, axes) {
  const points = pointsOf(trace, axes);
  if (trace.mode === "markers") {
    const [dots, places] = [all(".points > .point", group), points.filter(Boolean)];
    for (const [i, dot] of dots.entries()) dot.setAttribute("transform", `translate(${places[i] ?? 0})`);
    return dots.length === places.length;
  }
  const path = points.map((point, i) => (point ? (points[i - 1] ? "L" : "M") + point : "")).join("");
  const [lines, fills] = [all(".js-line", group), all(".js-fill", group)];
  for (const [i, line] of lines.entries()) line.setAttribute("d", i ? "" : path);
  for (const fill of fills) fill.setAttribute("d", path && `${path}Z`);
  return !path || (trace.fill ? fills : lines).length > 0;
}

/**
 * Pixels from the plot's corner. Shapes give log axes in data units ("d2p") and labels in powers of ten ("r2p").
 * @param {Loose} axes @param {Loose} mark @param {"x" | "y"} along @param {number} value @param {"d2p" | "r2p"} scale
 */
function pixelOf(axes, mark, along, value, scale) {
  const [axis, { l, t, w, h }] = [axes[`${along}axis`], axes._size];
  if (mark[`${along}ref`] !== "paper") return near(axis._offset + axis[scale](value));
  return along === "x" ? l + value * w : t + (1 - value) * h;
}

/** @param {Element | null} path @param {Loose} shape @param {Loose} axes */
function moveShape(path, shape, axes) {
  const [x0, x1] = [shape.x0, shape.x1].map((x) => pixelOf(axes, shape, "x", x, "d2p"));
  const [y0, y1] = [shape.y0, shape.y1].map((y) => pixelOf(axes, shape, "y", y, "d2p"));
  if (!path || Number.isNaN(x0 + x1 + y0 + y1)) return false;
  path.setAttribute(
    "d",
    shape.type === "line" ? `M${x0},${y0}L${x1},${y1}` : `M${x0},${y0}H${x1}V${y1}H${x0}Z`,
  );
  return true;
}

/** @param {Element | null} group @param {Loose} label @param {Loose} drawn @param {Loose} axes */
function moveLabel(group, label, drawn, axes) {
  const across = (/** @type {Loose} */ one) => pixelOf(axes, one, "x", one.x, "r2p") + (one.xshift ?? 0);
  const down = (/** @type {Loose} */ one) => pixelOf(axes, one, "y", one.y, "r2p") - (one.yshift ?? 0);
  const [text, dx, dy] = [
    group?.querySelector("text"),
    across(label) - across(drawn),
    down(label) - down(drawn),
  ];
  // Plotly has centred the text in a box of its old width.
  if (!group || !text || Number.isNaN(dx + dy) || Math.abs(label.text.length - drawn.text.length) > 1)
    return false;
  group.setAttribute("transform", `translate(${dx},${dy})`);
  if (text.textContent !== unescaped(label.text)) text.textContent = unescaped(label.text);
  return true;
}

/**
 * False if it could not, and Plotly must draw the figure after all.
 * @param {Loose} plot @param {Figure} figure Of the same outline as the one that Plotly drew last.
 * @param {Loose[]} labels That one's annotations.
 */
export function sketch(plot, { data, layout }, labels) {
  const axes = plot._fullLayout;
  const groups = new Map(
    all(".scatterlayer > .trace", /** @type {Element} */ (plot)).map((/** @type {Loose} */ group) => [
      group.__data__?.[0].trace.index,
      /** @type {Element} */ (group),
    ]),
  );
  const traces = data.every((trace, i) => {
    const group = groups.get(i);
    return trace === plot.data[i] || !isMovable(trace) || (group && moveTrace(group, trace, axes));
  });
  const shapes = (layout.shapes ?? []).every(
    (/** @type {Loose} */ shape, /** @type {number} */ i) =>
      !isPlain(shape) || moveShape(plot.querySelector(`.shapelayer path[data-index="${i}"]`), shape, axes),
  );
  const named = (layout.annotations ?? []).every(
    (/** @type {Loose} */ label, /** @type {number} */ i) =>
      !isFree(label) ||
      moveLabel(plot.querySelector(`.annotation[data-index="${i}"]`), label, labels[i], axes),
  );
  plot.data = data;
  return traces && shapes && named;
}
