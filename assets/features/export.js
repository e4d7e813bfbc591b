// Downloads: a chart as a picture or as its data, and a table as CSV.
import { queryOf } from "../core/address.js";
import { figureOf } from "../core/charts.js";
import { showNotices } from "../core/dash.js";
import { make, one, unescaped } from "../core/dom.js";
import { action } from "../core/hooks.js";
import { state } from "../core/state.js";
import { pictureOf } from "./picture.js";
import { aboutView, fetched } from "./share.js";

/** @param {string} title */
const fileName = (title) =>
  `codscope ${title}`
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/-$/, "")
    .slice(0, 80);

/** A leading apostrophe keeps a spreadsheet from running text as a formula. @param {any} value */
function cell(value) {
  if (value === null || value === undefined) return "";
  if (typeof value === "number" || /^[+-]?[0-9.]+$/.test(value)) return String(value);
  const text = /^\s*[=+\-@]/.test(value) ? `'${value}` : value;
  return `"${text.replaceAll('"', '""')}"`;
}

/** @param {Blob} content @param {string} title @param {string | undefined} extension */
function save(content, title, extension) {
  const link = make("a", { href: URL.createObjectURL(content), download: `${fileName(title)}.${extension}` });
  link.click();
  setTimeout(URL.revokeObjectURL, 10000, link.href);
}

/** @param {string[][]} notes @param {unknown[][]} rows */
function csvOf(notes, rows) {
  const lines = [...notes.map(([label, text]) => [`# ${label.toLowerCase()}`, text]), ...rows];
  // A reader that skips comments looks for a bare # at the start of a line.
  const text = lines.map((row, i) =>
    row.map((value, j) => (i < notes.length && !j ? value : cell(value))).join(","),
  );
  return new Blob([`\ufeff${text.join("\r\n")}\r\n`], { type: "text/csv" });
}

/**
 * What a download says of itself. A figure that is not of the link's stock names its own model and source.
 * @param {Loose} about @param {string} [id] @param {Loose} [own] The figure's `meta`.
 */
function notesOn(about, id = "", own = {}) {
  const reads = state.views.find((view) => view.fills?.includes(id))?.reads;
  const settings = Object.entries(about.settings).filter(([name]) => !reads || reads.includes(name));
  return [
    ["Settings", settings.map(([, words]) => words).join(" · ")],
    ["Model", own.model ?? about.model],
    ["Source", own.source ?? about.credit],
    ["Made with", `${about.software}. Scenarios from simple models, not official advice.`],
    ["Link", about.link],
  ].filter(([, text]) => text);
}

/** @param {string} name @param {(button: HTMLElement) => Promise<void>} handler */
function download(name, handler) {
  action(name, (button) =>
    handler(button).catch((error) => showNotices([`Nothing was downloaded. ${error.message}`])),
  );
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

download("export", async (button) => {
  const { format, route } = button.dataset;
  const chart = button.closest(".chart");
  const { id } = one(".plot > [id]", chart);
  const figure = figureOf(id);
  if (!figure) return;
  const about = await aboutView();
  const { meta } = figure.layout;
  const headings = [chart?.closest(".card")?.querySelector("h2"), chart?.querySelector("h3")];
  const heading = headings.flatMap((element) => element?.textContent ?? []).join(": ");
  const title = meta.source || heading.includes(about.stock) ? heading : `${about.stock}. ${heading}`;
  const notes = notesOn(about, id, meta);
  if (format !== "csv") save(await pictureOf(figure, state.page.values, title, notes, format), title, format);
  else if (route) save(await (await fetched(`${route}?${queryOf(state.page.link)}`)).blob(), title, format);
  else save(csvOf([["Title", title], ...notes], chartRows(figure)), title, format);
});

download("table", async (button) => {
  /** @type {HTMLTableElement} */
  const table = one("table", button.parentElement);
  const plain = (/** @type {string} */ text) =>
    /^[+−]?[0-9,.]+$/.test(text) ? text.replace("−", "-").replaceAll(",", "") : text === "–" ? null : text;
  const title = one("caption", table).textContent;
  const rows = [...table.rows].map((row) => [...row.cells].map(({ textContent }) => plain(textContent)));
  save(csvOf([["Title", title], ...notesOn(await aboutView())], rows), title, "csv");
});

action("print", () => window.print());
