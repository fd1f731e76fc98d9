// Building the page. Text only ever enters it as text nodes and attribute values.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * Makes an element.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | Record<string, string>} [attributes] or just its classes
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(typeof attributes === "string" ? { class: attributes } : attributes)) {
    element.setAttribute(name, value);
  }
  fill(element, children);
  return element;
}

/**
 * Replaces an element's children.
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, children) {
  element.replaceChildren();
  for (const child of children) {
    if (child) element.append(child);
  }
}

/**
 * Finds an element of index.html.
 * @param {string} id
 */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Sets off a word of the language, which runs in its own direction.
 * @param {...Child} text
 */
export function word(...text) {
  return make("bdi", "word", ...text);
}

/**
 * Shows a message that may quote words of either direction, each of which stays in its place.
 * @param {string} message
 * @returns {Child[]}
 */
export function prose(message) {
  return message.split(/((?:[^\P{L}\p{Script=Latin}]\p{M}*)+)/u).map((part, i) => (i % 2 ? make("bdi", {}, part) : part));
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {unknown} error */
export function errorNote(error) {
  return make("p", { class: "error", role: "alert" }, ...prose(error instanceof Error ? error.message : String(error)));
}

/**
 * Makes a part of the page that shows the answer to a question. It asks again only when the question changes, drops
 * an answer that a later question has overtaken, and shows a refusal in the answer's place.
 * @param {string} id
 * @returns {(question: unknown[], answer: (signal: AbortSignal) => Promise<Child[]>) => Promise<void>}
 */
export function panel(id) {
  const element = byId(id);
  let asked = "";
  let pending = new AbortController();
  return async (question, answer) => {
    if (asked === JSON.stringify(question)) return;
    asked = JSON.stringify(question);
    pending.abort();
    pending = new AbortController();
    const { signal } = pending;
    element.setAttribute("aria-busy", "true");
    const children = await answer(signal).catch((error) => [errorNote(error)]);
    if (signal.aborted) return;
    const hadFocus = element.contains(document.activeElement);
    fill(element, children);
    element.removeAttribute("aria-busy");
    if (hadFocus) element.focus({ preventScroll: true });
  };
}
