// Lines of the description's files.

import { ask } from "./api.js";
import { byId, fill, make, panel, prose } from "./dom.js";

/** @import { Excerpt, Position } from "./api.js" */

const dialog = /** @type {HTMLDialogElement} */ (byId("source"));
const textPanel = panel("source-text");
let openings = 0;

byId("source-close").addEventListener("click", () => dialog.close());
dialog.addEventListener("click", (event) => {
  if (event.target === dialog) dialog.close();
});

/** @param {string} file */
export function shortName(file) {
  return file.replace(/^.*[/\\]/, "");
}

/**
 * Makes a button that opens a file at a line, or nothing for a place in no file.
 * @param {Position} at
 */
export function sourceLink(at) {
  if (!at.file) return null;
  const button = make("button", { type: "button", class: "at", title: `${at.file}:${at.line}` }, `${shortName(at.file)}:${at.line}`);
  button.addEventListener("click", () => open(at));
  return button;
}

/** @param {Position} at */
async function open(at) {
  fill(byId("source-title"), [`${at.file}:${at.line}`]);
  fill(byId("source-text"), []);
  dialog.showModal();
  await textPanel([++openings], async (signal) => {
    const excerpt = await ask("source", { file: at.file, line: `${at.line}` }, signal);
    return [excerpt.header ? rowView(excerpt.header, excerpt.lines[at.line - excerpt.first] ?? "") : null, excerptView(excerpt, at.line)];
  });
  dialog.querySelector(".here")?.scrollIntoView({ block: "center" });
}

/**
 * Names the cells of a lexicon's row, since its header is far away.
 * @param {string} header
 * @param {string} row
 */
function rowView(header, row) {
  const names = header.split("\t");
  if (names.length < 2 || !names.some((name) => name.trim().toLowerCase() === "lemma")) return null;
  return make("p", "lexicon-row", ...row.split("\t").map((value, i) => value && make("span", "chip", `${names[i] ?? "?"}: `, make("bdi", {}, value))));
}

/**
 * Shows numbered lines without the indentation that they share, or the room that aligns their comments.
 * @param {Excerpt} excerpt
 * @param {number} here the line to mark
 */
export function excerptView(excerpt, here) {
  const margin = Math.min(...excerpt.lines.filter((line) => line.trim()).map((line) => line.search(/[^ ]/)));
  /** @param {string} line */
  const tidy = (line) => line.slice(margin).replace(/(?<=[)}\]]) {2,}(?=[;#])/, " ");
  return make("div", "code", ...excerpt.lines.map((line, i) => make("div",
    { class: excerpt.first + i === here ? "here" : "", "data-line": `${excerpt.first + i}` }, make("code", {}, ...prose(tidy(line))))));
}
