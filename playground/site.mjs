// Usage: node playground/site.mjs TARGET MDBOOK
// Writes TARGET/site, all but the WebAssembly module. playground/build runs it.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { posix as path } from "node:path";
import { buildSync } from "esbuild";

const [target, mdbook] = process.argv.slice(2);
const book = `${target}/book`;
const site = `${target}/site`;

/**
 * A page's place in the book, from that in the repository.
 * @param {string} file
 */
function placeOf(file) {
  return file.replace(/^docs\//, "").replace(/README\.md$/, "index.md");
}

/**
 * @param {string} file
 * @param {string | Buffer} content
 */
function write(file, content) {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, content);
}

/**
 * A link for the book. A source file comes along as text, and a link to a folder becomes its label.
 * @param {string} page
 * @param {string} label
 * @param {string} link
 * @returns {string}
 */
function relinked(page, label, link) {
  if (/^(#|\w+:)/.test(link)) return `[${label}](${link})`;
  const [written, anchor] = link.split("#");
  const file = path.join(path.dirname(page), written);
  let place = placeOf(file);
  if (file.replace(/\/$/, "") === "playground") place = "playground/index.html";
  else if (file === "docs/SUMMARY.md" || statSync(file).isDirectory()) return label;
  else if (!pages.includes(file)) write(`${book}/src/${(place = `files/${file}.txt`)}`, readFileSync(file));
  return `[${label}](${path.relative(path.dirname(placeOf(page)), place)}${anchor ? `#${anchor}` : ""})`;
}

/**
 * A fenced block, with a link that runs it if it is a script.
 * @param {string} page
 * @param {string} block
 */
function runnable(page, block) {
  const [, language, script] = /^```(scr|ppl|pnt|lpp|prep)\n(.*)```$/s.exec(block) ?? [];
  if (!language) return block;
  const playground = path.relative(path.dirname(placeOf(page)), "playground");
  const link = `${playground}/#run=${encodeURIComponent(script)}${language === "scr" ? "" : `&amp;language=${language}`}`;
  // mdBook knows none of these languages, and C's colours fit well enough.
  return `\`\`\`${language === "prep" ? "text" : "c"}\n${script}\`\`\`\n\n<p class="run"><a href="${link}">Run</a></p>\n`;
}

const summary = readFileSync("docs/SUMMARY.md", "utf8");
const pages = [...summary.matchAll(/\]\((.*?)\)/g)].map(([, link]) => path.join("docs", link));

rmSync(book, { recursive: true, force: true });
for (const page of [...pages, "docs/SUMMARY.md"]) {
  const pieces = readFileSync(page, "utf8").split(/(^```.*?^```$)/ms);
  const prose = (/** @type {string} */ text) =>
    text.replace(/\[((?:`[^`\n]*`|[^[\]`])*)\]\(([^\s)]+)\)|`[^`]*`/g, (all, label, link) => (link ? relinked(page, label, link) : all));
  write(`${book}/src/${placeOf(page)}`, pieces.map((piece, at) => (at % 2 ? runnable(page, piece) : prose(piece))).join(""));
}
cpSync("playground/book", book, { recursive: true });
execFileSync(mdbook, ["build", book, "--dest-dir", site], { stdio: "inherit" });

cpSync("playground/page", `${site}/playground`, { recursive: true });
const files = readdirSync("examples").filter((name) => statSync(`examples/${name}`).isFile() && name !== "README.md");
const examples = Object.fromEntries(files.map((name) => [name, readFileSync(`examples/${name}`, "base64")]));
buildSync({
  entryPoints: ["playground/src/page.ts", "playground/src/worker.ts"],
  outdir: `${site}/playground`,
  bundle: true,
  minify: true,
  format: "esm",
  define: { EXAMPLES: JSON.stringify(examples) },
});
