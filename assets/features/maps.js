// Charts that act as controls. A figure's `meta.sets` names the two parameters that its axes span, and
// `meta.links` says that each point's customdata is a query of changes: `{}` for this page, or `{path}`.
// With `meta.adopts` the changes are made as a control makes them, with no new layout.
import { linkTo, valuesOf } from "../core/address.js";
import { figureOf, repaint } from "../core/charts.js";
import { change } from "../core/controls.js";
import { callbackContext, clientside } from "../core/dash.js";
import { on } from "../core/hooks.js";
import { goTo } from "../core/navigation.js";

let following = 0;

clientside("chartClicked", () => {
  const { triggered_id: id, triggered } = callbackContext();
  const [point] = triggered[0]?.value?.points ?? [];
  const { sets, links, adopts } = (point && figureOf(id)?.layout.meta) ?? {};
  if (sets) change({ [sets.x]: String(point.x), [sets.y]: String(point.y) });
  if (links && point.customdata) goTo(linkTo(valuesOf(point.customdata), links));
  if (adopts && point.customdata) change(valuesOf(point.customdata));
});

// A map does not depend on the two sliders that it spans, so their marker is drawn here.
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
