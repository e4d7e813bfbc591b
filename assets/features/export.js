// Downloads: a chart as a picture or as its data, and a table as CSV.
import { queryOf } from "../core/address.js";
import { figureOf } from "../core/charts.js";
import { showNotices } from "../core/dash.js";
import { all, one, saveAs, unescaped, whileWaiting } from "../core/dom.js";
import { action } from "../core/hooks.js";
import { state } from "../core/state.js";
import { answered, linkShownBy } from "../core/views.js";
import { pictureOf } from "./picture.js";
import { aboutView, fetched } from "./share.js";

/** @param {string} title */
const fileName = (title) =>
  `codscope ${title}`
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/-$/, "")
    .slice(0, 80);

/** An apostrophe keeps text from being run, as in components/ui/spreadsheet.py. @param {any} value */
function cell(value) {
  if (value === null || value === undefined) return "";
  if (typeof value === "number" || /^[+-]?[0-9.]+$/.test(value)) return String(value);
  const text = String(value).replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return `"${text.replaceAll('"', '""')}"`;
}

/** @param {Blob} content @param {string} title @param {string | undefined} extension */
const save = (content, title, extension) => saveAs(content, `${fileName(title)}.${extension}`);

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
 * @param {Loose} about @param {string[] | null | undefined} reads @param {Loose} [own] The figure's `meta`.
 */
function notesOn(about, reads, own = {}) {
  const settings = Object.entries(about.settings).filter(
    ([name]) => (!reads || reads.includes(name)) && !own.ignores?.includes(name),
  );
  return [
    ["Settings", settings.map(([, words]) => words).join(" · ")],
    ["Model", own.model ?? about.model],
    ["Source", own.source ?? about.credit],
    ["Made with", `${about.software}. Scenarios from simple models, not official advice.`],
    ["Link", about.link],
  ].filter(([, text]) => text);
}

/**
 * A download waits for any answer that is due. It then takes its content and its link at one moment, both from
 * that answer, so that the caption is true whatever the controls do next.
 * @param {string} name @param {(button: HTMLElement) => string} placeOf The id of what holds the content.
 * @param {(button: HTMLElement, id: string, link: Link, view?: View) => Promise<void>} handler
 */
function download(name, placeOf, handler) {
  action(name, (button) =>
    whileWaiting(button, async () => {
      const [id, { path }] = [placeOf(button), state.page];
      try {
        const view = await answered(id);
        if (path !== state.page.path || !document.getElementById(id))
          throw new Error("The page has changed.");
        if (view?.answer?.error || view?.answer?.stopped)
          throw new Error(view.answer.error ?? "There is no result for these settings.");
        await handler(button, id, { path, values: linkShownBy(view) }, view);
      } catch (error) {
        showNotices([`Nothing was downloaded. ${/** @type {Error} */ (error).message}`]);
      }
    }),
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

download(
  "export",
  (button) => one(".plot > [id]", button.closest(".chart")).id,
  async ({ dataset: { format, route } }, id, link, view) => {
    const [figure, chart] = [figureOf(id), one(`#${id}`).closest(".chart")];
    if (!figure) throw new Error("There is no result for these settings.");
    const values = { ...state.page.values };
    const headings = [chart?.closest(".card")?.querySelector("h2"), chart?.querySelector("h3")];
    const heading = headings.flatMap((element) => element?.textContent ?? []).join(": ");
    const about = await aboutView(link);
    const { meta } = figure.layout;
    // A figure that names its own source is not of the link's stock, and may name its subject too.
    const subject = meta.subject ?? (meta.source ? "" : about.stock);
    const title = heading.includes(subject) ? heading : `${subject}. ${heading}`;
    const words = [meta.caption ?? meta.summary, chart?.querySelector(":scope > .note")?.textContent];
    const notes = notesOn(about, view?.reads, meta);
    if (format !== "csv")
      save(await pictureOf(figure, values, title, words.join(" "), notes, format), title, format);
    else if (route) save(await (await fetched(`${route}?${queryOf(link.values)}`)).blob(), title, format);
    else save(csvOf([["Title", title], ...notes], chartRows(figure)), title, format);
  },
);

const TABLES = '[data-action="table"]';

download(
  "table",
  (button) => button.closest("[id]")?.id ?? "",
  async (button, id, link, view) => {
    // An answer or a new layout may have replaced the button, with its table.
    const again = button.isConnected ? [button] : all(TABLES, one(`#${id}`));
    if (again.length !== 1) throw new Error("The page has changed.");
    /** @type {HTMLTableElement} */
    const table = one("table", again[0].parentElement);
    const plain = (/** @type {string} */ text) =>
      /^[+−]?[0-9,.]+$/.test(text) ? text.replace("−", "-").replaceAll(",", "") : text === "–" ? null : text;
    const title = one("caption", table).textContent;
    const rows = [...table.rows].map((row) => [...row.cells].map(({ textContent }) => plain(textContent)));
    save(csvOf([["Title", title], ...notesOn(await aboutView(link), view?.reads)], rows), title, "csv");
  },
);
