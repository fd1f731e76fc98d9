// What the last save did: the diagnostics and the tests.

import { ask } from "./api.js";
import { byId, counted, errorNote, fill, make, panel, prose, word } from "./dom.js";
import { cliticsIn } from "./menus.js";
import { shortName } from "./source.js";
import { explaining, link } from "./state.js";

/** @import { Failure, Status, Tests } from "./api.js" */

const testsPanel = panel("tests");
let testRuns = 0;

/**
 * @param {"fine" | "warning" | "error"} level
 * @param {string} text
 */
function announce(level, text) {
  const element = byId("status");
  if (element.textContent === text) return;
  element.dataset.level = level;
  element.textContent = text;
}

/** Says that the server does not answer. */
export function showLostServer() {
  announce("error", "The server does not answer");
}

/** @param {Status} status */
export function showStatus(status) {
  const errors = status.diagnostics.filter((d) => d.severity === "error").length;
  const warnings = status.diagnostics.length - errors;
  const counts = [errors && counted(errors, "error"), warnings && counted(warnings, "warning")].filter(Boolean).join(", ");
  const kept = !status.compiled && status.usable ? "; the last good description is still in use" : "";
  const details = make("details", errors ? "notice failed" : "notice", make("summary", {}, counts + kept),
    ...status.diagnostics.map((d) => make("pre", { tabindex: "0" }, d.text)));
  details.open = true;
  fill(byId("diagnostics"), [counts && details]);

  announce(errors ? "error" : warnings ? "warning" : "fine", status.compiled ? "Compiled; testing…" : `Not compiled: ${counts}`);
  testsPanel([++testRuns], async (signal) => {
    if (!status.compiled) return [];
    const tests = await ask("tests", {}, signal).catch((error) => {
      if (!signal.aborted) announce("warning", "Compiled; the tests did not finish");
      throw error;
    });
    const verdict = tests.problem ? "the tests cannot be read"
      : tests.passed + tests.failed ? `${tests.passed.toLocaleString("en")} passed, ${tests.failed.toLocaleString("en")} failed` : "no tests";
    announce(tests.failed || tests.problem ? "error" : warnings ? "warning" : "fine", `Compiled; ${verdict}`);
    return [tests.problem && errorNote(tests.problem), tests.failed > 0 && failuresView(tests)];
  });
}

/** @param {Tests} tests */
function failuresView(tests) {
  const unlisted = tests.failed - tests.failures.length;
  const details = make("details", "notice failed",
    make("summary", {}, counted(tests.failed, "failing test"), tests.new > 0 && `, ${tests.new.toLocaleString("en")} since the last save`),
    make("div", "scroller", make("table", "plain",
      make("thead", {}, make("tr", {}, ...["Request", "Expected", "Generated", "Row"].map((title) => make("th", { scope: "col" }, title)))),
      make("tbody", {}, ...tests.failures.map(failureView)))),
    unlisted > 0 && make("p", "faint", `${unlisted.toLocaleString("en")} more, which morphe test lists.`));
  details.open = tests.new > 0;
  return details;
}

/** @param {Failure} failure */
function failureView(failure) {
  const { lemma, features, actual } = failure;
  return make("tr", failure.new ? "new" : {},
    make("td", {}, link({ ...explaining(features, ""), lemma, features: cliticsIn(features), view: "" }, "", word(lemma), " ", make("span", "tags", features))),
    make("td", {}, failure.expected ? word(failure.expected) : "—"),
    make("td", "wrong", ...(actual?.length ? actual.flatMap((form, i) => [i > 0 && ", ", word(form)]) : prose(failure.message))),
    make("td", { class: "faint", title: failure.file }, `${shortName(failure.file)}:${failure.line}`, failure.new && make("b", "badge", "new")));
}
