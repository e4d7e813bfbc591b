// The whole script of an exported page (components/offline/document.py): it draws the figures that the page holds.
import { completeLinks } from "../core/address.js";
import { one } from "../core/dom.js";
import { describe, fitted } from "../core/fit.js";
import { state } from "../core/state.js";
import "../features/labels.js";
import "../features/legend.js";
import "../features/stretch.js";

/** @type {{figures: Record<string, Figure>, config: Loose, page: Page}} */
const { figures, config, page } = JSON.parse(one("#exported").textContent);
state.page = page;
completeLinks();

/** @param {string} id */
function draw(id) {
  const graph = one(`#${id}`);
  const plot = graph.firstElementChild ?? graph.appendChild(document.createElement("div"));
  const [width, height] = [graph.clientWidth, graph.clientHeight];
  const { data, layout } = fitted(figures[id], { id, width, height, purpose: "screen", values: page.values });
  return width && window.Plotly.react(plot, data, layout, config);
}

const ids = Object.keys(figures).filter((id) => document.getElementById(id));
const drawAll = () => Promise.all(ids.map(draw));
for (const id of ids) describe(id, figures[id]);
drawAll().then(() => {
  document.body.dataset.busy = "no";
});
window.addEventListener("resize", drawAll);
window.matchMedia("print").addEventListener("change", drawAll);
