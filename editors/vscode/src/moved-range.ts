// Where a range is after an edit.

import type { Position, Range } from "vscode-languageclient";

/** What is inserted at either end of the range stays outside it. */
export function movedRange(range: Range, change: { range: Range; text: string }): Range {
  const { start, end } = change.range;
  const lines = change.text.split(/\r\n|\r|\n/);
  const inserted = {
    line: start.line + lines.length - 1,
    character: (lines.length > 1 ? 0 : start.character) + (lines.at(-1)?.length ?? 0),
  };
  const shifted = ({ line, character }: Position): Position => ({
    line: line - end.line + inserted.line,
    character: line === end.line ? character - end.character + inserted.character : character,
  });
  if (!isBefore(range.start, end)) return { start: shifted(range.start), end: shifted(range.end) };
  if (!isBefore(start, range.end)) return range;
  return {
    start: isBefore(start, range.start) ? start : range.start,
    end: isBefore(range.end, end) ? inserted : shifted(range.end),
  };
}

function isBefore(one: Position, other: Position): boolean {
  return one.line < other.line || (one.line === other.line && one.character < other.character);
}
