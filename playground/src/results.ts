// Shows what a run gives. All that comes from a script goes in as text, or as an image.

import type { Chart, Entry, Outcome } from "./messages";

export function element<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function made<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, ...children: (Node | string)[]): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

/** Output waits here for the next frame, so that the page is laid out once for many lines. */
let waiting: { text: string; style: string }[] = [];

function flush(): void {
  const output = element("output");
  const follows = output.scrollTop + output.clientHeight >= output.scrollHeight - 20;
  for (const { text, style } of waiting.splice(0)) output.append(Object.assign(made("span", text), { className: style }));
  if (follows) output.scrollTop = output.scrollHeight;
}

export function print(text: string, style: "" | "warning" | "error"): void {
  const last = waiting.at(-1);
  if (!last) requestAnimationFrame(flush);
  if (last?.style === style) last.text += text;
  else waiting.push({ text, style });
}

export function setStatus(text: string): void {
  flush();
  element("status").textContent = text;
}

export function clear(): void {
  waiting = [];
  for (const id of ["output", "charts", "data"]) element(id).replaceChildren();
  element("data-section").hidden = element("translation-section").hidden = true;
}

function showData(entries: Entry[]): void {
  const parents: HTMLElement[] = [element("data")];
  entries.forEach((entry, at) => {
    const label = [`${entry.name} `, made("span", entry.value)];
    const isBranch = entries[at + 1]?.depth > entry.depth;
    parents[entry.depth + 1] = isBranch ? made("details", made("summary", ...label)) : made("div", ...label);
    parents[entry.depth].append(parents[entry.depth + 1]);
  });
  element("data-section").hidden = entries.length === 0;
}

export function showOutcome(outcome: Outcome, charts: Chart[]): void {
  if (outcome.error) print(outcome.error.report, "error");
  // As an image with an address of this kind, an SVG can run no code and load nothing, wherever it is opened.
  const image = ({ name, svg }: Chart): HTMLElement =>
    Object.assign(made("img"), { alt: `The chart ${name}`, src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  element("charts").append(...charts.map(image));
  showData(outcome.data);
  element("translation").textContent = outcome.translation;
  element("translation-section").hidden = !outcome.translation;
}
