// Sorts a table by the column that the address names. Cells with no value go last either way.
import { completeLinks } from "../core/address.js";
import { change } from "../core/controls.js";
import { propsOf, setProps } from "../core/dash.js";
import { all, one } from "../core/dom.js";
import { action, on } from "../core/hooks.js";
import { state } from "../core/state.js";

/** @param {any} content Children, as Dash holds them. @returns {string} */
function textOf(content) {
  if (Array.isArray(content)) return content.map(textOf).join("");
  return content?.props ? textOf(content.props.children) : String(content ?? "");
}

/** @param {HTMLTableElement} table */
function sort(table) {
  const { sort: wanted } = state.page.values;
  const direction = wanted.startsWith("-") ? -1 : 1;
  const heads = all("th:has([data-column])", table);
  const column = heads.findIndex((head) => one("button", head).dataset.column === wanted.replace(/^-/, ""));
  for (const head of heads) head.removeAttribute("aria-sort");
  if (column < 0) return;
  heads[column].setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");

  const cellOf = (/** @type {Loose} */ row) => textOf(row.props.children[column]);
  /** Words with an order of their own carry it as `data-rank`. @param {Loose} row */
  const numberOf = (row) =>
    Number(
      row.props.children[column].props.children?.props?.["data-rank"] ??
        cellOf(row).replace("−", "-").replaceAll(",", ""),
    );
  /** Ties go by the rows' names, so that a link always gives the same order. @param {Loose} a @param {Loose} b */
  const compare = (a, b) =>
    Number(cellOf(a) === "–") - Number(cellOf(b) === "–") ||
    direction * (numberOf(a) - numberOf(b) || cellOf(a).localeCompare(cellOf(b))) ||
    textOf(a).localeCompare(textOf(b));
  const { id } = table.tBodies[0];
  setProps(id, { children: propsOf(id).children.toSorted(compare) });
}

function sortAll() {
  /** @type {HTMLTableElement[]} */
  const tables = all("table:has([data-column])");
  tables.forEach(sort);
  if (tables.length) setTimeout(completeLinks); // once React has moved the rows' links
}
on("page", sortAll);
on("view", sortAll);

action("sort", ({ dataset: { column = "" } }) => {
  change({ sort: state.page.values.sort === column ? `-${column}` : column });
  sortAll();
});
