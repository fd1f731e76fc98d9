// Ties the panels to the address bar and to the files on disk.

import { ask } from "./api.js";
import { derivationView } from "./derivation.js";
import { byId, errorNote, fill, make, panel } from "./dom.js";
import { buildMenus, showChoices, showEntry } from "./menus.js";
import { nodeView } from "./node.js";
import { markChosenForm, paradigmView, suggestionsView } from "./paradigm.js";
import { showLostServer, showStatus } from "./problems.js";
import { markChosenReading, readingsView } from "./readings.js";
import { go, link, noDetail, onChange, state } from "./state.js";
import { lightPath, selectNode, setHierarchy } from "./tree.js";

const pollInterval = 500;
const typingPause = 180;

const panels = {
  suggestions: panel("suggestions"),
  paradigm: panel("paradigm"),
  readings: panel("readings"),
  detail: panel("detail"),
};

/** The build that the page shows; empty until one has compiled. */
let version = "";
let descriptionName = "";

const viewLinks = Object.entries({ paradigm: "Paradigm", readings: "Readings", hierarchy: "Hierarchy" }).map(([view, title]) => {
  const element = link({ view: view === "paradigm" ? "" : view }, `to-${view}`, title);
  byId("views").append(element);
  return { view, element };
});

/**
 * Makes a field change the state as it is typed in. One run of typing is one step for the Back button.
 * @param {"lemma" | "text"} key
 * @param {Partial<import("./state.js").State>} alsoChanged
 * @returns {() => void} what brings the field up to date with the state
 */
function connectField(key, alsoChanged) {
  const field = /** @type {HTMLInputElement} */ (byId(key));
  let timer = 0;
  let isTyping = false;
  let known = "";
  const commit = () => {
    clearTimeout(timer);
    if (field.value.trim() === known) return;
    known = field.value.trim();
    go({ ...alsoChanged, [key]: known }, isTyping);
    isTyping = true;
  };
  field.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(commit, typingPause);
  });
  const finish = () => {
    commit();
    isTyping = false;
  };
  field.addEventListener("blur", finish);
  byId(`${key}-form`).addEventListener("submit", (event) => {
    event.preventDefault();
    finish();
  });
  return () => {
    if (known === state()[key]) return;
    field.value = known = state()[key];
    isTyping = false;
  };
}

const fieldUpdaters = [connectField("lemma", noDetail), connectField("text", {})];

function render() {
  const { view, lemma, features, text } = state();
  const shown = viewLinks.some((candidate) => candidate.view === view) ? view : "paradigm";
  document.body.dataset.view = shown;
  document.title = [shown === "readings" ? text : lemma, descriptionName, "morphe"].filter(Boolean).join(" · ");
  for (const { view, element } of viewLinks) element.setAttribute("aria-current", String(view === shown));
  for (const update of fieldUpdaters) update();
  if (!version) return;

  showChoices();
  panels.suggestions([version, lemma], async (signal) => suggestionsView(lemma, await ask("lemmas", { prefix: lemma }, signal)));
  panels.paradigm([version, lemma, features], async (signal) => {
    showEntry([]);
    if (!lemma) return [make("p", "hint", "Type a lemma to see its paradigm. It need not be in the lexicon.")];
    const paradigm = await ask("paradigm", { lemma, features }, signal);
    showEntry(paradigm.entry);
    return paradigmView(paradigm);
  }).then(markChosenForm);
  // Readings need the lexicon indexed after each save, which is only worth it while they are looked at.
  if (shown === "readings") {
    const hint = make("p", "hint", "Type a word or a sentence to see every way of reading it.");
    panels.readings([version, text], async (signal) => (text ? readingsView(text, signal) : [hint])).then(markChosenReading);
  }
  renderDetail();
}

let shownNode = "";

function renderDetail() {
  const { lemma, cell, form, node, via } = state();
  // From one form to the next the panel keeps its place, so that a step can be compared.
  if (node !== shownNode) byId("detail").scrollTop = 0;
  shownNode = node;
  document.body.classList.toggle("has-detail", Boolean(node || cell));
  selectNode(node, via);
  panels.detail([version, cell && lemma, cell, form, node, via], async (signal) => {
    const explained = cell ? ask("explain", { lemma, features: cell }, signal) : Promise.resolve(null);
    // The path of a form stays lit while its nodes are looked at, and a node can be shown even if the form cannot.
    const explanation = await explained.catch(() => null);
    signal.throwIfAborted();
    const derivation = explanation?.derivations.find((d) => d.form === form) ?? explanation?.derivations[0];
    lightPath(derivation?.path.map((branch) => branch.node) ?? null);
    const close = link(node ? { node: "", via: "" } : noDetail, "close", node && cell ? "Back to the form" : "Close");
    try {
      if (node) return [close, ...nodeView(await ask("node", { name: node, via }, signal))];
      await explained;
    } catch (error) {
      return [close, errorNote(error)];
    }
    if (explanation && derivation) return [close, ...derivationView(explanation, derivation)];
    return [make("p", "hint", "Choose a form to see how it is derived, or a node to see its steps.")];
  });
}

let lastSeen = "";

/** Asks whether the files have changed, and brings the page up to date if they have. */
async function poll() {
  try {
    const status = await ask("status");
    if (status.version === lastSeen) return;
    if (status.usable && (status.compiled || !version)) {
      const description = await ask("description");
      version = status.version + (lastSeen ? "" : `/${performance.now()}`);
      descriptionName = description.name;
      fill(byId("name"), [description.name]);
      buildMenus(description.features);
      setHierarchy(description.nodes);
    }
    lastSeen = status.version;
    showStatus(status);
    render();
  } catch {
    // When the server is back, everything is asked for again, since some answers may have been lost.
    lastSeen = version = "";
    showLostServer();
  } finally {
    setTimeout(poll, pollInterval);
  }
}

document.addEventListener("keydown", (event) => {
  if (event.target instanceof HTMLInputElement || event.ctrlKey || event.metaKey || document.querySelector("dialog[open]")) return;
  if (event.key === "/") {
    event.preventDefault();
    if (state().view === "hierarchy") go({ view: "" });
    const field = /** @type {HTMLInputElement} */ (byId(state().view === "readings" ? "text" : "lemma"));
    field.focus();
    field.select();
  } else if (event.key === "Escape") {
    go(noDetail);
  }
});

onChange(render);
render();
poll();
