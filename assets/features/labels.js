// Places the labels of components/ui/charts/marks.py so that none overlaps another or leaves the chart.
import { unescaped } from "../core/dom.js";
import { on } from "../core/hooks.js";

/** @typedef {{left: number, width: number, middle: number, height: number}} Box */

const ROOM_FOR_MARGIN_LABELS = 38; // chart width, in font sizes
const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
const BACKING = "rgba(255,255,255,0.82)";

/** @param {number} value @param {number[]} range */
const share = (value, [low, high]) => (value - low) / (high - low);
/** @param {Box} a @param {Box} b */
const overlap = (a, b) =>
  a.left < b.left + b.width && b.left < a.left + a.width && Math.abs(a.middle - b.middle) < a.height - 0.5;

/**
 * Stacks labels upward from their lines, then back down if the stack passes the top.
 * @param {Box[]} boxes @param {number} height
 */
function spread(boxes, height) {
  boxes.sort((a, b) => a.middle - b.middle);
  for (const [i, box] of boxes.entries()) {
    box.middle = Math.max(box.middle, i ? boxes[i - 1].middle + box.height : box.height / 2);
  }
  let ceiling = height;
  for (const box of boxes.toReversed()) {
    box.middle = Math.min(box.middle, ceiling - box.height / 2);
    ceiling = box.middle - box.height / 2;
  }
}

on("figure", ({ layout }, { width: outerWidth, height: outerHeight }) => {
  const { size, family } = layout.font;
  const line = 1.35 * size;
  ruler.font = `${size}px ${family}`;
  const widthOf = (/** @type {Loose} */ label) => ruler.measureText(unescaped(label.text)).width + 6;
  /** @param {number} value @param {Loose} axis */
  const inside = (value, axis) => !axis.range || Math.abs(share(value, axis.range) - 0.5) <= 0.5;
  layout.annotations = layout.annotations.filter(
    (/** @type {Loose} */ label) =>
      (!["level", "callout"].includes(label.name) || inside(label.y, layout.yaxis)) &&
      (!["upright", "callout"].includes(label.name) || inside(label.x, layout.xaxis)),
  );
  /** @param {string} name @returns {Loose[]} */
  const named = (name) => layout.annotations.filter((/** @type {Loose} */ label) => label.name === name);

  const levels = named("level");
  const inMargin = outerWidth > ROOM_FOR_MARGIN_LABELS * size && !layout.meta.labelsInside;
  // A steady margin keeps the plot from jumping as labels come and go.
  if (inMargin && levels.length) layout.margin.r = Math.max(8.2 * size, ...levels.map(widthOf)) + 4;
  const width = outerWidth - layout.margin.l - layout.margin.r;
  const height = outerHeight - layout.margin.t - layout.margin.b;

  // Where a narrow chart has no margin for them, labels cover its start rather than its outcome.
  const atLeft = !inMargin && !layout.meta.labelsInside;
  const stacked = levels.map((label) => {
    const at = share(label.y, layout.yaxis.range) * height;
    return {
      label,
      at,
      middle: at + (inMargin ? 0 : line / 2 + 1),
      left: atLeft ? 0 : width - (inMargin ? 0 : widthOf(label)),
      width: widthOf(label),
      height: line,
    };
  });
  spread(stacked, height);
  for (const { label, at, middle } of stacked) {
    Object.assign(label, {
      x: atLeft ? 0 : 1,
      xanchor: inMargin || atLeft ? "left" : "right",
      xshift: inMargin || atLeft ? 3 : 0,
      yanchor: "middle",
      yshift: middle - at,
      borderpad: 0,
    });
    if (!inMargin) label.bgcolor = BACKING;
  }

  /** @type {Box[]} */
  const taken = [...stacked];
  // The others try each side of their line or point, then the next row.
  for (const label of [...named("upright").sort((a, b) => b.x - a.x), ...named("callout")]) {
    const x = share(label.x, layout.xaxis.range) * width;
    const upright = label.name === "upright";
    const y = upright ? height : share(label.y, layout.yaxis.range) * height;
    const rows = upright ? [0, 1, 2, 3, 4, 5].map((row) => -(row + 0.5)) : [0.8, -0.8, 1.8, -1.8, 2.8, -2.8];
    const w = widthOf(label);
    const sides = [x + 2, x - 2 - w].filter((left) => left >= 0 && left + w <= width);
    const boxes = rows.flatMap((row) =>
      (sides.length ? sides : [Math.max(0, Math.min(x - w / 2, width - w))]).map((left) => ({
        left,
        width: w,
        height: line,
        middle: y + row * line,
      })),
    );
    const fits = (/** @type {Box} */ box) =>
      box.middle > line / 2 - 1 && box.middle < height && !taken.some((other) => overlap(box, other));
    const box = boxes.find(fits) ?? boxes[0];
    taken.push(box);
    Object.assign(label, {
      xanchor: "left",
      xshift: box.left - x,
      yanchor: "middle",
      yshift: box.middle - y,
      bgcolor: BACKING,
      borderpad: 0,
    });
  }
});
