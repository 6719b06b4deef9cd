// The line that is being typed. Its hints stay as they are until the cursor leaves it, since one that
// grew would move the cursor. Its type and its errors are drawn after it when the typing pauses.

import { StateEffect, StateField, type Extension, type Transaction } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import type { Client } from "../client.ts";
import { atLineEnd, Label } from "./placed.ts";
import { renewed } from "./renewal.ts";

interface Typing {
  /** From 1. */
  line: number;
  hasPaused: boolean;
  type: string | null;
}

const PAUSED = StateEffect.define<string | null>();

export const TYPING = StateField.define<Typing | undefined>({
  create: () => undefined,
  update(typing, transaction) {
    const line = transaction.newDoc.lineAt(transaction.newSelection.main.head).number;
    if (transaction.docChanged) {
      return isKey(transaction) ? { line, hasPaused: false, type: null } : undefined;
    }
    if (typing?.line !== line) return undefined;
    for (const effect of transaction.effects) {
      if (effect.is(PAUSED)) return { line, hasPaused: true, type: effect.value };
    }
    return typing;
  },
});

/** A fix or a rename changes more than a key does, and its types should show at once. */
function isKey(transaction: Transaction): boolean {
  const isTyped = ["input.type", "input.complete", "delete"].some((it) =>
    transaction.isUserEvent(it),
  );
  return isTyped && transaction.newDoc.lines === transaction.startState.doc.lines;
}

export function typedLine(client: Client): Extension {
  async function renew(view: EditorView): Promise<void> {
    const typing = view.state.field(TYPING);
    if (!typing) return;
    const type = await client.ask<string | null>("smelt/typeOfLine", { line: typing.line - 1 });
    if (type !== undefined) view.dispatch({ effects: PAUSED.of(type) });
  }

  return [
    TYPING,
    EditorView.decorations.compute([TYPING], (state) => {
      const typing = state.field(TYPING);
      if (!typing?.type) return Decoration.none;
      const label = new Label("label line-type", typing.type);
      return Decoration.set(atLineEnd(state, state.doc.line(typing.line).from, label));
    }),
    EditorView.updateListener.of(({ startState, state }) => {
      const line = state.field(TYPING)?.line;
      if (line === startState.field(TYPING)?.line) return;
      client.notify("smelt/typing", { line: line === undefined ? null : line - 1 });
    }),
    renewed(client, { milliseconds: 500, renew }),
  ];
}
