// A paradigm as tables. The server has decided what goes where.

import { byId, counted, make, prose, word } from "./dom.js";
import { sourceLink } from "./source.js";
import { explaining, link, noDetail, state } from "./state.js";

/** @import { Cell, Change, Paradigm, Table } from "./api.js" */
/** @import { Child } from "./dom.js" */

/**
 * @param {string} typed
 * @param {string[]} lemmas
 * @returns {Child[]}
 */
export function suggestionsView(typed, lemmas) {
  const others = lemmas.filter((lemma) => lemma !== typed);
  if (!others.length) return [];
  return [make("span", "faint", "In the lexicon:"), ...others.map((lemma) => link({ ...noDetail, lemma }, "", word(lemma)))];
}

/**
 * @param {Paradigm} paradigm
 * @returns {Child[]}
 */
export function paradigmView(paradigm) {
  const base = paradigm.entry[0];
  const dir = paradigm.rightToLeft ? "rtl" : "ltr";
  const changed = new Map(paradigm.changes.map((change) => [change.features, change]));
  return [
    make("h2", { class: "headword", dir }, word(base?.value ?? paradigm.lemma), make("bdi", "common", paradigm.common.join(", ")),
      make("span", { class: "faint", dir: "ltr" }, ...prose(base?.reason ?? ""), " ", base?.at && sourceLink(base.at))),
    changed.size > 0 && changesView(paradigm.changes),
    make("div", { class: "tables", dir }, ...paradigm.tables.map((table) => tableView(table, changed))),
  ];
}

/** @param {Change[]} changes */
function changesView(changes) {
  const mostOpen = 8;
  /** @param {string[]} forms */
  const list = (forms) => (forms.length ? forms.flatMap((form, i) => [i > 0 && ", ", word(form)]) : ["no form"]);
  const rows = changes.map((change) => make("tr", {},
    make("td", {}, link(explaining(change.features, ""), "tags", change.features || "(no features)")),
    make("td", {}, make("del", {}, ...list(change.was))),
    make("td", {}, "→"),
    make("td", {}, make("ins", {}, ...list(change.now)))));
  const details = make("details", { id: "changes", class: "notice" },
    make("summary", {}, `The last save changed ${counted(changes.length, "cell")}`), make("table", "plain", ...rows));
  details.open = changes.length <= mostOpen;
  return details;
}

/**
 * Counts the items from one on that are the same as it; 0 if the one before is too, and so already spans it.
 * @template T
 * @param {T[]} items
 * @param {number} index
 * @param {(a: T, b: T) => boolean} same
 */
function run(items, index, same) {
  if (index > 0 && same(items[index - 1], items[index])) return 0;
  let end = index + 1;
  while (end < items.length && same(items[index], items[end])) end++;
  return end - index;
}

/**
 * Compares headings down to a level. A heading's last label is its own, and is never shared.
 * @param {number} level
 * @returns {(a: string[], b: string[]) => boolean}
 */
function sameTo(level) {
  return (a, b) => level < Math.min(a.length, b.length) - 1 && a.slice(0, level + 1).every((label, i) => label === b[i]);
}

/** @param {Table} table */
function headView(table) {
  const depth = Math.max(...table.columns.map((heading) => heading.length));
  return make("thead", {}, ...Array.from({ length: depth }, (_, level) => make("tr", {},
    level === 0 && make("td", { colspan: `${table.rows[0].labels.length}`, rowspan: `${depth}` }),
    ...table.columns.map((heading, i) => {
      const span = run(table.columns, i, sameTo(level));
      const rowspan = `${level === heading.length - 1 ? depth - level : 1}`;
      return span > 0 && level < heading.length && make("th", { scope: "col", colspan: `${span}`, rowspan }, make("bdi", {}, heading[level]));
    }))));
}

/**
 * @param {Table} table
 * @param {Map<string, Change>} changed
 */
function tableView(table, changed) {
  const labels = table.rows.map((row) => row.labels);
  const columns = table.columns.map((_, column) => table.rows.map((row) => row.cells[column]));
  const rows = table.rows.map((row, r) => make("tr", run(labels, r, sameTo(0)) > 0 && row.labels.length > 1 ? "group" : {},
    ...row.labels.map((label, level) => {
      const span = run(labels, r, sameTo(level));
      return span > 0 && make("th", { scope: "row", rowspan: `${span}` }, make("bdi", {}, label));
    }),
    ...row.cells.map((cell, c) => {
      const span = run(columns[c], r, (a, b) => a !== null && a.features === b?.features);
      if (!cell) return make("td", "none", "—");
      return span > 0 && cellView(cell, changed.get(cell.features), { rowspan: `${span}`, "data-row": `${r}`, "data-column": `${c}` });
    })));
  const element = make("table", "grid",
    table.title.length > 0 && make("caption", {}, make("bdi", {}, table.title.join(", "))), headView(table), make("tbody", {}, ...rows));
  connectArrows(element);
  return make("div", "scroller", element);
}

/**
 * @param {Cell} cell
 * @param {Change | undefined} change
 * @param {Record<string, string>} attributes
 */
function cellView(cell, change, attributes) {
  return make("td", { ...attributes, class: change ? "changed" : "" }, ...cell.forms.map((form, i) => {
    const element = link(explaining(cell.features, form), i ? "form variant" : "form", word(form || "∅"));
    element.title = cell.features + (change ? `, was ${change.was.join(", ") || "no form"}` : "");
    Object.assign(element.dataset, { cell: cell.features || ";", form });
    return element;
  }));
}

/**
 * Makes a table one stop for the Tab key, inside which the arrow keys move.
 * @param {HTMLTableElement} table
 */
function connectArrows(table) {
  const forms = [...table.querySelectorAll("a")];
  /** @param {HTMLElement} form */
  const placeOf = (form) => ({ row: Number(form.parentElement?.dataset.row), column: Number(form.parentElement?.dataset.column) });
  /** @param {EventTarget | null} stop */
  const setStop = (stop) => forms.forEach((form) => (form.tabIndex = form === stop ? 0 : -1));
  setStop(forms[0]);
  table.addEventListener("focusin", (event) => setStop(event.target));
  table.addEventListener("keydown", (event) => {
    const from = forms.find((form) => form === event.target);
    if (!from || !event.key.startsWith("Arrow") || event.altKey || event.metaKey) return;
    event.preventDefault();
    const { row, column } = placeOf(from);
    if (event.key === "ArrowUp" || event.key === "ArrowDown") {
      const inColumn = forms.filter((form) => placeOf(form).column === column);
      inColumn[inColumn.indexOf(from) + (event.key === "ArrowUp" ? -1 : 1)]?.focus();
      return;
    }
    const step = (event.key === "ArrowRight") === (getComputedStyle(table).direction === "ltr") ? 1 : -1;
    const beside = forms.filter((form) => placeOf(form).column === column + step);
    beside.sort((a, b) => Math.abs(placeOf(a).row - row) - Math.abs(placeOf(b).row - row))[0]?.focus();
  });
}

let lastChosen = "";

/** Marks the form that is being explained, and brings it into view if it is a new one. */
export function markChosenForm() {
  const { cell, form } = state();
  const forms = [...byId("paradigm").querySelectorAll("a")];
  const inCell = forms.filter((element) => element.dataset.cell === cell);
  const chosen = inCell.find((element) => element.dataset.form === form) ?? inCell[0];
  for (const element of forms) element.ariaCurrent = element === chosen ? "true" : null;
  if (chosen && lastChosen !== cell) chosen.scrollIntoView({ block: "nearest", inline: "nearest" });
  lastChosen = chosen ? cell : "";
}
