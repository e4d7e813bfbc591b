// A chart as a picture that stands alone: its title above, and its settings, model, source and link below.

import { makeSvg, textWidth } from "../core/dom.js";
import { fitted } from "../core/fit.js";

const [WIDTH, CHART_HEIGHT, MARGIN] = [1100, 560, 24];
const [PANELS_IN_A_ROW, PANEL_ROW_HEIGHT, PANELS_MARGIN] = [5, 155, 70];
const PNG_SCALE = 2;
// A picture is light whatever the screen's theme.
const [INK, MUTED, BLUE, RULE, PAPER] = ["#1d2b36", "#55626c", "#0068a5", "#dde3e8", "#fff"];
const SLACK = 0.94; // of a line's room, since another computer may draw an SVG in a wider font

/** @typedef {{size: number, colour: string, weight?: number, left?: number}} Type */

/** @param {Element} parent @param {string} name @param {Loose} attributes */
const add = (parent, name, attributes) => parent.appendChild(makeSvg(name, attributes));

/** Breaks at spaces, a link after its ampersands, and a word that fits no line anywhere. @param {string} text @param {(line: string) => boolean} fits */
function wrapped(text, fits) {
  const lines = [""];
  for (const piece of text.split(/(?<=[ &])/).flatMap((word) => (fits(word) ? [word] : [...word]))) {
    if (fits(lines.at(-1) + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines;
}

/** Writes a paragraph from `top` down, and returns where it ends. @param {Element} parent @param {string} text @param {number} top @param {Type} type */
function write(parent, text, top, { size, colour, weight = 400, left = MARGIN }) {
  const [family, room] = [
    String(parent.closest("svg")?.getAttribute("font-family")),
    SLACK * (WIDTH - MARGIN - left),
  ];
  const lines = wrapped(
    text.replace(/[\p{Cc}\s]+/gu, " "),
    (line) => textWidth(line, size, family, weight) <= room,
  );
  const block = add(parent, "text", {
    fill: colour,
    "font-size": size,
    "font-weight": weight,
  });
  for (const [i, line] of lines.entries())
    add(block, "tspan", { x: left, y: top + size * (1 + 1.4 * i) }).textContent = line;
  return top + 1.4 * size * lines.length;
}

/** @param {Figure} figure */
function heightOf({ layout: { meta } }) {
  if (!meta.panels) return CHART_HEIGHT;
  return PANELS_MARGIN + PANEL_ROW_HEIGHT * Math.max(Math.ceil(meta.panels.count / PANELS_IN_A_ROW), 2);
}

/** Plotly's own SVG, with the legend that the page draws in HTML. @param {Figure} figure @param {Values} values */
async function plotOf(figure, values) {
  const layout = structuredClone(figure.layout);
  const seen = new Set();
  const isFirst = (/** @type {Loose} */ { name }) =>
    Boolean(name) && !seen.has(name) && Boolean(seen.add(name));
  const data = figure.data
    .filter((trace) => !trace.meta?.head)
    .map((trace) => ({
      ...trace,
      showlegend: trace.showlegend !== false && trace.type !== "heatmap" && isFirst(trace),
    }));
  for (const shape of layout.shapes) shape.showlegend = shape.type === "rect" && isFirst(shape);
  layout.showlegend = seen.size > 1;
  layout.legend = { orientation: "h", traceorder: "normal", x: 0, y: 1.01, yanchor: "bottom" };
  layout.font.size = 14;
  layout.margin = {
    ...layout.margin,
    l: layout.margin.l + MARGIN,
    r: layout.margin.r + MARGIN,
    b: layout.margin.b + 10,
  };
  if (layout.showlegend) layout.margin.t += 22 * Math.ceil(seen.size / 6);
  const size = { width: WIDTH - MARGIN / 2, height: heightOf(figure) };
  const drawn = fitted({ data, layout }, { id: null, ...size, purpose: "export", values });
  const svg = await window.Plotly.toImage(drawn, { format: "svg", imageDataOnly: true, ...size });
  return new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
}

/**
 * @param {Figure} figure @param {Values} values Those that it was computed for.
 * @param {string} title @param {string} words What the page says under the chart, which may be its key.
 * @param {string[][]} notes A label and its text for each. That of "Link" can be clicked in an SVG.
 * @param {string | undefined} format
 * @returns {Promise<Blob>}
 */
export async function pictureOf(figure, values, title, words, notes, format) {
  const svg = makeSvg("svg", { "font-family": figure.layout.font.family });
  add(svg, "rect", { width: "100%", height: "100%", fill: PAPER });
  let y = write(svg, title, MARGIN - 4, { size: 22, weight: 600, colour: INK });
  y = write(svg, words, y, { size: 14, colour: MUTED }) + 10;
  add(svg, "g", { transform: `translate(0 ${y})` }).append(await plotOf(figure, values));
  y += heightOf(figure) + 6;
  add(svg, "path", { d: `M${MARGIN} ${y}H${WIDTH - MARGIN}`, stroke: RULE });
  y += 8;
  for (const [label, text] of notes) {
    const isLink = label === "Link";
    write(svg, label, y, { size: 12, weight: 600, colour: INK });
    const type = { size: 12, colour: isLink ? BLUE : MUTED, left: MARGIN + 84 };
    y = write(isLink ? add(svg, "a", { href: text }) : svg, text, y, type) + 2;
  }
  const height = Math.ceil(y + MARGIN / 2);
  for (const [name, value] of Object.entries({ width: WIDTH, height, viewBox: `0 0 ${WIDTH} ${height}` }))
    svg.setAttribute(name, String(value));
  const text = new XMLSerializer().serializeToString(svg);
  return format === "png" ? rasterised(text, height) : new Blob([text], { type: "image/svg+xml" });
}

/** @param {string} svg @param {number} height @returns {Promise<Blob>} */
async function rasterised(svg, height) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * WIDTH, PNG_SCALE * height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}
