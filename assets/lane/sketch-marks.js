// A sketch's lines, zones and labels. They come and go in a drag, so they are drawn afresh and not moved.
import { all, makeSvg, textWidth, unescaped } from "../core/dom.js";

const FAR_PX = 1e5;
/** Plotly's patterns, in widths of the line. @type {Record<string, number[]>} */
const DASHES = { dot: [1, 1], dash: [3, 3], longdash: [5, 5], dashdot: [3, 1, 1, 1] };
const LEAST_DASH_PX = 3;
const LABEL_HEIGHT = 1.15; // font sizes

/** Browsers draw nothing of a path that reaches too far. @param {number} pixel */
export const near = (pixel) => Math.max(-FAR_PX, Math.min(pixel, FAR_PX));

/** Whether these are all of the kinds that components/ui/charts/marks.py makes. @param {Loose} layout */
export const hasPlainMarks = ({ shapes, annotations }) =>
  shapes.every((/** @type {Loose} */ shape) => ["line", "rect"].includes(shape.type)) &&
  annotations.every((/** @type {Loose} */ label) => label.yanchor === "middle" && !label.text.includes("<"));

/**
 * Pixels from the chart's corner. Shapes give log axes in data units ("d2p") and labels in powers of ten ("r2p").
 * @param {Loose} axes @param {Loose} mark @param {"x" | "y"} along @param {number} value @param {"d2p" | "r2p"} scale
 */
function pixelOf(axes, mark, along, value, scale) {
  const [axis, { l, t, w, h }] = [axes[`${along}axis`], axes._size];
  if (mark[`${along}ref`] === "paper") return along === "x" ? l + value * w : t + (1 - value) * h;
  // A zone may start at 0 on a log axis.
  return near(
    axis._offset + axis[scale](axis.type === "log" && scale === "d2p" ? Math.max(value, 1e-300) : value),
  );
}

/** Its two ends along one axis, cut off at the plot's edges; null if none of it is inside.
 * @param {Loose} axes @param {Loose} shape @param {"x" | "y"} along */
function endsOf(axes, shape, along) {
  const ends = [0, 1].map((end) => pixelOf(axes, shape, along, shape[along + end], "d2p"));
  if (shape[`${along}ref`] === "paper") return ends;
  const { _offset: first, _length: length } = axes[`${along}axis`];
  const isInside = Math.max(...ends) >= first && Math.min(...ends) <= first + length;
  return isInside ? ends.map((end) => Math.max(first, Math.min(end, first + length))) : null;
}

/** @param {Loose} shape @param {Loose} axes */
function shapeOf(shape, axes) {
  const [x, y] = [endsOf(axes, shape, "x"), endsOf(axes, shape, "y")];
  if (!x || !y) return [];
  const { color = "none", width, dash } = shape.line;
  return makeSvg("path", {
    d: `M${x[0]},${y[0]}${shape.type === "line" ? `L${x[1]},${y[1]}` : `H${x[1]}V${y[1]}H${x[0]}Z`}`,
    fill: shape.fillcolor ?? "none",
    stroke: color,
    "stroke-width": width,
    "stroke-dasharray": DASHES[dash]?.map((part) => part * Math.max(width, LEAST_DASH_PX)) ?? "none",
  });
}

/** @param {Loose} label @param {Loose} axes */
function labelOf(label, axes) {
  const { size, family, color } = { ...axes.font, ...label.font };
  const words = unescaped(label.text);
  // Plotly leaves a pixel around the text.
  const [width, height] = [textWidth(words, size, family) + 2, LABEL_HEIGHT * size + 2];
  const x =
    pixelOf(axes, label, "x", label.x, "r2p") + label.xshift - (label.xanchor === "right" ? width : 0);
  const y = pixelOf(axes, label, "y", label.y, "r2p") - label.yshift;
  const font = { "font-size": size, "font-family": family, fill: color };
  const text = makeSvg("text", { x: x + 1, y, "dominant-baseline": "central", ...font });
  text.textContent = words;
  return [makeSvg("rect", { x, y: y - height / 2, width, height, fill: label.bgcolor ?? "none" }), text];
}

/**
 * Like `replaceChildren`, but what has not changed stays, and the browser need not lay it out again.
 * @param {Element} parent @param {Node[]} fresh
 */
function patchChildren(parent, fresh) {
  const old = [...parent.childNodes];
  if (old.length !== fresh.length) return parent.replaceChildren(...fresh);
  for (const [i, node] of old.entries()) {
    if (node.isEqualNode(fresh[i])) continue;
    const differsWithin = node instanceof Element && node.cloneNode().isEqualNode(fresh[i].cloneNode());
    if (differsWithin) patchChildren(node, [...fresh[i].childNodes]);
    else node.replaceWith(fresh[i]);
  }
}

/** Call it before Plotly draws the chart again. @param {Element} plot */
export function eraseMarks(plot) {
  for (const mark of all(".sketched", plot)) mark.remove();
}

/** In place of Plotly's own. @param {Loose} plot @param {Loose} layout One that `hasPlainMarks`. */
export function drawMarks(plot, { shapes, annotations }) {
  const axes = plot._fullLayout;
  for (const mark of all(".shapelayer > :not(.sketched), .annotation", /** @type {Element} */ (plot)))
    mark.remove();
  /** @param {string} layer @param {Element[]} marks */
  const add = (layer, marks) =>
    patchChildren(
      plot.querySelector(`${layer} > .sketched`) ??
        plot.querySelector(layer).appendChild(makeSvg("g", { class: "sketched" })),
      marks,
    );
  for (const layer of ["below", "above"]) {
    const own = shapes.filter((/** @type {Loose} */ shape) => (shape.layer ?? "above") === layer);
    add(
      `.layer-${layer} > .shapelayer`,
      own.flatMap((/** @type {Loose} */ shape) => shapeOf(shape, axes)),
    );
  }
  add(
    ".infolayer",
    annotations.flatMap((/** @type {Loose} */ label) => labelOf(label, axes)),
  );
}
