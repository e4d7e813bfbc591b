// Sorts a table by a column. Cells with no value go last either way.
import { one } from "../core/dom.js";
import { action } from "../core/hooks.js";

action("sort", (button) => {
  const head = button.closest("th");
  if (!head) return;
  /** @type {HTMLTableSectionElement} */
  const body = one("tbody", head.closest("table"));
  const direction = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of head.parentElement?.children ?? []) other.removeAttribute("aria-sort");
  head.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");

  const textOf = (/** @type {HTMLTableRowElement} */ row) => row.cells[head.cellIndex].textContent;
  const numberOf = (/** @type {HTMLTableRowElement} */ row) =>
    Number(textOf(row).replace("−", "-").replaceAll(",", ""));
  /** @param {HTMLTableRowElement} a @param {HTMLTableRowElement} b */
  const compare = (a, b) =>
    Number(textOf(a) === "–") - Number(textOf(b) === "–") ||
    direction * (numberOf(a) - numberOf(b) || textOf(a).localeCompare(textOf(b)));
  body.append(...[...body.rows].sort(compare));
});
