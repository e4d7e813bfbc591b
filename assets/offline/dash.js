// Stands in for the two functions of Dash that charts and the player use, so that those scripts run unchanged.
import "../core/dash.js";
import { make, one } from "../core/dom.js";

const config = JSON.parse(one("#contents").dataset.config ?? "");

window.dash_component_api = {
  getLayout: (/** @type {string} */ id) => document.getElementById(id) && { props: {} },
};

/** @param {string} id @param {{figure?: Figure, children?: string}} props */
window.dash_clientside.set_props = (id, { figure, children = "" }) => {
  const element = one(`#${id}`);
  if (!figure) return element.replaceChildren(children);
  const plot = element.firstElementChild ?? element.appendChild(make("div"));
  window.Plotly.react(plot, figure.data, figure.layout, config);
};
