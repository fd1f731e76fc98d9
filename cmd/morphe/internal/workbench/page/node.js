// A node: how it is reached, what it shares, and its resolved steps.

import { counted, make, prose } from "./dom.js";
import { sourceLink } from "./source.js";
import { nodeLink } from "./state.js";

/** @import { Branch, Loan, NodeReport, ResolvedStep } from "./api.js" */
/** @import { Child } from "./dom.js" */

/**
 * @param {NodeReport} node
 * @returns {Child[]}
 */
export function nodeView(node) {
  const path = node.lists[0]?.path ?? [];
  /** @param {Loan} loan */
  const loanView = (loan) => make("li", {}, nodeLink(loan.node), make("span", "faint", ` by ${loan.kind}`));
  /**
   * @param {Branch} branch
   * @param {string[]} via
   */
  const branchView = (branch, via) => make("li", {}, nodeLink(branch.node, via), make("span", "faint", " ", ...prose(branch.tests)));
  return [
    make("h2", "node-name", node.name),
    make("p", "faint", node.virtual && "A virtual node, which only lends its steps. ", sourceLink(node.at)),
    ...section("Parents", node.parents.map((parent) => branchView(parent, parent.node === path.at(-2) ? path.slice(0, -1) : []))),
    ...section("Takes steps from", node.sources.map(loanView)),
    ...section("Gives steps to", node.borrowers.map(loanView)),
    ...section("Children", node.children.map((child) => branchView(child, [...path, child.node]))),
    ...stepsView(node),
  ];
}

/**
 * @param {string} title
 * @param {HTMLElement[]} items
 */
function section(title, items) {
  return items.length ? [make("h3", {}, title), make("ul", "branches", ...items)] : [];
}

/**
 * @param {NodeReport} node
 * @returns {Child[]}
 */
function stepsView(node) {
  const [first, ...others] = node.lists;
  if (!first) return [];
  const otherPaths = others.map(({ path }) => {
    const element = nodeLink(node.name, path);
    element.textContent = path.join(" › ");
    return make("li", {}, element);
  });
  return [
    make("h3", {}, "Steps"),
    first.path.length > 1 && make("p", "faint", `By way of ${first.path.slice(0, -1).join(" › ")}`),
    first.steps.length ? make("ol", "steps", ...first.steps.map(stepView)) : make("p", "faint", "None."),
    ...section("Other steps by way of", otherPaths),
    node.omitted > 0 && make("p", "faint", `${counted(node.omitted, "more path")}; choose one in the hierarchy.`),
  ];
}

/** @param {ResolvedStep} step */
function stepView(step) {
  // The origin names the node that the step came from, and that name becomes a link.
  const words = step.origin.split(/(?<=from |with )([^\s,()']+)/);
  const origin = words.map((text, i) => (i % 2 && text === step.from ? nodeLink(text) : text));
  const clauses = step.clauses.map((clause) => make("li", {}, make("code", {}, ...prose(clause.text)), " ", sourceLink(clause.at)));
  return make("li", "ran",
    make("b", {}, step.name), step.needs && make("span", "faint", ` only with ${step.needs}`),
    make("div", "origin", ...origin, " ", sourceLink(step.at)),
    clauses.length > 0 && make("details", {}, make("summary", {}, counted(clauses.length, "clause")), make("ul", "clauses", ...clauses)));
}
