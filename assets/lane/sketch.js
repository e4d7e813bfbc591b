// The light path for a slider's move: moves the lines and bands that Plotly has drawn, in a tenth of the time
// that Plotly takes to draw them again. Whatever else has changed is left to Plotly, as is the settled chart.
import { all } from "../core/dom.js";
import { drawMarks, hasPlainMarks, near } from "./sketch-marks.js";

const OFF_THE_CHART = "-1000,0";
const TRACE_MOVES = ["x", "y", "name", "text", "hovertext", "customdata", "hovertemplate", "meta"];

/** @param {Loose} thing @param {string[]} names */
const without = (thing, names) =>
  JSON.stringify({ ...thing, ...Object.fromEntries(names.map((name) => [name, 0])) });

/** @param {Loose} trace */
const isMovable = ({ type, mode, fill, line, xaxis, yaxis, error_x, error_y }) =>
  type === "scatter" &&
  ["lines", "markers"].includes(mode) &&
  [undefined, "toself"].includes(fill) &&
  !(line?.shape || xaxis || yaxis || error_x || error_y);

/** Figures with one outline differ only in what `sketch` can draw. @param {Figure} figure */
export function outlineOf({ data, layout }) {
  return [
    without(layout, hasPlainMarks(layout) ? ["meta", "shapes", "annotations"] : ["meta"]),
    ...data.map((trace) => without(trace, isMovable(trace) ? TRACE_MOVES : [])),
  ].join();
}

/** @param {Loose} trace @param {Loose} axes @returns {(string | null)[]} "x,y" in pixels; null is a gap. */
function pointsOf({ x, y }, { xaxis, yaxis }) {
  return x.map((/** @type {number | null} */ value, /** @type {number} */ i) => {
    const at = value === null || y[i] === null ? [NaN] : [near(xaxis.d2p(value)), near(yaxis.d2p(y[i]))];
    return at.some(Number.isNaN) ? null : at.join();
  });
}

/** @param {Element | undefined} group @param {Loose} trace @param {Loose} axes @returns {boolean} */
function moveTrace(group, trace, axes) {
  const points = pointsOf(trace, axes);
  if (!group) return !points.some(Boolean); // Plotly draws no group for a trace that is all gaps
  if (trace.mode === "markers") {
    const [dots, places] = [all(".points > .point", group), points.filter(Boolean)];
    for (const [i, dot] of dots.entries())
      dot.setAttribute("transform", `translate(${places[i] ?? OFF_THE_CHART})`);
    return dots.length >= places.length;
  }
  const path = points.map((point, i) => (point ? (points[i - 1] ? "L" : "M") + point : "")).join("");
  const [lines, fills] = [all(".js-line", group), all(".js-fill", group)];
  for (const [i, line] of lines.entries()) line.setAttribute("d", i ? "" : path);
  for (const fill of fills) fill.setAttribute("d", path && `${path}Z`);
  return !path || (trace.fill ? fills : lines).length > 0;
}

/**
 * False if it could not, and Plotly must draw the figure after all.
 * @param {Loose} plot @param {Figure} figure Of the same outline as the one that Plotly drew last.
 */
export function sketch(plot, { data, layout }) {
  const axes = plot._fullLayout;
  const groups = new Map(
    all(".scatterlayer > .trace", /** @type {Element} */ (plot)).map((/** @type {Loose} */ group) => [
      group.__data__?.[0].trace.index,
      /** @type {Element} */ (group),
    ]),
  );
  const traces = data.every((trace, i) => !isMovable(trace) || moveTrace(groups.get(i), trace, axes));
  if (hasPlainMarks(layout)) drawMarks(plot, layout);
  plot.data = data;
  return traces;
}
