// Sorts a table by a column. Cells with no value go last either way.
window.codscope.actions.sort = (button) => {
  const head = button.closest("th");
  const table = head.closest("table");
  const direction = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of head.parentElement.children) other.removeAttribute("aria-sort");
  head.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");

  const textOf = (row) => row.cells[head.cellIndex].textContent;
  const numberOf = (row) => Number(textOf(row).replace("−", "-").replaceAll(",", ""));
  const compare = (a, b) =>
    (textOf(a) === "–") - (textOf(b) === "–") || direction * (numberOf(a) - numberOf(b) || textOf(a).localeCompare(textOf(b)));
  table.tBodies[0].append(...[...table.tBodies[0].rows].sort(compare));
};
