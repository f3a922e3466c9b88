// Runs or lints scripts, away from the page's thread. A worker that has run a script is not used again.

import { Engine } from "./engine";
import { exampleFiles } from "./examples";
import type { Chart, Finding, Outcome, Reply, Request } from "./messages";

// More than this would make the page slow.
const MOST_CHARACTERS = 500_000;
const MOST_LINES = 20_000;
const MOST_CHARTS = 12;
const LARGEST_CHART = 2 << 20;

let engine: Promise<Engine> | undefined;
let characters = 0;
let lines = 0;

function reply(message: Reply): void {
  postMessage(message);
}

function show(whole: string, isWarning: boolean): boolean {
  if (characters > MOST_CHARACTERS || lines > MOST_LINES) return false;
  const piece = whole.slice(0, MOST_CHARACTERS + 1 - characters).split("\n", MOST_LINES + 1 - lines);
  characters += piece.join("\n").length;
  // A piece without a line end costs the page as much as a line.
  lines += Math.max(1, piece.length - 1) + Number(piece.length > MOST_LINES - lines);
  reply({ kind: "output", text: piece.join("\n"), isWarning });
  const isFull = characters > MOST_CHARACTERS || lines > MOST_LINES;
  if (isFull) reply({ kind: "cut" });
  return !isFull;
}

/** A script can write any file. Other SVG than Plot's plain shapes could take the browser minutes to draw. */
function isChart(svg: string): boolean {
  const hasOtherTag = /<(?!\/?(?:svg|rect|line|polyline|polygon|circle|text)[\s>])/.test(svg);
  const attributes = /\s([\w:-]+)\s*=\s*["']/g;
  const plain = /^(?:[xy][12]?|c[xy]|d[xy]|r|width|height|viewBox|xmlns|points|opacity|fill|stroke|stroke-width|font-\w+|text-anchor|transform)$/;
  const tags = svg.match(/<(?:[^"'<>]|"[^"<]*")*>/g) ?? [];
  const isWhole = tags.length === svg.split("<").length - 1;
  return svg.startsWith("<svg") && !hasOtherTag && isWhole && tags.every((tag) => [...tag.matchAll(attributes)].every(([, name]) => plain.test(name)));
}

function chartsOf(used: Engine): Chart[] {
  const files = [...used.files()].filter(([name, bytes]) => /\.svg$/i.test(name) && bytes.length <= LARGEST_CHART);
  return files.slice(0, MOST_CHARTS).map(([name, bytes]) => ({ name, svg: new TextDecoder().decode(bytes) })).filter((it) => isChart(it.svg));
}

async function answer(module: WebAssembly.Module, request: Request): Promise<Reply> {
  const used = await (engine ??= Engine.start(module, show));
  for (const [name, bytes] of exampleFiles()) used.put(`examples/${name}`, bytes);
  if (request.action === "lint") return { kind: "findings", findings: used.ask<Finding[]>(request) };
  used.put(request.file, new TextEncoder().encode(request.text));
  return { kind: "ended", outcome: used.ask<Outcome>(request), charts: chartsOf(used) };
}

onmessage = ({ data }: MessageEvent<{ module: WebAssembly.Module; request: Request }>): void => {
  answer(data.module, data.request).then(reply, (error: unknown) => {
    engine = undefined;
    const isTooDeep = /call stack|recursion/i.test(String(error));
    reply({ kind: "crashed", why: isTooDeep ? "the code or its data is nested too deeply for a browser" : `the interpreter crashed (${error})` });
  });
};
