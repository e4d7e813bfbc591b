// The whole script of an exported page (components/offline/document.py): it draws the figures that the page holds.
import { draw } from "../core/charts.js";
import { one } from "../core/dom.js";
import "../features/labels.js";
import "../features/legend.js";
import "../features/stretch.js";

/** @type {Record<string, Figure>} */
const figures = JSON.parse(one("#figures").textContent);
Promise.all(Object.entries(figures).map(([id, figure]) => draw(id, figure))).then(() => {
  document.body.dataset.busy = "no";
});
