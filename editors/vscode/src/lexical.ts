// Where comments, strings and brackets end. Keys cannot wait for the server to say.

export interface Span {
  start: number;
  end: number;
}

export interface Mark extends Span {
  kind: "comment" | "string" | "opener" | "closer";
  /** Whether a comment or string has its end. */
  isClosed: boolean;
}

/** A gap, from one backslash to another, may hold line breaks. */
const STRING = /"(?:[^"\\\r\n]|\\\s+\\?|\\\^.|\\.)*(?<quote>")?/y;

/** The comments and strings of `text`, and the brackets outside them. */
export function* marks(text: string): Generator<Mark, undefined> {
  const next = /\(\*|["()[\]{}]/g;
  for (let found = next.exec(text); found; found = next.exec(text)) {
    const mark = markAt(text, found.index, found[0]);
    next.lastIndex = mark.end;
    yield mark;
  }
}

function markAt(text: string, start: number, opening: string): Mark {
  if (opening === "(*") {
    for (const { depth, end } of commentDepths(text, start)) {
      if (depth === 0) return { kind: "comment", start, end, isClosed: true };
    }
    return { kind: "comment", start, end: text.length, isClosed: false };
  }
  if (opening === '"') {
    STRING.lastIndex = start;
    const isClosed = STRING.exec(text)?.groups?.quote !== undefined;
    return { kind: "string", start, end: STRING.lastIndex, isClosed };
  }
  const kind = "([{".includes(opening) ? "opener" : "closer";
  return { kind, start, end: start + 1, isClosed: true };
}

/** How deep in comments each `(*` and `*)` from `start` on leaves the text. Quotes do not count. */
export function* commentDepths(
  text: string,
  start = 0,
): Generator<{ depth: number; end: number }, undefined> {
  const next = /\(\*|\*\)/g;
  next.lastIndex = start;
  let depth = 0;
  for (let found = next.exec(text); found; found = next.exec(text)) {
    depth += found[0] === "(*" ? 1 : -1;
    yield { depth, end: next.lastIndex };
  }
}

/** Whether the comment, string or bracket that `text` starts with ends where `text` does. */
export function isOnePair(text: string): boolean {
  let depth = 0;
  for (const { kind, end, isClosed } of marks(text)) {
    if (kind === "opener") depth++;
    if (kind === "closer") depth--;
    if (depth === 0) return isClosed && end === text.length;
  }
  return false;
}
