// The readings of each word of a text.

import { ask } from "./api.js";
import { byId, fill, make, prose, word } from "./dom.js";
import { cliticsIn } from "./menus.js";
import { explaining, link, state } from "./state.js";

/** @import { Reading, Word } from "./api.js" */

/**
 * Asks for the readings of a text, showing progress for as long as the lexicon is being indexed.
 * @param {string} text
 * @param {AbortSignal} signal
 * @returns {Promise<import("./dom.js").Child[]>}
 */
export async function readingsView(text, signal) {
  let analysis = await ask("analyze", { text }, signal);
  while (!analysis.ready) {
    fill(byId("readings"), [make("p", "hint", "Indexing the lexicon ", make("progress", { max: "100", value: `${analysis.percent}` }))]);
    analysis = await ask("analyze", { text }, signal);
  }
  return [
    analysis.words.length === 0 && make("p", "hint", "There is no word in that text."),
    ...analysis.words.map(wordView),
    ...analysis.warnings.map((warning) => make("p", "hint", ...prose(warning))),
  ];
}

/** @param {Word} entry */
function wordView(entry) {
  const table = make("table", "plain",
    make("thead", {}, make("tr", {}, ...["In full", "Lemma", "Features"].map((title) => make("th", { scope: "col" }, title)))),
    make("tbody", {}, ...entry.readings.map(readingView)));
  return make("section", "reading",
    make("h2", "headword", word(entry.word)),
    entry.readings.length ? make("div", "scroller", table) : make("p", "faint", "No reading, listed or guessed."),
    entry.omitted > 0 && make("p", "faint", `${entry.omitted} more, which morphe analyze lists.`));
}

/** @param {Reading} reading */
function readingView({ lemma, features, form, guess }) {
  const change = { ...explaining(features, form), lemma, features: cliticsIn(features) };
  const explain = link(change, "form", word(form));
  Object.assign(explain.dataset, { lemma, cell: change.cell, form });
  return make("tr", guess ? "guess" : {},
    make("td", {}, explain),
    make("td", {}, link({ ...change, view: "" }, "lemma", word(lemma)), guess && make("span", "faint", " guess")),
    make("td", "tags", ...prose(features)));
}

/** Marks the reading that is being explained. */
export function markChosenReading() {
  const { lemma, cell, form } = state();
  for (const element of byId("readings").querySelectorAll("a")) {
    const { dataset } = element;
    element.ariaCurrent = dataset.lemma === lemma && dataset.cell === cell && dataset.form === form ? "true" : null;
  }
}
