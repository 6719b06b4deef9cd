// Types in the text: hints after names, and the type of a function on a line above it.

import { countColumn, type EditorState, type Extension, type Range } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import type { CodeLens, InlayHint } from "vscode-languageserver-protocol";
import type { Client } from "../client.ts";
import { offsetAt, rangeOf, spanOf, type Span } from "../places.ts";
import { applyEdits } from "./edits.ts";
import { Label, Placed } from "./placed.ts";
import { renewed } from "./renewal.ts";

/** smelt's hints have plain strings where the protocol allows more. */
type Hint = InlayHint & { label: string; tooltip?: string };

const HINTS = new Placed<Span & { hint: Hint }>("kept");
const FUNCTION_TYPES = new Placed<Span & { label: string }>("kept");

export function hints(client: Client): Extension {
  const hintsIn = (view: EditorView, span: Span): Promise<Hint[] | undefined> =>
    client.ask("textDocument/inlayHint", { range: rangeOf(view.state.doc, span) });

  async function renew(view: EditorView): Promise<void> {
    const { doc } = view.state;
    // Until it has been asked for lenses, the server gives the types of functions as hints.
    const asked = client.ask<CodeLens[]>("textDocument/codeLens", {});
    const [lenses, found] = await Promise.all([asked, hintsIn(view, view.viewport)]);
    if (!lenses || !found) return;
    FUNCTION_TYPES.set(
      view,
      lenses.map(({ range, command }) => ({ ...spanOf(doc, range), label: command?.title ?? "" })),
    );
    HINTS.set(
      view,
      found.map((hint) => ({ ...spanOf(doc, { start: hint.position, end: hint.position }), hint })),
    );
  }

  /** The hint that is drawn may be older than the text, and its edits with it. */
  async function accept(view: EditorView, offset: number): Promise<void> {
    const found = await hintsIn(view, view.state.doc.lineAt(offset));
    const hint = found?.find(({ position }) => offsetAt(view.state.doc, position) === offset);
    if (hint?.textEdits) applyEdits(view, hint.textEdits);
  }

  return [
    HINTS.drawn((items) =>
      items.map(({ from, hint }) => {
        const widget = new Label("hint", hint.label, { title: hint.tooltip });
        return Decoration.widget({ widget, side: 1 }).range(from);
      }),
    ),
    FUNCTION_TYPES.drawn((items, state) =>
      items.map(({ from, label }) => above(state, from, label)),
    ),
    renewed(client, {
      milliseconds: 40,
      renew,
      followsViewport: true,
      refresh: "workspace/inlayHint/refresh",
    }),
    EditorView.domEventHandlers({
      dblclick({ target }, view) {
        if (target instanceof Element && target.matches(".hint"))
          void accept(view, view.posAtDOM(target));
      },
    }),
  ];
}

function above(state: EditorState, offset: number, label: string): Range<Decoration> {
  const { from, text } = state.doc.lineAt(offset);
  const indent = " ".repeat(countColumn(text, state.tabSize, Math.max(0, text.search(/\S/))));
  const widget = new Label("function-type", indent + label);
  return Decoration.widget({ widget, block: true, side: -1 }).range(from);
}
