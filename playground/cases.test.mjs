// The conformance cases, run by the WebAssembly module. Run playground/build first.

import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";

const target = process.env.CARGO_TARGET_DIR ?? "target";
const outfile = path.resolve(target, "playground/engine.mjs");
buildSync({ entryPoints: ["playground/src/engine.ts"], bundle: true, format: "esm", outfile });
const { Engine } = await import(pathToFileURL(outfile));
const module = await WebAssembly.compile(readFileSync(`${target}/site/playground/ppl.wasm`));
const lines = (text) => text.trimEnd().split("\n").map((line) => line.trimEnd());

/** A browser has no shell, so these must say that they cannot run a command. */
const WITH_SHELL = ["shell_result.ppl", "execute_and_environment.prep"];

for (const name of readdirSync("tests/conformance").filter((it) => it !== "README.md")) {
  const folder = `tests/conformance/${name}`;
  const files = readdirSync(folder, { recursive: true }).filter((file) => statSync(`${folder}/${file}`).isFile());
  for (const file of files.filter((it) => /^[^/]*\.(scr|ppl|pnt|lpp|prep)$/.test(it))) {
    const beside = (ending) => {
      const other = `${folder}/${path.parse(file).name}.${ending}`;
      return existsSync(other) ? readFileSync(other, "utf8") : undefined;
    };
    test(`${name}/${file}`, async () => {
      let output = "", warnings = "";
      const engine = await Engine.start(module, (text, isWarning) => Boolean(isWarning ? (warnings += text) : (output += text)) || true);
      files.forEach((it) => engine.put(it, readFileSync(`${folder}/${it}`)));
      const given = beside("args")?.split("\n").slice(0, -1);
      const { error, exitCode } = engine.ask({ action: "run", file, text: "", arguments: given, input: beside("in") });
      if (WITH_SHELL.includes(file)) return assert.match(error.report, /cannot run/);
      assert.equal(Boolean(error || exitCode), beside("err") !== undefined, error?.report);
      for (const part of lines(beside("err") ?? "")) assert.ok((warnings + error?.report).includes(part), part);
      if (beside("out") !== undefined) assert.deepEqual(lines(output), lines(beside("out")));
    });
  }
}
