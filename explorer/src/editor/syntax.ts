// Colours for the source. The words of each language come from the compiler's own lexer.
import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import type { Language } from "../compiler/json";

const colors = HighlightStyle.define([
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.string, class: "string" },
  { tag: tags.number, class: "number" },
  { tag: tags.comment, class: "comment" },
]);

function readToken(stream: StringStream, language: Language): string | null {
  if (stream.match(language.comment)) {
    stream.skipToEnd();
    return "comment";
  }
  if (stream.match(/^"(?:\\.|[^"\\])*"?/)) return "string";
  if (language.hasCharacters && stream.match(/^'(?:\\.|[^'\\])*'/)) return "string";
  if (stream.match(/^\d+(?:\.\d+)?(?!\w)/)) return "number";
  if (stream.match(language.hasMathNames ? /^[\w']+/ : /^\w+/))
    return language.keywords.includes(stream.current()) ? "keyword" : null;
  stream.next();
  return null;
}

export function syntaxOf(language: Language): Extension {
  return [
    StreamLanguage.define({
      token: (stream) => readToken(stream, language),
      languageData: { commentTokens: { line: language.comment } },
    }),
    syntaxHighlighting(colors),
  ];
}
