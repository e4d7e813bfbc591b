// Bends an axis that has a `knee` into asinh(value / knee): a log scale that reaches 0, which Plotly lacks.
import { on } from "../core/hooks.js";

/** @param {Figure} figure @param {"x" | "y"} along */
function stretch(figure, along) {
  const { layout } = figure;
  const axis = layout[`${along}axis`];
  if (!axis?.knee) return;
  const bent = (/** @type {number | null} */ value) =>
    value === null ? null : Math.asinh(value / axis.knee);
  Object.assign(axis, { range: axis.range.map(bent), tickvals: axis.tickvals.map(bent) });
  figure.data = figure.data.map((trace) => ({
    ...trace,
    [along]: trace[along].map(bent),
    customdata: trace[along],
    hovertemplate: trace.hovertemplate?.replace(`%{${along}:`, "%{customdata:"),
  }));
  for (const mark of [...layout.shapes, ...layout.annotations]) {
    if (mark[`${along}ref`] === "paper") continue;
    for (const key of [along, `${along}0`, `${along}1`]) if (key in mark) mark[key] = bent(mark[key]);
  }
}

on("figure", (figure) => [stretch(figure, "x"), stretch(figure, "y")], -5);
