// Places the labels of components/ui/charts/marks.py so that none overlaps another or leaves the chart.
import { textWidth, unescaped } from "../core/dom.js";
import { on } from "../core/hooks.js";

/** @typedef {{left: number, width: number, middle: number, height: number}} Box */

const ROOM_FOR_MARGIN_LABELS = 38; // chart width, in font sizes
const MOST_LABELS_INSIDE = 4; // more would hide a narrow chart's data
const NEAREST_LINES_PX = 3;
const LEADER_PX = 9;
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

/** For a narrow margin. @param {Loose} label @param {number} size */
function shorten(label, size) {
  label.text = label.text.replace(/ (threshold|point|level)\b/, "");
  label.font = { ...label.font, size: 0.85 * size };
}

/**
 * Of lines that would overprint, only the first is drawn; the others' labels then stand by that one.
 * @param {Loose} layout @param {"x" | "y"} along @param {number} length The axis's, in pixels.
 */
function thinOut(layout, along, length) {
  const [axis, across] = [layout[`${along}axis`], along === "x" ? "y" : "x"];
  /** @type {number[]} */
  const drawn = [];
  layout.shapes = layout.shapes.filter((/** @type {Loose} */ shape) => {
    if (!axis.range || shape.type !== "line" || !shape.name || shape[`${across}ref`] !== "paper") return true;
    const value = shape[`${along}0`];
    const at = length * share(axis.type === "log" ? Math.log10(value) : value, axis.range);
    const isClear = !drawn.some((other) => Math.abs(other - at) < NEAREST_LINES_PX);
    if (isClear) drawn.push(at);
    return isClear;
  });
}

on("figure", ({ layout }, { width: outerWidth, height: outerHeight }) => {
  const { size, family } = layout.font;
  const line = 1.35 * size;
  const widthOf = (/** @type {Loose} */ label) =>
    textWidth(unescaped(label.text), label.font?.size ?? size, family) + 6;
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
  const isWide = outerWidth > ROOM_FOR_MARGIN_LABELS * size;
  const inMargin = !layout.meta.labelsInside && (isWide || levels.length > MOST_LABELS_INSIDE);
  if (inMargin && !isWide) for (const label of levels) shorten(label, size);
  // A steady margin keeps the plot from jumping as labels come and go.
  if (inMargin && levels.length)
    layout.margin.r = Math.max((isWide ? 8.2 : 5.6) * size, ...levels.map(widthOf)) + LEADER_PX;
  const width = outerWidth - layout.margin.l - layout.margin.r;
  const height = outerHeight - layout.margin.t - layout.margin.b;
  thinOut(layout, "x", width);
  thinOut(layout, "y", height);

  // Where a narrow chart has no margin for them, labels cover its start rather than its outcome.
  const startsLeft = !inMargin && [undefined, false, "left"].includes(layout.meta.labelsInside);
  const stacked = levels.map((label) => {
    const atLeft = startsLeft && label.align !== "right";
    const at = share(label.y, layout.yaxis.range) * height;
    return {
      label,
      at,
      atLeft,
      middle: at + (inMargin ? 0 : line / 2 + 1),
      left: atLeft ? 0 : width - (inMargin ? 0 : widthOf(label)),
      width: widthOf(label),
      height: line,
    };
  });
  for (const side of [true, false]) {
    const own = stacked.filter(({ atLeft }) => atLeft === side);
    spread(own, height);
  }
  for (const { label, at, atLeft, middle } of stacked) {
    Object.assign(label, {
      x: atLeft ? 0 : 1,
      xanchor: inMargin || atLeft ? "left" : "right",
      xshift: inMargin ? LEADER_PX + 1 : atLeft ? 3 : 0,
      yanchor: "middle",
      yshift: middle - at,
      borderpad: 0,
    });
    if (!inMargin) label.bgcolor = BACKING;
    else {
      const leader = { x0: 1, x1: 1 + LEADER_PX / width, y0: at / height, y1: middle / height };
      const line = { color: label.font.color, width: 1 };
      layout.shapes.push({ type: "line", xref: "paper", yref: "paper", line, ...leader });
    }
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
    const reach = upright ? layout.margin.r : 0;
    const sides = [x + 2, x - 2 - w].filter((left) => left >= 0 && left + w <= width + reach);
    if (label.align === "right") sides.reverse();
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
      bgcolor: label.bgcolor ?? BACKING,
      borderpad: 0,
    });
  }
});
