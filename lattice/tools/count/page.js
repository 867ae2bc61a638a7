// Sorts the frequency list by a column, and filters it by a word or a category.

const table = document.querySelector("table");
const [filters, search, category, matching] = ["filters", "search", "category", "matching"].map((id) =>
  document.getElementById(id),
);

// A search ignores capitals and accents.
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function filter(entries) {
  const wanted = folded(search.value.trim());
  let count = 0;
  for (const { body, cells, words } of entries) {
    body.hidden = !words.includes(wanted) || (category.value !== "" && cells[1] !== category.value);
    count += !body.hidden;
  }
  matching.textContent = count === entries.length ? "" : `${count} of ${entries.length}`;
}

function sort(entries, heading) {
  const column = heading.cellIndex;
  const isNumber = heading.classList.contains("number");
  const before = heading.getAttribute("aria-sort");
  const descends = before ? before === "ascending" : isNumber;
  const number = (cell) => parseFloat(cell.replaceAll(",", ""));
  const compare = isNumber ? (one, other) => number(one) - number(other) : new Intl.Collator().compare;
  const sorted = [...entries].sort((one, other) => compare(one.cells[column], other.cells[column]) * (descends ? -1 : 1));
  table.querySelector("[aria-sort]").removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", descends ? "descending" : "ascending");
  // Rows leave a table far more quickly from its end than from its middle.
  while (table.lastChild !== table.tHead) table.lastChild.remove();
  for (const { body } of sorted) table.append(body);
}

if (table) {
  const entries = [...table.tBodies].map((body) => {
    const cells = [...body.rows[0].cells].map((cell) => cell.textContent);
    const variants = [...body.querySelectorAll(".variants bdi")].map((variant) => variant.textContent);
    return { body, cells, words: folded([cells[0], ...variants].join("\n")) };
  });
  filters.hidden = false;
  filters.addEventListener("input", () => filter(entries));
  category.addEventListener("change", () => filter(entries));
  for (const heading of table.tHead.rows[0].cells) heading.addEventListener("click", () => sort(entries, heading));
}
