// The playground's controls, and the two workers behind them.

import { Editor } from "./editor";
import { FIRST, LANGUAGES, MENU, exampleFiles } from "./examples";
import type { Language, Reply, Request } from "./messages";
import { clear, element, made, print, setStatus, showOutcome } from "./results";

const TYPING_PAUSE = 250;

const compiled: Promise<WebAssembly.Module> = fetch("ppl.wasm").then(async (response) => WebAssembly.compile(await response.arrayBuffer()));
const languageMenu = element<HTMLSelectElement>("language");
const exampleMenu = element<HTMLSelectElement>("example");
const argumentsField = element<HTMLInputElement>("arguments");
const stopButton = element<HTMLButtonElement>("stop");
const editor = new Editor(changed);

let runner: Worker | undefined;
let linter: Worker | undefined;
let isLinting = false;
let lintTimer: number | undefined;

/** Sends a request about the script as it is now, and gives its text. */
function ask(worker: Worker, request: Omit<Request, "file" | "text">, onReply: (reply: Reply) => void): string {
  const whole = { ...request, file: `script.${languageMenu.value}`, text: editor.text };
  const crashed = (why: string): void => onReply({ kind: "crashed", why });
  worker.onmessage = ({ data }: MessageEvent<Reply>): void => onReply(data);
  worker.onerror = (): void => crashed("the interpreter could not start");
  compiled.then((module) => worker.postMessage({ module, request: whole })).catch(() => crashed("the interpreter could not be loaded"));
  return whole.text;
}

function dismiss(worker: Worker | undefined): undefined {
  if (worker) worker.onmessage = worker.onerror = null;
  worker?.terminate();
}

function lint(): void {
  // The one before is still at work on a text that is gone.
  if (isLinting) linter = dismiss(linter);
  isLinting = true;
  const text = ask((linter ??= new Worker("worker.js", { type: "module" })), { action: "lint" }, (reply) => {
    isLinting = false;
    if (text === editor.text) editor.showFindings(reply.kind === "findings" ? reply.findings : []);
  });
}

function changed(): void {
  clearTimeout(lintTimer);
  lintTimer = window.setTimeout(lint, TYPING_PAUSE);
  const suffix = languageMenu.value === "scr" ? "" : `&language=${languageMenu.value}`;
  // Half of a surrogate pair cannot be encoded.
  element<HTMLAnchorElement>("link").href = `#run=${encodeURIComponent(editor.text.replace(/\p{Surrogate}/gu, "\uFFFD"))}${suffix}`;
}

function end(status: string): void {
  runner = dismiss(runner);
  if (document.activeElement === stopButton) element("run").focus();
  stopButton.disabled = true;
  setStatus(status);
}

function run(): void {
  end("Running…");
  clear();
  editor.showError(0, 0, 0, "");
  stopButton.disabled = false;
  const words = [...argumentsField.value.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
  const request = { action: "run", arguments: words, input: element<HTMLTextAreaElement>("input").value } as const;
  const text = ask((runner = new Worker("worker.js", { type: "module" })), request, (reply) => {
    if (reply.kind === "output") print(reply.text, reply.isWarning ? "warning" : "");
    if (reply.kind === "cut") end("Stopped: that is all the output that this page can show");
    if (reply.kind === "crashed") {
      print(`error: ${reply.why}\n`, "error");
      end("Failed");
    }
    if (reply.kind !== "ended") return;
    const { error, exitCode } = reply.outcome;
    showOutcome(reply.outcome, reply.charts);
    // The report marks as much as the editor should.
    const width = /^ *\| *(\^+)$/m.exec(error?.report ?? "")?.[1].length ?? 1;
    if (error && text === editor.text) editor.showError(error.line, error.column, width, error.message);
    end(error ? "Failed" : exitCode ? `Ended with status ${exitCode}` : "Done");
  });
}

function open(text: string, language: string, givenArguments = ""): void {
  languageMenu.value = language;
  argumentsField.value = givenArguments;
  editor.language = language as Language;
  editor.text = text;
}

function followLink(): void {
  const [, encoded, language = "scr"] = /^#run=(.*?)(?:&language=(scr|ppl|pnt|lpp|prep))?$/s.exec(location.hash) ?? [];
  if (encoded === undefined) return;
  try {
    open(decodeURIComponent(encoded), language);
    exampleMenu.value = "";
  } catch {
    return end("The link is damaged: its script is not URL-encoded");
  }
  run();
}

for (const [language, label] of Object.entries(LANGUAGES)) {
  languageMenu.append(new Option(label, language));
  const options = MENU.filter(({ file }) => file.endsWith(`.${language}`)).map(({ title, file }) => new Option(title, file));
  exampleMenu.append(Object.assign(made("optgroup", ...options), { label }));
}
exampleMenu.onchange = (): void => {
  const [example, bytes] = [MENU.find(({ file }) => file === exampleMenu.value), new Map(exampleFiles()).get(exampleMenu.value)];
  if (!example) return;
  end("");
  clear();
  open(new TextDecoder().decode(bytes), example.file.split(".")[1], example.arguments);
};
languageMenu.onchange = (): void => {
  editor.language = languageMenu.value as Language;
  changed();
};
element("run").onclick = run;
stopButton.onclick = (): void => end("Stopped");
addEventListener("keydown", (event) => {
  if (event.key === "Escape" && runner) end("Stopped");
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  run();
});
addEventListener("hashchange", followLink);

open(FIRST, "scr");
followLink();
