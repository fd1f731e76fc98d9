// The hierarchy as a tree that folds. A node with several parents stands under each, so a row is known by its path.

import { byId, fill, make } from "./dom.js";
import { go, nodeLink } from "./state.js";

/** @import { TreeNode } from "./api.js" */

/**
 * @typedef {object} Row
 * @property {string} key the names from the root, or from a virtual node, with spaces between
 * @property {TreeNode} node
 * @property {HTMLElement} element
 */

const root = "*";
const tree = byId("tree");

/** @type {Map<string, TreeNode>} */
let nodes = new Map();
/** @type {Row[]} */
let rows = [];
/** The rows that the user has unfolded (true) or folded (false). Any other is open if it leads to what is shown. */
const folds = new Map([[root, true]]);
let lit = "";
let selected = "";
let focused = root;

/**
 * @param {string} key
 * @param {string} below
 */
function leadsTo(key, below) {
  return below.startsWith(`${key} `);
}

/** @param {string} key */
function isOpen(key) {
  return folds.get(key) ?? (leadsTo(key, lit) || leadsTo(key, selected));
}

/** @param {TreeNode[]} all */
export function setHierarchy(all) {
  nodes = new Map(all.map((node) => [node.name, node]));
  draw();
}

/**
 * Lights the path of a derivation, or none.
 * @param {string[] | null} path
 */
export function lightPath(path) {
  const key = path ? [root, ...path].join(" ") : "";
  if (key !== lit) reveal((lit = key));
}

/**
 * Marks a node, or none, on the given path or else on a shortest one.
 * @param {string} name
 * @param {string} via
 */
export function selectNode(name, via) {
  const key = via ? `${root} ${via}` : shortestPath(name);
  if (key !== selected) reveal((selected = key));
}

/** @param {string} name */
function shortestPath(name) {
  const keys = new Map([[root, root]]);
  for (const [parent, key] of keys) {
    for (const { node } of nodes.get(parent)?.children ?? []) {
      if (!keys.has(node)) keys.set(node, `${key} ${node}`);
    }
  }
  return keys.get(name) ?? name;
}

/** @param {string} key */
function reveal(key) {
  for (const [other, open] of folds) {
    if (!open && leadsTo(other, key)) folds.delete(other);
  }
  draw();
  rows.find((row) => row.key === key)?.element.scrollIntoView({ block: "nearest" });
}

function draw() {
  const hadFocus = tree.contains(document.activeElement);
  rows = [];
  for (const node of nodes.values()) {
    if (node.virtual || node.name === root) addRows(node, node.name, node.virtual ? "virtual" : "");
  }
  fill(tree, rows.map((row) => row.element));
  const stop = rows.find((row) => row.key === focused) ?? rows[0];
  if (!stop) return;
  stop.element.tabIndex = 0;
  if (hadFocus) stop.element.focus({ preventScroll: true });
}

/**
 * @param {TreeNode} node
 * @param {string} key
 * @param {string} tests
 */
function addRows(node, key, tests) {
  const level = key.split(" ").length;
  const twist = make("span", { class: "twist", "aria-hidden": "true" });
  const loans = node.sources.map((loan) => {
    const element = nodeLink(loan.node);
    element.textContent = loan.kind === "equivalence" ? "≡" : "←";
    Object.assign(element, { className: "loan", tabIndex: -1, title: `takes steps from ${loan.node} by ${loan.kind}` });
    return element;
  });
  const attributes = { role: "treeitem", tabindex: "-1", "aria-level": `${level}`, "aria-selected": `${key === selected}`, "data-path": key };
  const values = tests.replace(/[^\s,=]+=/g, "").replace(/[^\s,≠]+≠/g, "not ");
  const element = make("div", attributes, twist, make("b", {}, node.name), ...loans, make("span", "tests", values !== node.name && values));
  element.title = `${node.name} ${tests}`;
  element.style.setProperty("--level", `${level - 1}`);
  element.classList.toggle("lit", key === lit || leadsTo(key, lit));
  const row = { key, node, element };
  rows.push(row);
  element.addEventListener("click", (event) => {
    focused = key;
    if (event.target === twist && node.children.length) setOpen(key, !isOpen(key));
    else choose(row);
  });
  element.addEventListener("keydown", (event) => press(event, row));
  if (!node.children.length) return;
  element.setAttribute("aria-expanded", `${isOpen(key)}`);
  for (const child of isOpen(key) ? node.children : []) {
    const below = nodes.get(child.node);
    if (below) addRows(below, `${key} ${child.node}`, child.tests);
  }
}

/**
 * @param {string} key
 * @param {boolean} open
 */
function setOpen(key, open) {
  folds.set(key, open);
  draw();
}

/**
 * Shows a row's node. What is open stays open, so that the row does not move from under the pointer.
 * @param {Row} chosen
 */
function choose({ key, node }) {
  for (const row of rows) {
    if (isOpen(row.key)) folds.set(row.key, true);
  }
  go({ node: node.name, via: key.split(" ").slice(1).join(" ") });
}

/**
 * @param {KeyboardEvent} event
 * @param {Row} row
 */
function press(event, row) {
  /** @param {Row | undefined} to */
  const move = (to) => {
    if (!to) return;
    focused = to.key;
    row.element.tabIndex = -1;
    to.element.tabIndex = 0;
    to.element.focus();
  };
  const index = rows.indexOf(row);
  const expanded = row.element.getAttribute("aria-expanded");
  /** @type {Record<string, (() => void) | undefined>} */
  const actions = {
    ArrowDown: () => move(rows[index + 1]),
    ArrowUp: () => move(rows[index - 1]),
    Home: () => move(rows[0]),
    End: () => move(rows.at(-1)),
    ArrowRight: () => (expanded === "false" ? setOpen(row.key, true) : move(expanded ? rows[index + 1] : undefined)),
    ArrowLeft: () => (expanded === "true" ? setOpen(row.key, false) : move(rows.findLast((other) => leadsTo(other.key, row.key)))),
    Enter: () => choose(row),
  };
  const action = actions[event.key];
  if (!action || event.altKey || event.metaKey) return;
  event.preventDefault();
  focused = row.key;
  action();
}

byId("fold").addEventListener("click", () => {
  folds.clear();
  for (const { key } of rows) {
    if (leadsTo(key, lit) || leadsTo(key, selected)) folds.set(key, false);
  }
  setOpen(root, true);
});
