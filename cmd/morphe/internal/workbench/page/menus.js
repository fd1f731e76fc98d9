// The menus of features, which are made from the description.

import { byId, fill, make } from "./dom.js";
import { go, link, noDetail, state } from "./state.js";

const groupTitles = { cell: "Narrow", clitic: "Clitics", lexical: "Lexical features", setting: "Settings" };

/** @type {Map<string, HTMLSelectElement | HTMLInputElement>} */
const controls = new Map();
let built = "";
/** @type {string[]} */
let clitics = [];

/** Returns the tags and name=value pairs that are chosen. */
function choices() {
  return state().features.split(";").map((choice) => choice.trim()).filter(Boolean);
}

/**
 * Returns the part of a cell's features that the menus must say for the paradigm to have that cell.
 * @param {string} features
 */
export function cliticsIn(features) {
  return features.split(";").filter((choice) => choice.includes("=") && clitics.includes(choice.split("=")[0])).join(";");
}

/** @param {import("./api.js").Menu} menu */
function control(menu) {
  const attributes = { name: menu.name, dir: menu.values.length ? "ltr" : "auto", autocomplete: "off" };
  const element = menu.values.length
    ? make("select", attributes, ...["", ...menu.values].map((value) => make("option", { value }, value)))
    : make("input", { ...attributes, spellcheck: "false" });
  element.addEventListener("change", () => {
    const others = choices().filter((choice) => !choice.startsWith(`${menu.name}=`));
    const value = element.value.trim();
    go({ ...noDetail, features: [...others, ...(value ? [`${menu.name}=${value}`] : [])].join(";") });
  });
  controls.set(menu.name, element);
  return make("label", {}, make("span", {}, menu.name), element);
}

/**
 * Makes the menus, unless they are as before: one that is open then stays open when a file is saved.
 * @param {import("./api.js").Menu[]} menus
 */
export function buildMenus(menus) {
  if (built === JSON.stringify(menus)) return;
  built = JSON.stringify(menus);
  clitics = menus.filter((menu) => menu.group === "clitic").map((menu) => menu.name);
  controls.clear();
  fill(byId("menus"), Object.entries(groupTitles).flatMap(([group, title]) => {
    const members = menus.filter((menu) => menu.group === group);
    if (!members.length) return [];
    const fields = make("div", { id: `menus-${group}`, class: "fields", role: "group", "aria-label": title, hidden: "" }, ...members.map(control));
    const toggle = make("button", { type: "button", "aria-expanded": "false", "aria-controls": fields.id }, title);
    toggle.addEventListener("click", () => {
      fields.hidden = !fields.hidden;
      toggle.setAttribute("aria-expanded", String(!fields.hidden));
    });
    return [toggle, fields];
  }));
}

/** Brings the menus up to date with the state, and lists each choice with a way to take it back. */
export function showChoices() {
  const chosen = choices();
  for (const [name, element] of controls) {
    const value = chosen.find((choice) => choice.startsWith(`${name}=`))?.slice(name.length + 1) ?? "";
    if (element.dataset.shown !== value) element.value = element.dataset.shown = value;
    element.classList.toggle("unset", !value);
  }
  fill(byId("chosen"), chosen.map((choice) => {
    const chip = link({ ...noDetail, features: chosen.filter((other) => other !== choice).join(";") }, "chip", make("bdi", {}, choice), " ×");
    chip.setAttribute("aria-label", `Remove ${choice}`);
    return chip;
  }));
}

/**
 * Shows in each menu what the lexicon, a guess or a default gives when nothing is chosen.
 * @param {import("./api.js").Finding[]} entry
 */
export function showEntry(entry) {
  for (const [name, element] of controls) {
    const finding = entry.find((f) => f.feature === name && f.source !== "request");
    if (element instanceof HTMLSelectElement) {
      element.options[0].textContent = finding ? `${finding.value} (${finding.source})` : "—";
    } else {
      element.placeholder = finding?.value ?? "";
    }
  }
}
