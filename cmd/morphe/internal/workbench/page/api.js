// The JSON interface, which docs/workbench.md describes.

/**
 * @typedef {{file: string, line: number, column: number}} Position
 * @typedef {{file: string, first: number, lines: string[], header?: string}} Excerpt
 *
 * @typedef {Position & {severity: string, message: string, text: string}} Diagnostic
 * @typedef {{version: string, compiled: boolean, usable: boolean, diagnostics: Diagnostic[]}} Status
 * @typedef {{file: string, line: number, lemma: string, features: string, expected: string,
 *   actual: string[] | null, message: string, new: boolean}} Failure
 * @typedef {{passed: number, failed: number, new: number, failures: Failure[], problem?: string}} Tests
 *
 * @typedef {{name: string, group: string, values: string[]}} Menu
 * @typedef {{node: string, kind: string}} Loan
 * @typedef {{name: string, virtual: boolean, children: {node: string, tests: string}[], sources: Loan[]}} TreeNode
 * @typedef {{name: string, features: Menu[], nodes: TreeNode[]}} Description
 *
 * @typedef {{features: string, forms: string[]}} Cell
 * @typedef {{title: string[], columns: string[][], rows: {labels: string[], cells: (Cell | null)[]}[]}} Table
 * @typedef {{features: string, was: string[], now: string[]}} Change
 * @typedef {{lemma: string, common: string[], rightToLeft: boolean, tables: Table[], entry: Finding[],
 *   changes: Change[]}} Paradigm
 *
 * @typedef {{feature: string, value: string, source: string, reason?: string, at?: Position}} Finding
 * @typedef {{node: string, tests: string, reason?: string, at: Position}} Branch
 * @typedef {{name: string, at: Position, origin: string, ran: boolean, failed?: boolean, reason?: string,
 *   clause?: string, clauseAt?: Position, inner: string, form: string}} Step
 * @typedef {{features: Finding[], path: Branch[], refused?: Branch[], start: string, steps: Step[], form: string,
 *   nested?: NestedDerivation[]}} Derivation
 * @typedef {Derivation & {step: number, operation: string, lemma: string, bare?: boolean}} NestedDerivation
 * @typedef {{text: string, gloss: string, stem?: boolean, clitic?: boolean}} Segment
 * @typedef {{status: string, message: string, derivations: Derivation[], sources: Record<string, Excerpt>,
 *   segments: Record<string, Segment[]>}} Explanation
 *
 * @typedef {{name: string, at: Position, origin: string, from?: string, needs?: string,
 *   clauses: {text: string, at: Position}[]}} ResolvedStep
 * @typedef {{name: string, at: Position, virtual: boolean, parents: Branch[], children: Branch[], sources: Loan[],
 *   borrowers: Loan[], lists: {path: string[], steps: ResolvedStep[]}[], omitted: number}} NodeReport
 *
 * @typedef {{lemma: string, features: string, form: string, guess: boolean}} Reading
 * @typedef {{word: string, readings: Reading[], omitted: number}} Word
 * @typedef {{ready: boolean, percent: number, words: Word[], warnings: string[]}} Analysis
 *
 * @typedef {{status: Status, tests: Tests, description: Description, lemmas: string[], paradigm: Paradigm,
 *   explain: Explanation, node: NodeReport, source: Excerpt, analyze: Analysis}} Answers
 */

/**
 * Asks the server, and throws an Error with its message if it refuses.
 * @template {keyof Answers} Name
 * @param {Name} name
 * @param {Record<string, string>} [query]
 * @param {AbortSignal} [signal]
 * @returns {Promise<Answers[Name]>}
 */
export async function ask(name, query = {}, signal = undefined) {
  const response = await fetch(`api/${name}?${new URLSearchParams(query)}`, { signal });
  const answer = await response.json().catch(() => null);
  signal?.throwIfAborted();
  if (!response.ok || answer === null) {
    throw new Error(answer?.error ?? `the server answered with status ${response.status}`);
  }
  return answer;
}
