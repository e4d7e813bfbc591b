// Sets the panels of components/pages/stocks/figures/panels.py in as many columns as suit the box.
import { on } from "../core/hooks.js";

const SHAPE = 1.4; // the width over the height that a panel looks best at
const NARROW = 10; // font sizes: a plot under this width has fewer ticks
const TICK_TYPE = 0.86; // of the figure's font size

/** @param {number} cells @param {number} width @param {number} height */
function columnsFor(cells, width, height) {
  const misfit = (/** @type {number} */ columns) => {
    const rows = Math.ceil(cells / columns);
    const empty = 1 - cells / (rows * columns);
    return Math.abs(Math.log((width * rows) / (height * columns * SHAPE))) + 2 * empty;
  };
  const choices = Array.from({ length: cells }, (_, i) => i + 1);
  return choices.reduce((best, columns) => (misfit(columns) < misfit(best) ? columns : best));
}

/** The axes' titles stand once, around all the panels. @param {Loose} layout @param {string[]} titles */
function shareTitles(layout, titles) {
  const places = [
    { x: 0.5, y: 0, xanchor: "center", yanchor: "top" },
    { x: 0, y: 0.5, xanchor: "right", yanchor: "middle", textangle: -90 },
    { x: 1, y: 0.5, xanchor: "left", yanchor: "middle", textangle: 90 },
  ];
  const { font } = layout.xaxis.title;
  layout.xaxis.title.text = layout.yaxis.title.text = "";
  for (const [i, text] of titles.entries())
    layout.annotations.push({ text, font, xref: "paper", yref: "paper", showarrow: false, ...places[i] });
}

on(
  "figure",
  (figure, canvas) => {
    const { layout } = figure;
    if (!layout.meta.panels) return;
    const { count, titles } = layout.meta.panels;
    const { size } = layout.font;
    const [hasRight, edge] = [titles.length > 2, (canvas.purpose === "export" ? 3.2 : 1.6) * size];
    Object.assign(layout.margin, { l: edge, r: hasRight ? edge : edge - 1.4 * size, b: 1.8 * size });
    const width = canvas.width - layout.margin.l - layout.margin.r;
    const height = canvas.height - layout.margin.t - layout.margin.b;
    // A colour scale that all panels share has a cell of its own.
    const cells = count + (layout.coloraxis ? 1 : 0);
    const columns = columnsFor(cells, width, height);
    const rows = Math.ceil(cells / columns);
    const hasBars = figure.data.some(({ marker }) => marker?.colorbar);
    const [left, right] = [2.8 * size, (hasBars ? 4.6 : hasRight ? 2.2 : 0.8) * size];
    /** @param {number} i The plot within that cell, as shares of the whole. */
    const plot = (i) => {
      const [column, row] = [i % columns, Math.floor(i / columns)];
      return {
        x: [column / columns + left / width, (column + 1) / columns - right / width],
        y: [1 - (row + 1) / rows + (2 * size) / height, 1 - row / rows - (1.9 * size) / height],
      };
    };
    const indexOf = (/** @type {string} */ name) => Number(name.replace(/\D/g, "") || 1) - 1;

    for (const name of Object.keys(layout).filter((key) => /^[xy]axis/.test(key))) {
      layout[name].tickfont.size = TICK_TYPE * size;
      if (name[0] === "x" && width / columns - left - right < NARROW * size) layout[name].nticks = 3;
      if (indexOf(name) < count) layout[name].domain = plot(indexOf(name))[name[0] === "x" ? "x" : "y"];
    }
    for (const heading of layout.annotations) Object.assign(heading, { xshift: -0.7 * left, yshift: 3 });
    shareTitles(layout, titles);
    figure.data = figure.data.map((trace) => {
      if (!trace.marker?.colorbar) return trace;
      const { x, y } = plot(indexOf(trace.xaxis));
      const place = { x: x[1], y: y[0], yanchor: "bottom", len: y[1] - y[0], ypad: 0 };
      return { ...trace, marker: { ...trace.marker, colorbar: { ...trace.marker.colorbar, ...place } } };
    });
    if (layout.coloraxis) {
      const [{ x, y }, { colorbar }] = [plot(count), layout.coloraxis];
      const across = { orientation: "h", x: (x[0] + x[1]) / 2, len: x[1] - x[0] + left / width };
      Object.assign(colorbar, across, { y: (y[0] + y[1]) / 2, yanchor: "middle", nticks: 3, xpad: 0 });
      Object.assign(colorbar.title, { side: "top", font: { size: TICK_TYPE * size } });
    }
  },
  10,
);
