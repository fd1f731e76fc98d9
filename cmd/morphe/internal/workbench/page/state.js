// The state of the page, which lives in the address bar.

import { make } from "./dom.js";

/**
 * @typedef {object} State
 * @property {string} view "readings", "hierarchy", or empty for the paradigm
 * @property {string} lemma
 * @property {string} features what the menus say
 * @property {string} cell the features of the form that is explained, or ";" for none at all
 * @property {string} form which of that cell's variants
 * @property {string} node the node that is shown
 * @property {string} via the path to it, with spaces between
 * @property {string} text what is analysed
 */

/** @type {(keyof State)[]} */
const keys = ["view", "lemma", "features", "cell", "form", "node", "via", "text"];

/** What closes the derivation and the node. */
export const noDetail = { cell: "", form: "", node: "", via: "" };

const changes = new EventTarget();

/** @returns {State} */
export function state() {
  const query = new URLSearchParams(location.hash.slice(1));
  return /** @type {State} */ (Object.fromEntries(keys.map((key) => [key, query.get(key) ?? ""])));
}

/** @param {Partial<State>} change */
function address(change) {
  return `#${new URLSearchParams(Object.entries({ ...state(), ...change }).filter(([, value]) => value))}`;
}

/**
 * Changes the state.
 * @param {Partial<State>} change
 * @param {boolean} [inPlace] without a step for the Back button
 */
export function go(change, inPlace = false) {
  if (address(change) === address({})) return;
  history[inPlace ? "replaceState" : "pushState"](null, "", address(change));
  changes.dispatchEvent(new Event("change"));
}

/** @param {() => void} listener */
export function onChange(listener) {
  changes.addEventListener("change", listener);
  window.addEventListener("hashchange", listener);
}

/**
 * Makes a link that changes part of the state, and keeps the rest as it is when the link is used.
 * @param {Partial<State>} change
 * @param {string} classes
 * @param {...import("./dom.js").Child} children
 */
export function link(change, classes, ...children) {
  const element = make("a", { class: classes, href: address(change) }, ...children);
  for (const type of ["pointerdown", "focus"]) {
    element.addEventListener(type, () => element.setAttribute("href", address(change)));
  }
  element.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    event.stopPropagation();
    go(change);
  });
  return element;
}

/**
 * The change that explains a form. A cell without features still needs a name in the address.
 * @param {string} features
 * @param {string} form
 * @returns {Partial<State>}
 */
export function explaining(features, form) {
  return { ...noDetail, cell: features || ";", form };
}

/**
 * Makes a link to a node.
 * @param {string} name
 * @param {string[]} [via] the path to it, if that matters
 */
export function nodeLink(name, via = []) {
  return link({ node: name, via: via.join(" ") }, "node", name);
}
