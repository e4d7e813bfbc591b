// Charts that act as controls. A figure's `meta.sets` names the two parameters that its axes span, and
// `meta.links` says that each point's customdata is a query of changes: `{}` for this page, or `{path}`.
// With `meta.adopts` the changes are made as a control makes them, with no new layout.
import { linkTo, valuesOf } from "../core/address.js";
import { figureOf } from "../core/charts.js";
import { change } from "../core/controls.js";
import { callbackContext, clientside } from "../core/dash.js";
import { goTo } from "../core/navigation.js";

clientside("chartClicked", () => {
  const { triggered_id: id, triggered } = callbackContext();
  const [point] = triggered[0]?.value?.points ?? [];
  const { sets, links, adopts } = (point && figureOf(id)?.layout.meta) ?? {};
  if (sets) change({ [sets.x]: String(point.x), [sets.y]: String(point.y) });
  if (links && point.customdata) goTo(linkTo(valuesOf(point.customdata), links));
  if (adopts && point.customdata) change(valuesOf(point.customdata));
});
