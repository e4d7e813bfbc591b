// Places the labels of components/ui/charts/marks.py so that none overlaps another or leaves the chart,
// and, where there is room, none covers a line.
import { textWidth, unescaped } from "../core/dom.js";
import { on } from "../core/hooks.js";
import { crosses, segmentsOf, share, toPixels } from "../core/lines.js";

/** @typedef {import("../core/lines.js").Box} Box */

const ROOM_FOR_MARGIN_LABELS = 38; // chart width, in font sizes
const MOST_LABELS_INSIDE = 2; // more would hide a narrow chart's data
const NEAREST_LINES_PX = 3;
const LEADER_PX = 9;
const SPOT_PX = 14;
const BACKING = "rgba(255,255,255,0.82)";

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
  label.text = label.text.replace(/ (threshold|point|level|effect)\b/, "");
  label.font = { ...label.font, size: 0.85 * size };
}

/**
 * Of lines that would overprint, only the first is drawn; the others' labels then stand by that one.
 * A chart with just two keeps both, since their dashes and colours still tell them apart.
 * @param {Loose} layout @param {"x" | "y"} along @param {number} length The axis's, in pixels.
 */
function thinOut(layout, along, length) {
  const [axis, across] = [layout[`${along}axis`], along === "x" ? "y" : "x"];
  const isAcross = (/** @type {Loose} */ shape) =>
    shape.type === "line" && shape.name && shape[`${across}ref`] === "paper";
  if (!axis.range || layout.shapes.filter(isAcross).length <= 2) return;
  /** @type {number[]} */
  const drawn = [];
  layout.shapes = layout.shapes.filter((/** @type {Loose} */ shape) => {
    if (!isAcross(shape)) return true;
    const at = toPixels(shape[`${along}0`], axis, length);
    const isClear = !drawn.some((other) => Math.abs(other - at) < NEAREST_LINES_PX);
    if (isClear) drawn.push(at);
    return isClear;
  });
}

/**
 * Other places for a level's label: over or under its line, from its own end to the other.
 * @param {Box & {at: number}} box @param {number} width @returns {Box[]}
 */
const alongLine = (box, width) =>
  [0, 1, 0.25, 0.75, 0.5].flatMap((moved) =>
    [1, -1].map((side) => ({
      ...box,
      left: Math.abs(box.left - moved * (width - box.width)),
      middle: box.at + side * (box.height / 2 + 1),
    })),
  );

on("figure", (figure, { width: outerWidth, height: outerHeight }) => {
  const { layout } = figure;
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

  const segments = segmentsOf(figure, width, height);
  const isClear = (/** @type {Box} */ box) => !segments.some((segment) => crosses(segment, box));
  const isWithin = (/** @type {Box} */ box) => box.middle > line / 2 - 1 && box.middle < height;

  // No label may hide a lone point, such as today's stock.
  const lone = figure.data.filter(({ mode, x }) => mode === "markers" && x?.length === 1 && x[0] !== null);
  const spots = (layout.xaxis.range && layout.yaxis.range ? lone : []).map(({ x, y }) => ({
    left: toPixels(x[0], layout.xaxis, width) - SPOT_PX / 2,
    middle: toPixels(y[0], layout.yaxis, height),
    width: SPOT_PX,
    height: 0.8 * line,
  }));
  const hidesSpot = (/** @type {Box} */ box) => spots.some((spot) => overlap(spot, box));

  // Where a narrow chart has no margin for them, labels cover its start rather than its outcome.
  const startsLeft = !inMargin && !layout.meta.labelsInside;
  const stacked = levels.map((label) => {
    const atLeft = startsLeft && label.align !== "right";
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
  if (inMargin) spread(stacked, height);
  // Inside the chart a label stays on its own line, and slides along it to where it covers nothing.
  else
    for (const [i, own] of stacked.entries()) {
      const isFree = (/** @type {Box} */ box) => !stacked.slice(0, i).some((other) => overlap(box, other));
      const underTopLabels = (/** @type {Box} */ box) => box.middle < height - 2.5 * line;
      // A curve's name belongs at its end, the first two places.
      const along = alongLine(own, width).slice(0, own.label.align === "right" ? 2 : undefined);
      const free = along.filter((box) => isWithin(box) && isFree(box) && !hidesSpot(box));
      const clear = free.filter(isClear);
      Object.assign(own, clear.find(underTopLabels) ?? clear[0] ?? free[0]);
    }
  for (const { label, at, left, middle } of stacked) {
    Object.assign(label, {
      x: inMargin ? 1 : 0,
      xanchor: "left",
      xshift: inMargin ? LEADER_PX + 1 : left + 3,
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
    const free = boxes.filter((box) => isWithin(box) && !taken.some((other) => overlap(box, other)));
    // A point's label goes farther away only to keep off a line.
    const near = upright ? [] : free.filter((box) => Math.abs(box.middle - y) < 2 * line);
    const open = near.filter((box) => !hidesSpot(box));
    const box = open.find(isClear) ?? (upright ? null : free.find(isClear)) ?? open[0] ?? free[0] ?? boxes[0];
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
