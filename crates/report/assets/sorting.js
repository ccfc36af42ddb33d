// Sorts any table by the heading that is clicked.

const collator = new Intl.Collator("en", { numeric: true });

/** @param {HTMLTableCellElement} heading */
function sortBy(heading) {
  const table = /** @type {HTMLTableElement} */ (heading.closest("table"));
  const numeric = heading.classList.contains("number");
  const descending = heading.ariaSort ? heading.ariaSort === "ascending" : numeric;
  for (const other of table.querySelectorAll("thead th")) other.ariaSort = null;
  heading.ariaSort = descending ? "descending" : "ascending";

  const rows = [...table.tBodies[0].rows].map((row) => {
    const cell = row.cells[heading.cellIndex];
    return { row, key: cell.dataset.value ?? cell.textContent ?? "" };
  });
  rows.sort((a, b) => {
    // Blank cells go last, either way.
    if (!a.key || !b.key) return Number(!a.key) - Number(!b.key);
    const order = numeric ? Number(a.key) - Number(b.key) : collator.compare(a.key, b.key);
    return descending ? -order : order;
  });
  for (const { row } of rows) table.tBodies[0].append(row);
}

for (const heading of document.querySelectorAll("th")) {
  if (heading.scope === "col") heading.addEventListener("click", () => sortBy(heading));
}
