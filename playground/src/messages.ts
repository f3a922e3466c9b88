// What the page and its workers tell each other.

export type Language = "scr" | "ppl" | "pnt" | "lpp" | "prep";

export interface Request {
  action: "run" | "lint";
  file: string;
  text: string;
  arguments?: string[];
  input?: string;
}

export interface Finding {
  from: number;
  to: number;
  severity: "error" | "warning";
  message: string;
}

export interface Entry {
  depth: number;
  name: string;
  value: string;
}

export interface Outcome {
  /** `line` is 0 if it has no place in the script. */
  error?: { report: string; message: string; line: number; column: number };
  exitCode: number;
  translation: string | null;
  data: Entry[];
}

export interface Chart {
  name: string;
  svg: string;
}

export type Reply =
  | { kind: "output"; text: string; isWarning: boolean }
  | { kind: "cut" }
  | { kind: "ended"; outcome: Outcome; charts: Chart[] }
  | { kind: "findings"; findings: Finding[] }
  | { kind: "crashed"; why: string };
