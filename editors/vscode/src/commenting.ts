// How code is put into a comment and taken out again.
//
// Comments nest, but know no strings. So that the `*)` in `val s = "*)"` does not end the comment,
// it gets an opener of its own: `(*(* val s = "*)" *)`.

import { commentDepths, marks, type Span } from "./lexical.ts";

/** What goes before and after some text. */
export type Wrapping = readonly [string, string];

export function wrappingFor(code: string): Wrapping {
  let [lowest, last] = [0, 0];
  for (const { depth } of commentDepths(code)) [lowest, last] = [Math.min(lowest, depth), depth];
  return [`${"(*".repeat(1 - lowest)} `, ` ${"*)".repeat(1 + last - lowest)}`];
}

/** What makes `text` a comment, if it is a single one. Documentation, `(** *)`, was never code. */
export function wrappingOf(text: string): Wrapping | undefined {
  const first = marks(text).next().value;
  const isWhole = first?.start === 0 && first.end === text.length && first.isClosed;
  if (!isWhole || first.kind !== "comment" || /^\(\*\*[^)]/.test(text)) return undefined;
  const [, before = "", code = "", after = ""] = /^((?:\(\*)+ )(.*)( (?:\*\))+)$/s.exec(text) ?? [];
  if (wrappingFor(code).join() === [before, after].join()) return [before, after];
  const opener = text.startsWith("(* ") ? "(* " : "(*";
  return [opener, text.slice(opener.length).endsWith(" *)") ? " *)" : "*)"];
}

/** `span`, or with `takesLines` its lines, widened to cut no comment or string and trimmed. */
export function widened(text: string, span: Span, takesLines: boolean): Span {
  const whole = Array.from(marks(text)).filter(({ isClosed }) => isClosed);
  const cutAt = (offset: number): Span | undefined =>
    whole.find((mark) => mark.start < offset && offset < mark.end);
  let { start, end } = span;
  for (let isCut = true; isCut;) {
    if (takesLines) {
      start = start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1;
      end += text.slice(end).search(/[\r\n]|$/);
    }
    const [above, below] = [cutAt(start), cutAt(end)];
    isCut = (above ?? below) !== undefined;
    [start, end] = [above?.start ?? start, below?.end ?? end];
  }
  const inside = text.slice(start, end);
  start += inside.length - inside.trimStart().length;
  return { start, end: start + inside.trim().length };
}
