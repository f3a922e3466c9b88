// The files of examples/, which the build puts in.

import type { Language } from "./messages";

/** In base64, by name. */
declare const EXAMPLES: Record<string, string>;

export function exampleFiles(): [string, Uint8Array][] {
  return Object.entries(EXAMPLES).map(([name, encoded]) => [name, Uint8Array.from(atob(encoded), (byte) => byte.charCodeAt(0))]);
}

export const LANGUAGES: Record<Language, string> = { scr: "PPL, scr", ppl: "PPL, prefix", pnt: "Peanut", lpp: "L++", prep: "PPREP" };

export const MENU: { title: string; file: string; arguments?: string }[] = [
  { title: "Primes", file: "primes.scr" },
  { title: "Structs and JSON", file: "inventory.scr" },
  { title: "A report from CSV", file: "csv_report.scr" },
  { title: "A workbook", file: "spreadsheet_summary.scr" },
  { title: "Statistics and a chart", file: "delivery_times.scr", arguments: "chart.svg" },
  { title: "A loan", file: "loan.ppl" },
  { title: "Tasks and a queue", file: "order_queue.pnt" },
  { title: "Fractions", file: "fractions.lpp" },
  { title: "A configuration file", file: "servers.prep" },
];

export const FIRST = `// Press Run, or Ctrl+Enter. The menu above has more examples.
array months[] = {"Jan", "Feb", "Mar", "Apr"};
array rain[] = {52, 38, 61, 44};

foreach (i, month in months) write($"{month}: {rain[i]} mm");
write($"That is {array.average(rain):F1} mm a month.");

Plot.Create(chart, "Rain");
Plot.Bar(chart, months, rain);
Plot.Save(chart, "rain.svg");
`;
