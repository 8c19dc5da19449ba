// @ts-check
// The report's table, and the choosing of a sample. Users' text reaches the page only as text nodes.

/**
 * @typedef {{ group: string, name: string, isNumber: boolean, isResult: boolean }} Column
 * @typedef {[kind: string, text: string, source: string]} Line
 * @typedef {number[]} Path  x, y, x, y and so on, in a chart's pixels
 * @typedef {object} Row
 * @property {number} number
 * @property {string} name
 * @property {string} standing
 * @property {string[]} cells  one for each of the table's columns
 * @property {string[]} input  one for each of the input's columns
 * @property {number[]} reasons  indexes of lines
 * @property {number[][]} explanations  for each system, indexes of lines
 * @property {Path[][]} traces  for each chart, its point or curve and then its guides
 */

const PAGE = 50;
const REACH = 9;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {{ columns: Column[], inputColumns: string[], systems: string[], lines: Line[], rows: Row[] }} */
const data = JSON.parse(byId("data").textContent ?? "");
const filter = /** @type {HTMLInputElement} */ (byId("filter"));
const standing = /** @type {HTMLSelectElement} */ (byId("standing"));
const charts = [...document.querySelectorAll("figure")].map((figure) => {
  const svg = /** @type {SVGSVGElement} */ (figure.querySelector("svg"));
  return { figure, svg, overlay: svg.appendChild(document.createElementNS("http://www.w3.org/2000/svg", "g")) };
});
const collator = new Intl.Collator("en", { numeric: true });

/** The column is -1 for the row's number. */
let order = { column: -1, sign: 1 };
let shown = data.rows;
let page = 0;
/** @type {Row | undefined} */
let chosen;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {string} className @param {(Node | string)[]} children
 */
function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/** Only long text is broken across lines. @param {Column} column @param {string} text */
const classOf = (column, text) => (text.length > 16 ? "words" : column.isNumber ? "number" : "");

function showHeadings() {
  const [groups, names] = [make("tr", "groups"), make("tr", "")];
  [{ group: "", name: "Row", isNumber: true, isResult: false }, ...data.columns].forEach((column, i) => {
    const last = groups.cells[groups.cells.length - 1];
    if (last?.textContent === column.group) last.colSpan++;
    else groups.append(make("th", "", column.group));
    const heading = names.appendChild(make("th", classOf(column, column.name), make("button", "", column.name)));
    heading.onclick = () => {
      order = { column: i - 1, sign: order.column === i - 1 ? -order.sign : 1 };
      for (const other of names.cells) other.ariaSort = null;
      heading.ariaSort = order.sign > 0 ? "ascending" : "descending";
      select();
    };
  });
  byId("headings").append(groups, names);
}

/** Numbers come before text, and blanks last whichever way the column is sorted. @param {Row} a @param {Row} b */
function compare(a, b) {
  if (order.column < 0) return order.sign * (a.number - b.number);
  const [x, y] = [a.cells[order.column], b.cells[order.column]];
  const rank = (/** @type {string} */ text) => (text === "" ? 2 : Number.isFinite(+text) ? 0 : 1);
  return rank(x) - rank(y) || order.sign * (rank(x) === 0 ? +x - +y : collator.compare(x, y));
}

function select() {
  const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
  const text = (/** @type {Row} */ row) =>
    [row.number, ...row.cells, ...row.input, ...row.reasons.map((line) => data.lines[line][1])].join("\n").toLowerCase();
  shown = data.rows
    .filter((row) => (standing.value === "attention" ? row.standing !== "ok" : [row.standing, ""].includes(standing.value)))
    .filter((row) => words.every((word) => text(row).includes(word)))
    .sort(compare);
  showPage((page = 0));
}

/** @param {number} number @param {number} size */
function showPage(number, size = PAGE) {
  const rows = shown.slice(number * size, (number + 1) * size);
  byId("rows").replaceChildren(...rows.map((row) => {
    const cells = data.columns.map((column, i) => make("td", classOf(column, row.cells[i]), row.cells[i]));
    const line = make("tr", row.standing, make("td", "number", make("button", "", String(row.number))), ...cells);
    line.dataset.row = String(row.number);
    line.classList.toggle("chosen", row === chosen);
    return line;
  }));
  const [first, last, all, listed] = [number * size + 1, number * size + rows.length, shown.length, data.rows.length]
    .map((count) => count.toLocaleString("en"));
  const filtered = all === listed ? "" : `, filtered from ${listed}`;
  byId("count").textContent = rows.length ? `${first}–${last} of ${all}${filtered}` : "No rows match";
  byId("previous").toggleAttribute("disabled", number === 0);
  byId("next").toggleAttribute("disabled", (number + 1) * size >= shown.length);
}

/** Paper cannot scroll, so it gets every row, and the table's least width in ems by which to size its text. */
function showAll() {
  showPage(0, shown.length);
  const table = /** @type {HTMLElement} */ (byId("rows").parentElement);
  table.style.width = "0";
  table.style.setProperty("--ems", String(table.offsetWidth / parseFloat(getComputedStyle(table).fontSize)));
  table.style.width = "";
}

/** @param {string[][]} pairs */
const facts = (pairs) =>
  make("dl", "facts", ...pairs.filter(([, value]) => value)
    .flatMap(([name, value]) => [make("dt", "", name), make("dd", "", value)]));

/** @param {number[]} explanation @param {number} system */
function explain(explanation, system) {
  const of = (/** @type {string} */ kind) => explanation.map((line) => data.lines[line]).filter((line) => line[0] === kind);
  return make("section", "",
    make("h3", "", data.systems[system]),
    facts(of("output").map(([, value, name]) => [name, value])),
    make("ol", "", ...of("step").map(([, text, source]) => make("li", "", text, make("small", "", source)))),
    ...of("advice").map(([, text]) => make("p", "advice", text)));
}

/** A link to a row's test sheet, and a button that prints it alone. @param {Row} row */
function sheetLinks(row) {
  const sheet = document.getElementById(`sheet-${row.number}`);
  if (!sheet) return "";
  const [link, button] = [make("a", "", "Test sheet"), make("button", "", "Print it")];
  link.href = `#${sheet.id}`;
  button.onclick = () => {
    document.querySelector(".sheet.chosen")?.classList.remove("chosen");
    sheet.classList.add("chosen");
    document.body.classList.add("one-sheet");
    print();
  };
  return make("p", "sheet-links", link, " ", button);
}

/** @param {Row | undefined} row @param {number} others  the count of other samples at the same place */
function choose(row, others = 0) {
  chosen = row;
  for (const line of byId("rows").querySelectorAll("tr")) line.classList.toggle("chosen", line.dataset.row === `${row?.number}`);
  charts.forEach(({ overlay }, chart) => {
    const [points = [], ...guides] = row?.traces[chart] ?? [];
    const rings = points.map((x, i) =>
      (i % 2 ? "" : `<circle cx="${x}" cy="${points[i + 1]}" r="${points.length > 2 ? 3 : 8}"/>`));
    const lines = guides.map((guide) => `<polyline class="guide" points="${guide}"/>`);
    overlay.innerHTML = `<g class="chosen">${lines.join("")}<polyline points="${points}"/>${rings.join("")}</g>`;
  });
  byId("sample").classList.toggle("open", row !== undefined);
  if (!row) return byId("sample").replaceChildren(hint);

  const close = make("button", "close", "Close");
  close.onclick = () => choose(undefined);
  const results = data.columns.flatMap((column, i) =>
    (column.isResult ? [[`${column.group}: ${column.name}`, row.cells[i]]] : []));
  const place = `Row ${row.number}.${others ? ` ${others} more here: choose the place again for the next.` : ""}`;
  byId("sample").replaceChildren(
    close, make("h2", "", row.name), make("p", "note", place), sheetLinks(row),
    ...row.reasons.map((line) => make("p", `reason ${data.lines[line][0]}`, data.lines[line][1])),
    ...row.explanations.map(explain),
    make("section", "", make("h3", "", "Values used"), facts(results)),
    make("section", "", make("h3", "", "As given"), facts(data.inputColumns.map((name, i) => [name, row.input[i]]))));
  byId("sample").scrollTop = 0;
}

/** @param {Path} path @param {DOMPoint} to */
function distance(path, to) {
  let least = Infinity;
  for (let i = 0; i < path.length; i += 2) {
    const [x, y] = [to.x - path[i], to.y - path[i + 1]];
    const [dx, dy] = [(path[i + 2] ?? path[i]) - path[i], (path[i + 3] ?? path[i + 1]) - path[i + 1]];
    const along = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
    least = Math.min(least, Math.hypot(x - along * dx, y - along * dy));
  }
  return least;
}

/** The rows that are nearest the pointer, if they are within reach. @param {number} chart @param {MouseEvent} event */
function rowsAt(chart, event) {
  const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(charts[chart].svg.getScreenCTM()?.inverse());
  const distances = data.rows.map((row) => distance(row.traces[chart][0] ?? [], at));
  const least = Math.min(REACH, ...distances);
  return data.rows.filter((_, i) => distances[i] <= least + 0.01);
}

/** @param {(typeof charts)[number]} chart */
function save({ figure, svg }) {
  const copy = /** @type {SVGSVGElement} */ (svg.cloneNode(true));
  copy.lastChild?.remove();
  const link = make("a", "");
  link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" }));
  link.download = `${figure.dataset.name}.svg`;
  link.click();
}

const hint = /** @type {Element} */ (byId("sample").firstElementChild);
charts.forEach((chart, i) => {
  chart.figure.querySelector("button")?.addEventListener("click", () => save(chart));
  chart.svg.onmousemove = (event) => chart.figure.classList.toggle("near", rowsAt(i, event).length > 0);
  chart.svg.onclick = (event) => {
    const rows = rowsAt(i, event);
    if (rows.length) choose(rows[(rows.findIndex((row) => row === chosen) + 1) % rows.length], rows.length - 1);
  };
});
document.addEventListener("click", (event) => {
  const number = /** @type {Element} */ (event.target).closest("[data-row]")?.getAttribute("data-row");
  if (!number) return;
  event.preventDefault();
  choose(data.rows.find((row) => row.number === +number));
});
document.addEventListener("keydown", (event) => event.key === "Escape" && choose(undefined));
filter.oninput = standing.onchange = select;
byId("previous").onclick = () => showPage(--page);
byId("next").onclick = () => showPage(++page);
window.onbeforeprint = showAll;
window.onafterprint = () => {
  document.body.classList.remove("one-sheet");
  showPage(page);
};
showHeadings();
select();
