// The built site, in Chromium. Run playground/build first. Screenshots go to target/screenshots.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { after, test } from "node:test";
import { chromium } from "playwright-core";

const target = process.env.CARGO_TARGET_DIR ?? "target";
const site = path.resolve(target, "site");
const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const server = createServer((request, response) => {
  const file = path.join(site, new URL(request.url, "http://site").pathname.replace(/\/$/, "/index.html"));
  if (!existsSync(file)) return response.writeHead(404).end();
  response.writeHead(200, { "content-type": types[path.extname(file)] ?? "text/plain" }).end(readFileSync(file));
});
await new Promise((done) => server.listen(0, "127.0.0.1", done));
const origin = `http://127.0.0.1:${server.address().port}`;
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
});
const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
page.setDefaultTimeout(60_000);
const faults = [];
page.on("request", (request) => request.url().startsWith(origin) || request.url().startsWith("data:") || faults.push(request.url()));
page.on("response", (response) => response.status() === 200 || faults.push(response.url()));
page.on("pageerror", (error) => faults.push(error));
after(async () => {
  await browser.close();
  server.close();
});

const text = (selector) => page.locator(selector).textContent();
const screenshot = (name) => page.screenshot({ path: `${target}/screenshots/${name}.png` });
const lines = (output) => output.trimEnd().split("\n").map((line) => line.trimEnd());

async function ended() {
  await page.waitForFunction(() => !["", "Running…"].includes(document.getElementById("status").textContent));
  return { status: await text("#status"), output: await text("#output") };
}

async function start(script, suffix = "") {
  if (page.url().includes("/playground/")) await page.evaluate(() => (document.getElementById("status").textContent = location.hash = ""));
  await page.goto(`${origin}/playground/#run=${encodeURIComponent(script)}${suffix}`);
}

const run = (script, suffix) => start(script, suffix).then(ended);

test("the first script runs by keyboard, and shows its chart, data and translation", async () => {
  await page.goto(`${origin}/playground/`);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  assert.match((await ended()).output, /^Jan: 52 mm\n.*48\.8 mm a month/s);
  assert.ok(await page.locator("#charts img").evaluate((image) => image.decode().then(() => image.naturalWidth > 300)));
  assert.match(await text("#data"), /rain Array 4\[0\] 52/);
  assert.match(await text("#translation"), /array \(rain\)\(52\)\(38\)/);
  assert.ok((await page.locator(".tok-keyword").count()) >= 3);
  await screenshot("wide");

  await page.locator(".cm-content").focus();
  await page.keyboard.press("Control+a");
  await page.keyboard.type("write(readline());");
  for (const key of ["Tab", "Enter", "Tab", "Tab", "h", "i", "Control+Enter"]) await page.keyboard.press(key);
  assert.equal((await ended()).output, "hi\n");
});

test("each example of the menu prints what it does in cppl", async () => {
  const files = await page.locator("#example optgroup option").evaluateAll((options) => options.map((it) => it.value));
  assert.equal(new Set(files.map(path.extname)).size, 5);
  for (const file of files) {
    await page.selectOption("#example", file);
    await page.click("#run");
    const expected = readFileSync(`tests/examples/${path.parse(file).name}.out`, "utf8");
    assert.deepEqual(lines((await ended()).output.replace("Saved chart.svg", "")), lines(expected), file);
    assert.equal(await page.locator("#charts img").count(), Number(file === "delivery_times.scr"));
  }
});

test("findings and errors are marked at their places", async () => {
  const { status, output } = await run('var count = 0;\nwrite#("🍵", cuont, 1 / count);');
  assert.equal(status, "Failed");
  assert.match(output, /script\.scr:2:20/);
  assert.equal(await text(".cm-lintRange-error"), "1 / count");
  assert.equal(await text(".cm-lintRange-warning"), "cuont");
  assert.match(await text("#findings"), /Line 2: cannot divide.*did you mean `count`/s);
  await page.emulateMedia({ colorScheme: "dark" });
  await screenshot("error");
  await page.emulateMedia({ colorScheme: "light" });
});

test("an endless loop, endless output and a crash leave the page working", async () => {
  await start("write(begun); for() {}");
  await page.getByText("begun", { exact: true }).first().waitFor();
  await page.waitForFunction(() => document.getElementById("output").textContent === "begun\n");
  await page.click("#stop");
  assert.equal((await ended()).status, "Stopped");
  await start("sleep(600000);");
  await page.waitForFunction(() => document.getElementById("status").textContent === "Running…");
  await page.keyboard.press("Escape");
  assert.equal((await ended()).status, "Stopped");

  for (const flood of ["for() write(more);", "for() Console.Error(1);", "for() Console.Write(x);", 'for() write#(String.PadLeft("", 9000000));']) {
    const { status, output } = await run(flood);
    assert.ok(status.startsWith("Stopped: ") && output.length < 600_000, flood);
  }
  assert.match((await run("array a; for() array.push(a, String.PadLeft(1, 100000));")).output, /memory limit/);
  assert.match((await run("function f() { f(); } f();")).output, /100000/);
  assert.match((await run('var t = String.PadLeft(1, 9000000); for(i, 0, 99) File.WriteAllText(t, i);')).output, /cannot write/);
  assert.match((await run(`write#(${"(1 + ".repeat(1900)}1${")".repeat(1900)});`)).output, /^1901|nested too deeply/);
  assert.equal((await run("write(*(6)(7));", "&language=ppl")).output, "42\n");
  await page.goto(`${origin}/playground/#run=%E0%A4%A`);
  await page.getByText("The link is damaged").waitFor();
});

test("a script puts no markup or code into the page", async () => {
  const markup = "<img src=x onerror=window.hacked=1>";
  const { output } = await run(`var t = "${markup}"; createnode n; n[t] = t; write(t);
    File.WriteAllText("<svg xmlns='http://www.w3.org/2000/svg' onload='window.hacked=1'></svg>", "own.svg");
    array y[] = {1}; Plot.Create(c, t); Plot.Line(c, y, y, t); Plot.Save(c, String.Concat(t, ".svg")); throw(t);`);
  assert.ok(output.startsWith(markup) && (await text("#data")).includes(markup));
  assert.deepEqual(await page.locator("main img:not(.cm-widgetBuffer), main svg").evaluateAll((all) => all.map((it) => it.alt)), [`The chart ${markup}.svg`]);
  assert.equal(await page.evaluate(() => window.hacked), undefined);
});

test("it fits a narrow screen", async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto(`${origin}/index.html`);
  await page.goto(`${origin}/playground/`);
  await page.click("#run");
  await ended();
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  await page.screenshot({ path: `${target}/screenshots/narrow.png`, fullPage: true });
  await page.setViewportSize({ width: 1280, height: 800 });
});

test("the manual searches, and its examples run", async () => {
  await page.goto(`${origin}/index.html`);
  await screenshot("manual");
  await page.keyboard.press("s");
  await page.locator("input[type=search]").pressSequentially("PadLeft");
  await page.locator("a[href*='libraries/String.html?highlight']").first().click();
  await page.locator("#stringpadleft ~ .run a").first().click();
  assert.equal((await ended()).output, "007\n");
  await page.goto(`${origin}/tutorial.html`);
  await screenshot("tutorial");
  await page.locator(".run a[href$='language=ppl']").first().click();
  assert.equal((await ended()).output, "The area is 42\n");
});

test("every link of the manual leads somewhere, and nothing comes from elsewhere", () => {
  const pages = readdirSync(site, { recursive: true }).filter((name) => name.endsWith(".html") && name !== "404.html");
  const broken = pages.flatMap((name) => {
    const links = [...readFileSync(path.join(site, name), "utf8").matchAll(/(?:href|src)="([^"#:]+)[#"]/g)];
    return links.map(([, link]) => path.join(site, path.dirname(name), link)).filter((file) => !existsSync(file));
  });
  assert.ok(pages.length > 60);
  assert.deepEqual([...broken, ...faults], []);
});
