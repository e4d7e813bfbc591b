// Keeps the present scenario on the chart, to compare others against.
import { queryOf, scenario } from "../core/address.js";
import { change } from "../core/controls.js";
import { action } from "../core/hooks.js";

action("pin", () => change({ pin: queryOf(scenario()) }));
