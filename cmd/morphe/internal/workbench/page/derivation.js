// How a form came about, step by step.

import { counted, errorNote, make, prose, word } from "./dom.js";
import { excerptView, sourceLink } from "./source.js";
import { link, nodeLink, state } from "./state.js";

/** @import { Branch, Derivation, Explanation, Finding, NestedDerivation, Segment, Step } from "./api.js" */
/** @import { Child } from "./dom.js" */

/** Whether the steps that did nothing are shown, which holds from one form to the next. */
let showsIdle = false;

/**
 * @param {Explanation} explanation
 * @param {Derivation} derivation
 * @returns {Child[]}
 */
export function derivationView(explanation, derivation) {
  const variants = explanation.derivations.filter((other) => other !== derivation);
  const outcome = { ok: word(derivation.form), gap: "No such form" }[explanation.status] ?? "The request fails";
  return [
    make("h2", "headword", outcome),
    make("p", "tags", ...prose(state().cell === ";" ? "" : state().cell)),
    explanation.status === "ok" && segmentsView(explanation.segments[derivation.form] ?? []),
    explanation.status === "error" && errorNote(explanation.message),
    variants.length > 0 && make("p", "variants", "Also ", ...variants.map(({ form }) => link({ form }, "", word(form)))),
    make("h3", {}, "Path"),
    ...pathView(derivation),
    ...stepsView(explanation, derivation),
    make("h3", {}, "Features"),
    make("table", "plain findings", ...derivation.features.map(findingView)),
  ];
}

/** @param {Derivation} derivation */
function pathView(derivation) {
  const path = derivation.path.map((branch) => branch.node);
  return [
    make("ol", "path", make("li", {}, nodeLink("*")),
      ...derivation.path.map((branch, i) => make("li", { title: branch.tests }, nodeLink(branch.node, path.slice(0, i + 1))))),
    ...(derivation.refused ? [make("h3", {}, "No child fits"), refusedView(derivation.refused, path)] : []),
  ];
}

/**
 * Shows a request that a step put to the description itself, folded away.
 * @param {Explanation} explanation
 * @param {NestedDerivation} nested
 */
function nestedView(explanation, nested) {
  const heading = [`${nested.operation}s `, word(nested.lemma)];
  if (nested.bare) return make("div", "origin", ...heading, ", which stays as it is: the request names no form of it");
  return make("details", "nested", make("summary", {}, ...heading, " → ", nested.form ? word(nested.form) : "no form"),
    ...pathView(nested), stepList(explanation, nested), make("table", "plain findings", ...nested.features.map(findingView)));
}

/**
 * Sets each segment above its gloss, in the direction of the word's script.
 * @param {Segment[]} segments
 */
function segmentsView(segments) {
  const list = make("ol", "segments", ...segments.map(({ text, gloss, stem, clitic }) =>
    make("li", { title: stem ? "stem" : clitic ? "clitic" : "affix" }, make("span", {}, text), make("code", { dir: "ltr" }, gloss))));
  list.dir = "auto";
  return list;
}

/**
 * @param {Branch[]} branches
 * @param {string[]} path
 */
function refusedView(branches, path) {
  return make("ul", "branches", ...branches.map((branch) => make("li", {},
    nodeLink(branch.node, [...path, branch.node]), ` wants ${branch.tests}, `, make("span", "wrong", "but ", ...prose(branch.reason ?? "")))));
}

/** @param {Finding} finding */
function findingView(finding) {
  return make("tr", {},
    make("th", { scope: "row" }, finding.feature),
    make("td", {}, word(finding.value)),
    make("td", "faint", finding.source, " ", finding.at && sourceLink(finding.at), finding.reason && make("div", {}, ...prose(finding.reason))));
}

/**
 * @param {Explanation} explanation
 * @param {Derivation} derivation
 * @returns {HTMLElement}
 */
function stepList(explanation, derivation) {
  const base = derivation.features[0].value;
  const list = make("ol", "steps", make("li", "ran",
    make("div", "outcome", make("b", {}, "base form"), ...formsView(derivation.start, derivation.start, base))));
  // A form that holds the rules' working marks has no spelling in the outer script.
  const spelt = base + derivation.form;
  /** @param {Step} step */
  const isSpelt = (step) => step.inner === step.form || [...step.form].every((char) => spelt.includes(char) || !step.inner.includes(char));
  let before = derivation.start;
  for (const [i, step] of derivation.steps.entries()) {
    const item = stepView(isSpelt(step) ? step : { ...step, form: "" }, before, explanation);
    item.append(...(derivation.nested ?? []).filter((nested) => nested.step === i).map((nested) => nestedView(explanation, nested)));
    list.append(item);
    before = step.inner;
  }
  return list;
}

/**
 * @param {Explanation} explanation
 * @param {Derivation} derivation
 * @returns {Child[]}
 */
function stepsView(explanation, derivation) {
  const list = stepList(explanation, derivation);
  const idle = list.querySelectorAll(".idle").length;
  const toggle = make("input", { type: "checkbox", id: "show-idle" });
  toggle.checked = showsIdle;
  list.classList.toggle("with-idle", showsIdle);
  toggle.addEventListener("change", () => list.classList.toggle("with-idle", (showsIdle = toggle.checked)));
  return [make("div", "bar", make("h3", {}, "Steps"), idle > 0 && make("label", "faint", toggle, ` ${counted(idle, "more step")} that did not run`)), list];
}

/**
 * @param {Step} step
 * @param {string} before
 * @param {Explanation} explanation
 */
function stepView(step, before, explanation) {
  if (!step.ran && !step.failed) {
    return make("li", "idle", make("b", {}, step.name), ` ${step.reason}`, make("div", "origin", `${step.origin} `, sourceLink(step.at)));
  }
  const at = step.clauseAt ?? step.at;
  const excerpt = explanation.sources[`${at.file}:${at.line}`];
  const outcome = step.failed ? [make("span", "wrong", ...prose(step.reason ?? ""))] : formsView(before, step.inner, step.form);
  return make("li", step.inner === before ? "ran same" : "ran",
    make("div", "outcome", make("b", {}, step.name), ...outcome),
    make("div", "origin", `${step.origin} `, sourceLink(at)),
    excerpt && excerptView(excerpt, at.line));
}

/**
 * Shows the form that the rules see with what is new in it marked and, if people write it otherwise, that too.
 * @param {string} before
 * @param {string} inner
 * @param {string} outer
 * @returns {Child[]}
 */
function formsView(before, inner, outer) {
  const [old, now] = [before, inner].map((text) => Array.from(new Intl.Segmenter().segment(text), (part) => part.segment));
  const shorter = Math.min(old.length, now.length);
  let start = 0;
  while (start < shorter && old[start] === now[start]) start++;
  let tail = 0;
  while (tail < shorter - start && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  const end = now.length - tail;
  const marked = word(now.slice(0, start).join(""), end > start && make("mark", {}, now.slice(start, end).join("")), now.slice(end).join(""));
  if (inner === outer) return [marked];
  marked.classList.add("inner");
  return [marked, word(outer)];
}
