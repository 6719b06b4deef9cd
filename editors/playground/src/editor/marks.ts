// The code that the open explanation is about, and the marks that it leaves there.

import { Prec, StateEffect, StateField, type Extension } from "@codemirror/state";
import { Decoration } from "@codemirror/view";
import type { Span } from "../places.ts";
import { Placed } from "./placed.ts";

/** Of two facts about the same code, the later in this list gives the colour. */
const RULES = ["remark", "fact", "found", "needed", "conflict"];

interface Mark extends Span {
  /** One of those, or `current` for the outline. */
  rule: string;
}

export const MARKS = new Placed<Mark>("dropped");

export const SET_EXPLAINED = StateEffect.define<Span | undefined>();

/** Unlike a mark it outlasts any edit, so that the explanation can be made again. */
export const EXPLAINED = StateField.define<Span | undefined>({
  create: () => undefined,
  update(span, { effects, changes }) {
    for (const effect of effects) if (effect.is(SET_EXPLAINED)) return effect.value;
    if (!span) return undefined;
    const [from, to] = [changes.mapPos(span.from, 1), changes.mapPos(span.to, -1)];
    return { from: Math.min(from, to), to: Math.max(from, to) };
  },
});

export const marks: Extension = [
  EXPLAINED,
  // Outermost, so that the colours of names do not cut a mark into pieces.
  Prec.lowest(
    MARKS.drawn((all) =>
      all
        .filter((mark) => mark.from < mark.to && !isHidden(mark, all))
        .map(({ from, to, rule }) => Decoration.mark({ class: `mark ${rule}` }).range(from, to)),
    ),
  ),
];

function isHidden({ from, to, rule }: Mark, all: readonly Mark[]): boolean {
  const rank = RULES.indexOf(rule);
  return (
    rank >= 0 && all.some((it) => it.from === from && it.to === to && RULES.indexOf(it.rule) > rank)
  );
}
