// Values and test results at the ends of lines. The run holds up the checker and nothing can end it
// early, so it waits until the typing pauses.

import type { EditorState, Extension } from "@codemirror/state";
import { Decoration, type EditorView } from "@codemirror/view";
import type { Location, Range } from "vscode-languageserver-protocol";
import { URI, type Client } from "../client.ts";
import { spanOf, type Span } from "../places.ts";
import { atLineEnd, Label, Placed } from "./placed.ts";
import { renewed } from "./renewal.ts";

interface Item {
  kind: "value" | "passed" | "failed" | "stopped" | "skipped";
  range: Range;
  label: string;
  text: string;
  /** What the stepper can evaluate. */
  call?: Range | null;
  /** The uncaught exception, which was raised at the first place of the trace. */
  exception?: string | null;
  trace?: { location: Location }[];
}

export interface Value extends Span {
  item: Item;
  /** From the start of the item, with which it moves. */
  call: Span | undefined;
}

const VALUES = new Placed<Value>("dropped");
export const RAISES = new Placed<Span & { exception: string }>("dropped");

export function values(client: Client): Extension {
  async function renew(view: EditorView): Promise<void> {
    const answer = await client.ask<{ items: Item[] } | null>("smelt/values", { when: "auto" });
    if (answer === undefined) return;
    const { doc } = view.state;
    const items = answer?.items ?? [];
    VALUES.set(
      view,
      items.map((item) => {
        const { from, to } = spanOf(doc, item.range);
        const call = item.call ? spanOf(doc, item.call) : undefined;
        return { from, to, item, call: call && { from: call.from - from, to: call.to - from } };
      }),
    );
    RAISES.set(
      view,
      items.flatMap(({ exception, trace }) => {
        const place = trace?.[0]?.location;
        return exception && place?.uri === URI ? { ...spanOf(doc, place.range), exception } : [];
      }),
    );
  }

  const raised = Decoration.mark({ class: "problem warning" });
  return [
    VALUES.drawn((all, state) =>
      all.map(({ to, item }) =>
        atLineEnd(state, to, new Label(`label result ${item.kind}`, item.label)),
      ),
    ),
    RAISES.drawn((all) => all.flatMap(({ from, to }) => (from < to ? raised.range(from, to) : []))),
    renewed(client, { milliseconds: 500, renew }),
  ];
}

/** The results that are drawn at `offset`, if that is the end of a line. */
export function valuesAt(state: EditorState, offset: number): Value[] {
  return VALUES.in(state).filter(({ to }) => state.doc.lineAt(to).to === offset);
}
