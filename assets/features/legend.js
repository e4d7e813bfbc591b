// Legends are HTML: they wrap on a phone, cost Plotly nothing, and never cover the data.
import { makeSvg, unescaped } from "../core/dom.js";
import { on } from "../core/hooks.js";

/** @type {Values} */
const DASHES = { dot: "2 3", dash: "6 3", dashdot: "6 2 2 2", longdash: "10 3" };
/** @type {Values} */
const SYMBOLS = {
  diamond: "M11 1l5 5-5 5-5-5z",
  square: "M7 2h8v8h-8z",
  "triangle-up": "M11 1l5 9h-10z",
  x: "M7 2l8 8m0-8l-8 8",
};
const SMALL_DOT = "M9 6a2 2 0 1 0 4 0a2 2 0 1 0-4 0";
const DOT = "M7 6a4 4 0 1 0 8 0a4 4 0 1 0-8 0";

/** @param {Loose} trace @returns {Loose} The attributes of an SVG path. */
function swatch({ fillcolor, line, marker, mode, type }) {
  const colour = typeof marker?.color === "string" ? marker.color : "#8a949c";
  if (fillcolor || type === "bar") return { d: "M0 0h22v12h-22z", fill: fillcolor ?? colour };
  if (mode === "lines+markers")
    return { d: `M0 6h22${SMALL_DOT}`, fill: colour, stroke: line.color, "stroke-width": 1.6 };
  if (type === "contour" || mode?.includes("lines"))
    return {
      d: "M0 6h22",
      stroke: line.color,
      "stroke-width": 2.4,
      "stroke-dasharray": DASHES[line.dash] ?? "",
    };
  return {
    d: SYMBOLS[marker.symbol] ?? DOT,
    fill: marker.symbol === "circle-open" ? "none" : colour,
    stroke: colour,
  };
}

/** @param {{name: string, path: Loose}} entry */
function entry({ name, path }) {
  const svg = makeSvg("svg", { viewBox: "0 0 22 12" });
  svg.append(makeSvg("path", path));
  const item = document.createElement("span");
  item.append(svg, unescaped(name));
  return item;
}

on("chart", (id, { data, layout }) => {
  const traces = data.filter(
    (trace) => ["scatter", "bar", "contour"].includes(trace.type) && trace.showlegend !== false,
  );
  const zones = layout.shapes.filter((/** @type {Loose} */ shape) => shape.type === "rect" && shape.name);
  const entries = [
    ...new Map(
      [...traces, ...zones].map((one) => [one.name, { name: one.name, path: swatch(one) }]),
    ).values(),
  ];
  const legend = /** @type {HTMLElement | null | undefined} */ (
    document.getElementById(id)?.closest(".chart")?.querySelector(":scope > .legend")
  );
  const key = JSON.stringify(entries);
  if (!legend || legend.dataset.key === key) return;
  legend.dataset.key = key;
  legend.replaceChildren(...(entries.length > 1 ? entries.map(entry) : []));
});
