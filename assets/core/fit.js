// Readies a figure for Plotly. Labels can be placed only in the browser, which knows the box and the fonts.
import { emit } from "./hooks.js";

export const pageTypeScale = () => parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;

/**
 * A copy, after every "figure" hook. Type grows with the page's, as in presentation mode, and the margins
 * with it.
 * @param {Figure} figure @param {Canvas} canvas @returns {Figure}
 */
export function fitted(figure, canvas, scale = pageTypeScale()) {
  const layout = { ...structuredClone(figure.layout), width: canvas.width, height: canvas.height };
  /** @type {Figure} */
  const copy = { data: [...figure.data], layout };
  const { font, margin, xaxis, yaxis } = copy.layout;
  font.size *= scale;
  for (const side of "lrtb") margin[side] *= scale;
  for (const axis of [xaxis, yaxis]) if (axis.title) axis.title.font.size = font.size;
  emit("figure", copy, canvas);
  return copy;
}

/** Gives a chart its figure's words. @param {string} id @param {Figure} figure */
export function describe(id, figure) {
  const box = document.getElementById(id)?.parentElement;
  if (!box) return;
  const { summary, empty } = figure.layout.meta;
  box.dataset.empty = empty ? summary : "";
  box.setAttribute("role", "img");
  box.setAttribute("aria-label", summary);
  document.getElementById(`${id}-summary`)?.replaceChildren(empty ? "" : summary);
  emit("chart", id, figure);
}
