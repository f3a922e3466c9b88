// The grammar, read by the engine that VS Code uses.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")).buffer);
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(readFileSync(new URL("ppl.tmLanguage.json", import.meta.url), "utf8")),
});
const grammar = await registry.loadGrammar("source.ppl");

/** The pieces of a text whose innermost scope starts with `scope`. */
function pieces(text, scope) {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.filter((it) => it.scopes.at(-1).startsWith(scope)).map((it) => line.slice(it.startIndex, it.endIndex));
  });
}

test("keywords, commands and libraries", () => {
  const text = 'foreach (format in list) { var length = length(d); del x; array.push(a, Math.Sqrt(2)); write#(own(1)); }';
  assert.deepEqual(pieces(text, "keyword.control"), ["foreach", "in"]);
  assert.deepEqual(pieces(text, "storage.type"), ["var"]);
  assert.deepEqual(pieces(text, "support"), ["length", "del", "array.push", "Math", "Sqrt", "write#"]);
  assert.deepEqual(pieces(text, "entity.name.function"), ["own"]);
  assert.deepEqual(pieces("loop(i)(0)(1e3)(do((write(12th)(a.0.b))));", "constant.numeric"), ["0", "1e3"]);
});

test("strings end where the interpreter ends them", () => {
  const strings = (text) => pieces(text, "string");
  assert.deepEqual(strings(String.raw`f("C:\")("b", "\\");`), [String.raw`"C:\"`, '"b"', String.raw`"\\"`]);
  assert.deepEqual(strings(String.raw`f("a \"b\", c", d); // "e"`), [String.raw`"a \"b\", c"`]);
  assert.deepEqual(strings('f("open\nnext);'), ['"open']);
  assert.deepEqual(pieces('write("{0,5:F2} {x}");', "constant.other"), ["{0,5:F2}"]);
  assert.deepEqual(pieces('$"a {{1}} {n + 2} 3" + 4', "constant.numeric"), ["2", "4"]);
});

test("comments", () => {
  assert.deepEqual(pieces('a /* b\nif */ "//" // c', "comment").join(""), "/* bif */// c");
});
