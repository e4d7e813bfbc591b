// Where a figure's lines run, in pixels from the plot's lower left corner, so that labels can keep off them.

/** @typedef {{left: number, width: number, middle: number, height: number}} Box */
/** @typedef {[number, number, number, number]} Segment From x and y, to x and y. */

/** @param {number} value @param {number[]} range */
export const share = (value, [low, high]) => (value - low) / (high - low);

/** NaN for a gap. @param {number | null} value @param {Loose} axis @param {number} length */
export const toPixels = (value, axis, length) =>
  value === null ? Number.NaN : length * share(axis.type === "log" ? Math.log10(value) : value, axis.range);

/** @param {Figure} figure @param {number} width @param {number} height @returns {Segment[]} */
export function segmentsOf({ data, layout: { xaxis, yaxis, shapes } }, width, height) {
  if (!xaxis.range || !yaxis.range) return [];
  /** @type {Segment[]} */
  const segments = [];
  for (const { x, y, mode, fill, line } of data) {
    if (!mode?.includes("lines") || fill || !line?.width) continue;
    const xs = x.map((/** @type {number} */ value) => toPixels(value, xaxis, width));
    const ys = y.map((/** @type {number} */ value) => toPixels(value, yaxis, height));
    for (let i = 1; i < xs.length; i++) segments.push([xs[i - 1], ys[i - 1], xs[i], ys[i]]);
  }
  for (const { type, name, xref, y0 } of shapes) {
    if (type !== "line" || !name || xref !== "paper") continue;
    const at = toPixels(y0, yaxis, height);
    segments.push([0, at, width, at]);
  }
  return segments.filter((ends) => ends.every(Number.isFinite));
}

/** @param {Segment} segment @param {Box} box */
export function crosses([x0, y0, x1, y1], { left, width, middle, height }) {
  const [from, to] = [Math.max(left, Math.min(x0, x1)), Math.min(left + width, Math.max(x0, x1))];
  if (from > to) return false;
  const ys = x0 === x1 ? [y0, y1] : [from, to].map((x) => y0 + ((y1 - y0) * (x - x0)) / (x1 - x0));
  return Math.min(...ys) < middle + height / 2 && Math.max(...ys) > middle - height / 2;
}
