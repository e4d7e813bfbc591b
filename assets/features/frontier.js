// The frontier does not depend on the rule that is set, so the rule that the address holds is marked here.
import { valuesOf } from "../core/address.js";
import { figureOf, repaint } from "../core/charts.js";
import { on } from "../core/hooks.js";
import { state } from "../core/state.js";

const CHART = "frontier-chart";

/** The point whose settings are all among `values`. @param {Figure | undefined} figure @param {Values} values */
function adopted(figure, values) {
  for (const { customdata = [], x, y, text } of figure?.data ?? []) {
    const index = customdata.findIndex((/** @type {string} */ query) =>
      Object.entries(valuesOf(query)).every(([name, value]) => values[name] === value),
    );
    if (index >= 0) return { x: x[index], y: y[index], words: text[index] };
  }
  return null;
}

on("figure", (figure, { values }) => {
  const point = figure.layout.meta.adopts && adopted(figure, values);
  if (!point) return;
  const size = { xsizemode: "pixel", ysizemode: "pixel", x0: -12, x1: 12, y0: -12, y1: 12 };
  const ring = { type: "circle", name: "Adopted", line: { color: "#1d2b36", width: 2.5 } };
  figure.layout.shapes.push({ ...ring, ...size, xanchor: point.x, yanchor: point.y });
});

/** False if the note was right already. */
function sayWhatIsSet() {
  const [note, point] = [
    document.getElementById("frontier-adopted"),
    adopted(figureOf(CHART), state.page.values),
  ];
  const words = point
    ? `The ringed rule is now your own rule, on every page and with no delay: ${point.words}.`
    : "";
  if (!note || note.textContent === words) return false;
  note.textContent = words;
  return true;
}

on("chart", (id) => id === CHART && sayWhatIsSet());
on("change", () => sayWhatIsSet() && repaint((figure) => figure.layout.meta.adopts));
