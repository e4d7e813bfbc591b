// A map does not depend on the two sliders that it spans, so their marker is drawn here.
import { repaint } from "../core/charts.js";
import { on } from "../core/hooks.js";

let following = 0;

on("figure", ({ layout }, { values }) => {
  const { sets } = layout.meta;
  if (!sets) return;
  const at = { xanchor: Number(values[sets.x]), yanchor: Number(values[sets.y]) };
  const size = { xsizemode: "pixel", ysizemode: "pixel", x0: -6, x1: 6, y0: -6, y1: 6 };
  layout.shapes.push({
    type: "circle",
    ...at,
    ...size,
    fillcolor: "#fff",
    line: { color: "#1d2b36", width: 3 },
  });
});

on("change", () => {
  cancelAnimationFrame(following);
  following = requestAnimationFrame(() => repaint((figure) => figure.layout.meta.sets));
});
