// Downloads made in the browser: a chart as an image or as its data, and a table as CSV.
import { figureOf, fitted } from "../core/charts.js";
import { one, unescaped } from "../core/dom.js";
import { action } from "../core/hooks.js";

const [WIDTH, HEIGHT] = [1100, 640];

/** @param {string} title */
const fileName = (title) =>
  `codscope ${title}`
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/-$/, "")
    .slice(0, 80);
/** @param {string} text */
const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** A leading apostrophe keeps a spreadsheet from running text as a formula. @param {any} value */
function cell(value) {
  if (value === null || value === undefined) return "";
  if (typeof value === "number" || /^[+-]?[0-9.]+$/.test(value)) return String(value);
  const text = /^\s*[=+\-@]/.test(value) ? `'${value}` : value;
  return `"${text.replaceAll('"', '""')}"`;
}

/** @param {string} title @param {unknown[][]} rows */
function saveCsv(title, rows) {
  const text = [["# link", location.href], ...rows].map((row) => row.map(cell).join(",")).join("\r\n");
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([`\ufeff${text}\r\n`], { type: "text/csv" }));
  link.download = `${fileName(title)}.csv`;
  link.click();
  setTimeout(URL.revokeObjectURL, 10000, link.href);
}

/** @param {Figure} figure */
function chartRows({ data, layout }) {
  const rows = [
    ["series", layout.xaxis.title?.text || "x", layout.yaxis.title?.text || "y", "value or note"],
  ];
  for (const trace of data.filter(({ meta, type }) => !meta?.head && type !== "contour" && !meta?.scenery)) {
    const name = unescaped(trace.name);
    if (trace.z) {
      for (const [row, y] of trace.y.entries()) {
        for (const [column, x] of trace.x.entries()) rows.push([name, x, y, trace.z[row][column]]);
      }
    } else {
      const edge = (/** @type {number} */ i) =>
        trace.fill !== "toself" ? "" : i < trace.x.length / 2 ? ", upper edge" : ", lower edge";
      // A point drawn at the edge of the chart keeps its true value in customdata.
      const y = (/** @type {number} */ i) =>
        typeof trace.customdata?.[i] === "number" ? trace.customdata[i] : trace.y[i];
      const notes = trace.hovertext ?? trace.text;
      for (const [i, x] of trace.x.entries())
        rows.push([name + edge(i), x, y(i), notes && unescaped(String(notes[i]))]);
    }
  }
  for (const shape of layout.shapes.filter((/** @type {Loose} */ { type }) => type === "line")) {
    rows.push([
      shape.name,
      shape.xref === "paper" ? null : shape.x0,
      shape.yref === "paper" ? null : shape.y0,
    ]);
  }
  return rows;
}

/** @param {string} title @param {Figure} figure @param {string | undefined} format */
function saveImage(title, figure, format) {
  const layout = structuredClone(figure.layout);
  Object.assign(layout.margin, { t: 90, b: 100 });
  layout.showlegend = true;
  layout.legend = { orientation: "h", x: 0, y: -0.12 };
  const subtitle = { text: escaped(`${document.title}. Scenarios, not official advice.`) };
  layout.title = { text: escaped(title), subtitle, x: 0.02, xanchor: "left" };
  const traces = figure.data.filter((trace) => !trace.meta?.head);
  const data = traces.map((trace, i) =>
    traces.findIndex(({ name }) => name === trace.name) < i ? { ...trace, showlegend: false } : trace,
  );
  const picture = fitted({ data, layout }, { id: null, width: WIDTH, height: HEIGHT, purpose: "export" });
  return window.Plotly.downloadImage(picture, {
    format,
    width: WIDTH,
    height: HEIGHT,
    scale: format === "png" ? 2 : 1,
    filename: fileName(title),
  });
}

action("export", (button) => {
  const chart = button.closest(".chart");
  const figure = figureOf(one(".plot > [id]", chart).id);
  const headings = [chart?.closest(".card")?.querySelector("h2"), chart?.querySelector("h3")];
  const title = headings
    .filter(Boolean)
    .map((heading) => heading?.textContent)
    .join(": ");
  if (!figure) return;
  if (button.dataset.format === "csv") saveCsv(title, chartRows(figure));
  else saveImage(title, figure, button.dataset.format);
});

action("table", (button) => {
  /** @type {HTMLTableElement} */
  const table = one("table", button.parentElement);
  const plain = (/** @type {string} */ text) =>
    /^[+−]?[0-9,.]+$/.test(text) ? text.replace("−", "-").replaceAll(",", "") : text === "–" ? null : text;
  saveCsv(
    one("caption", table).textContent,
    [...table.rows].map((row) => [...row.cells].map(({ textContent }) => plain(textContent))),
  );
});

action("print", () => window.print());
