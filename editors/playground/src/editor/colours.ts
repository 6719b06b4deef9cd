// Colours for what needs no checker: keywords, comments and constants. Names get theirs from the
// server, in `names.ts`.

import { StreamLanguage, syntaxHighlighting, type StringStream } from "@codemirror/language";
import { tagHighlighter, tags } from "@lezer/highlight";

const KEYWORDS = new Set(
  `abstype and andalso as case datatype do else end eqtype exception fn fun functor handle if in
   include infix infixr let local nonfix of op open orelse raise rec sharing sig signature struct
   structure then type val where while with withtype`.split(/\s+/),
);

const NUMBER = /^~?(?:0w?x[\da-fA-F]+|0w\d+|\d+(?:\.\d+)?(?:[eE]~?\d+)?)/;

interface State {
  commentDepth: number;
  /** A string goes on to the next line only in a gap, from one backslash to another. */
  isInGap: boolean;
}

export const STANDARD_ML = StreamLanguage.define<State>({
  name: "sml",
  startState: () => ({ commentDepth: 0, isInGap: false }),
  token,
  languageData: { wordChars: "'" },
});

export const COLOURS = tagHighlighter([
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.comment, class: "comment" },
  { tag: tags.string, class: "string" },
  { tag: tags.number, class: "number" },
  { tag: tags.typeName, class: "name-type" },
]);

export const colours = [STANDARD_ML, syntaxHighlighting(COLOURS)];

function token(stream: StringStream, state: State): string | null {
  if (state.commentDepth > 0 || stream.match("(*", false)) return comment(stream, state);
  if (stream.eatSpace()) return null;
  if (state.isInGap ? stream.eat("\\") : stream.match(/^#?"/)) {
    stream.match(/^(?:[^"\\]|\\\s+\\|\\\^.|\\\S)*/);
    state.isInGap = !stream.eat('"') && Boolean(stream.match(/^\\\s*$/));
    return "string";
  }
  state.isInGap = false;
  if (stream.match(NUMBER)) return "number";
  if (stream.match(/^'[\w']*/)) return "typeName";
  if (stream.match(/^[A-Za-z][\w']*/)) return KEYWORDS.has(stream.current()) ? "keyword" : null;
  stream.next();
  return null;
}

function comment(stream: StringStream, state: State): string {
  do {
    if (stream.match("(*")) state.commentDepth++;
    else if (stream.match("*)")) state.commentDepth--;
    else stream.next();
  } while (state.commentDepth > 0 && !stream.eol());
  return "comment";
}
