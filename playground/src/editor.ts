// The script's text, with the linter's findings and the latest run's error marked in it.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Compartment } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { coloursOf } from "./colours";
import type { Finding, Language } from "./messages";
import { element, made } from "./results";

const MOST_LISTED = 50;

export class Editor {
  private readonly colours = new Compartment();
  private readonly view: EditorView;
  private findings: Finding[] = [];
  private error: Finding[] = [];

  constructor(onChange: () => void) {
    // Tab is not taken, so that the keyboard can leave the editor. The page has Ctrl+Enter.
    const keys = [...defaultKeymap.filter((binding) => binding.key !== "Mod-Enter"), ...historyKeymap, ...lintKeymap];
    this.view = new EditorView({
      parent: element("editor"),
      extensions: [
        [lineNumbers(), lintGutter(), history(), bracketMatching(), keymap.of(keys)],
        [this.colours.of([]), syntaxHighlighting(classHighlighter)],
        EditorView.contentAttributes.of({ "aria-label": "Script" }),
        EditorView.updateListener.of((update) => {
          if (!update.docChanged) return;
          this.findings = this.error = [];
          onChange();
        }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(insert: string) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert }, selection: { anchor: 0 }, scrollIntoView: true });
  }

  set language(language: Language) {
    this.view.dispatch({ effects: this.colours.reconfigure(coloursOf(language)) });
  }

  showFindings(findings: Finding[]): void {
    this.findings = findings;
    this.mark();
  }

  /** The column counts characters. Line 0 takes the mark away. */
  showError(number: number, column: number, width: number, message: string): void {
    this.error = [];
    if (number > 0 && number <= this.view.state.doc.lines) {
      const line = this.view.state.doc.line(number);
      const offset = (count: number): number => line.from + [...line.text].slice(0, count).join("").length;
      this.error = [{ from: offset(column - 1), to: offset(column - 1 + width), severity: "error", message }];
    }
    this.mark();
  }

  private mark(): void {
    const isRepeated = (finding: Finding): boolean => this.error.some((it) => it.from === finding.from && finding.severity === "error");
    const all = [...this.error, ...this.findings.filter((finding) => !isRepeated(finding))];
    this.view.dispatch(setDiagnostics(this.view.state, all));
    const item = (finding: Finding): HTMLElement => {
      const button = made("button", `Line ${this.view.state.doc.lineAt(finding.from).number}: ${finding.message.replaceAll("\n", " — ")}`);
      button.className = finding.severity;
      button.onclick = (): void => {
        this.view.dispatch({ selection: { anchor: finding.from, head: finding.to }, scrollIntoView: true });
        this.view.focus();
      };
      return made("li", button);
    };
    element("findings").replaceChildren(...all.slice(0, MOST_LISTED).map(item));
  }
}
