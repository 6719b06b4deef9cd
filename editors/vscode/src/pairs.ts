// Follows the closers that VS Code puts in, and finds those that have become one too many.

import { isOnePair, type Span } from "./lexical.ts";

/** What VS Code inserts for an opener: the key, and then its closers. */
const PAIR = /^(?:\(\)|\[\]|\{\}|""|\*\*\)?)$/;

/** A bracket that starts its line comes with the indentation of its opener's line. */
const CLOSER = /^[ \t]*[)\]}"]$/;

export interface Change {
  rangeOffset: number;
  rangeLength: number;
  text: string;
}

/** The closer is the text from `start` to `end`. */
interface Closer extends Span {
  /** The offset of the bracket or quote that it closes, and of the last key of that opener. */
  opener: number;
  key: number;
  isSpare: boolean;
}

export class Pairs {
  /** Those after the latest typing, the innermost first. */
  #closers: Closer[] = [];

  /** What should be deleted. */
  get spare(): Span[] {
    return this.#closers.filter(({ isSpare }) => isSpare);
  }

  /** Takes note of a change. `read` gives the text as it is afterwards. */
  follow(change: Change, read: (start: number, end: number) => string): void {
    const { rangeOffset: from, rangeLength, text } = change;
    const [to, cursor] = [from + rangeLength, from + text.length];
    const isBlank = text.trim() === "";
    const moved = (offset: number): number => (offset < to ? offset : offset + cursor - to);
    const closers: Closer[] = [];
    // Where the closers end that stand right after the change.
    let reach = cursor;
    for (const old of this.#closers) {
      const isOpenerDeleted = text === "" && from <= old.key && old.key < to;
      const isTouched = from < old.end && to > old.start;
      // Indenting a line moves a pair, and any other edit outside it means that the user has left.
      const hasLeft = !isBlank && !old.isSpare && (from <= old.key || from >= old.end);
      // Only a spare one begins with blanks.
      if (hasLeft || (isTouched && !(old.isSpare && isBlank && to < old.end))) continue;
      const closer = {
        opener: moved(old.opener),
        key: moved(old.key),
        start: moved(old.start),
        end: moved(old.end - 1) + 1,
        isSpare: old.isSpare,
      };
      const isNext = closer.start >= reach && read(reach, closer.start).trim() === "";
      if (isOpenerDeleted && !old.isSpare && closer.start !== reach) continue;
      closers.push(closer);
      if (!isNext) continue;
      const closes = CLOSER.test(text) && isOnePair(read(closer.opener, cursor));
      if (!old.isSpare && (isOpenerDeleted || closes)) {
        closer.start = reach;
        // What was opened inside it is closed too.
        for (const inner of closers) inner.isSpare = true;
      }
      reach = closer.end;
    }
    if (rangeLength === 0 && PAIR.test(text)) {
      const opener = text.startsWith("*") ? from - 1 : from;
      closers.unshift({ opener, key: from, start: from + 1, end: cursor, isSpare: false });
    }
    this.#closers = closers;
  }
}
