// Colours for the editor. They go by single words, so one tokenizer serves all the languages.

import { StreamLanguage, type StringStream } from "@codemirror/language";
import keywords from "./keywords.json";
import type { Language } from "./messages";

const wordsOf = (...lists: string[]): Set<string> => new Set(lists.join(" ").split(" "));
const OF_PPL = wordsOf(keywords.control, keywords.declaring, keywords.operators, "in as this struct");
const COMMANDS = wordsOf(keywords.commands);
const LIBRARIES = wordsOf(keywords.libraries);
const OF_OTHERS = wordsOf(
  "if else elif while do for foreach in break continue return switch case default try catch finally throw new this null nil",
  "function func fn class struct enum var let const int float double bool string void import include and or not",
);

interface State {
  isInComment: boolean;
}

function word(stream: StringStream, language: Language): string | null {
  const text = stream.current();
  if (/^(true|false)$/i.test(text)) return "bool";
  if (language !== "scr" && language !== "ppl") return OF_OTHERS.has(text) ? "keyword" : null;
  if (OF_PPL.has(text)) return "keyword";
  const isCommand = COMMANDS.has(text) && (stream.match(/^\s*\(/, false) || stream.column() === stream.indentation());
  return isCommand || (text.includes(".") && LIBRARIES.has(text.split(".")[0])) ? "typeName" : null;
}

function token(stream: StringStream, state: State, language: Language): string | null {
  if (language === "prep") {
    if (stream.match(/^\$@?\w+/)) return "keyword";
    return stream.match(/^\{[^{}]*\}/) ? "typeName" : (stream.next(), null);
  }
  if (state.isInComment || stream.match("/*")) {
    state.isInComment = !stream.match(/^.*?\*\//);
    if (state.isInComment) stream.skipToEnd();
    return "comment";
  }
  if (stream.match(/^\/\/.*/)) return "comment";
  if (stream.match(/^\$?"(?:\\\\|\\"(?!\s*[)\]},;])|[^"])*"?/)) return "string";
  if (stream.match(/^\d+\.?\d*(?:e[-+]?\d+)?(?!\w)/i)) return "number";
  if (stream.match(/^[\p{L}\w#][\p{L}\w#.]*/u)) return word(stream, language);
  stream.next();
  return null;
}

export function coloursOf(language: Language): StreamLanguage<State> {
  return StreamLanguage.define<State>({
    startState: () => ({ isInComment: false }),
    token: (stream, state) => token(stream, state, language),
    languageData: { commentTokens: { line: "//" } },
  });
}
