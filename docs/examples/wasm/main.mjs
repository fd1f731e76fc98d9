// Calls the generated code from Node. wasm_exec.js comes with Go, and defines the class Go.
import assert from "node:assert/strict";
import { webcrypto } from "node:crypto";
import { readFile } from "node:fs/promises";

globalThis.crypto ??= webcrypto; // Node 18 lacks it
await import("./wasm_exec.js");

const go = new globalThis.Go();
const { instance } = await WebAssembly.instantiate(await readFile(new URL("morphe.wasm", import.meta.url)), go.importObject);
go.run(instance);

/** @type {{inflect: (lemma: string, features: string) => string | Error, lemma: (word: string) => string | Error}} */
const { inflect, lemma } = globalThis.morphe;
assert.equal(inflect("child", "N;PL"), "children");
assert.equal(lemma("boxes"), "box");
assert.ok(inflect("child", "N;PLURL") instanceof Error);
console.log(inflect("write", "V;PST"), lemma("outfoxing"));
