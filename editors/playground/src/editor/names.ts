// Colours names by what they are: functions, constructors, types and modules.

import type { Extension } from "@codemirror/state";
import { Decoration, type EditorView } from "@codemirror/view";
import type { SemanticTokens } from "vscode-languageserver-protocol";
import type { Client } from "../client.ts";
import { offsetAt, rangeOf, type Span } from "../places.ts";
import { Placed } from "./placed.ts";
import { renewed } from "./renewal.ts";

const NAMES = new Placed<Span & { kind: string }>("kept");

export function names(client: Client): Extension {
  async function renew(view: EditorView): Promise<void> {
    const { doc } = view.state;
    const range = rangeOf(doc, view.viewport);
    const tokens = await client.ask<SemanticTokens>("textDocument/semanticTokens/range", { range });
    if (!tokens) return;
    const kinds = client.capabilities?.semanticTokensProvider?.legend.tokenTypes ?? [];
    const found = [];
    let [line, character] = [0, 0];
    for (let index = 0; index < tokens.data.length; index += 5) {
      const [down = 0, across = 0, length = 0, kind = 0] = tokens.data.slice(index, index + 4);
      line += down;
      character = down === 0 ? character + across : across;
      const from = offsetAt(doc, { line, character });
      found.push({ from, to: from + length, kind: kinds[kind] ?? "variable" });
    }
    NAMES.set(
      view,
      found.filter(({ kind }) => kind !== "variable"),
    );
  }

  return [
    NAMES.drawn((items) =>
      items
        .filter(({ from, to }) => from < to)
        .map(({ from, to, kind }) => Decoration.mark({ class: `name-${kind}` }).range(from, to)),
    ),
    renewed(client, { milliseconds: 40, renew, followsViewport: true }),
  ];
}
