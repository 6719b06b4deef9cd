// Completion. Tab always accepts an item, and Enter only while the word is not whole.

import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  completionKeymap,
  completionStatus,
  currentCompletions,
  selectedCompletionIndex,
  snippet,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { Prec, type Extension, type Text } from "@codemirror/state";
import { EditorView, keymap, type ViewUpdate } from "@codemirror/view";
import type {
  CompletionItem,
  CompletionList,
  MarkupContent,
  TextEdit,
} from "vscode-languageserver-protocol";
import type { Client } from "../client.ts";
import { markdown } from "../markup.ts";
import { offsetAt, positionAt } from "../places.ts";

const WORD = /[\w']*$/;
const SNIPPET_FORMAT = 2;

type Item = CompletionItem & { textEdit: TextEdit };

export function completion(client: Client): Extension {
  /** The text at a Tab that came while the list in view was for an earlier key. */
  let wanted: Text | undefined;
  const accept = (view: EditorView): boolean => {
    if (acceptCompletion(view)) return true;
    if (!view.dom.querySelector(".cm-tooltip-autocomplete-disabled")) return false;
    wanted = view.state.doc;
    return true;
  };
  const acceptLate = ({ state, view }: ViewUpdate): void => {
    if (!wanted || completionStatus(state) === "pending") return;
    const isUnchanged = wanted === state.doc;
    wanted = undefined;
    if (isUnchanged) acceptCompletion(view);
  };
  const keys = [
    { key: "Tab", run: accept },
    { key: "Enter", run: acceptIfDifferent },
    ...completionKeymap.filter(({ key }) => key !== "Enter"),
  ];
  return [
    autocompletion({
      override: [(place) => complete(client, place)],
      defaultKeymap: false,
      icons: false,
      interactionDelay: 0,
    }),
    Prec.highest(keymap.of(keys)),
    EditorView.updateListener.of(acceptLate),
  ];
}

function acceptIfDifferent(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  const typed = WORD.exec(view.state.sliceDoc(view.state.doc.lineAt(head).from, head))?.[0];
  const isWhole = currentCompletions(view.state).some(
    (it) => (it.displayLabel ?? it.label) === typed,
  );
  const isPicked = (selectedCompletionIndex(view.state) ?? 0) > 0;
  if ((!isWhole || isPicked) && acceptCompletion(view)) return true;
  closeCompletion(view);
  return false;
}

async function complete(
  client: Client,
  place: CompletionContext,
): Promise<CompletionResult | null> {
  const { state, pos, explicit } = place;
  const key = state.sliceDoc(pos - 1, pos);
  const isTrigger = client.capabilities?.completionProvider?.triggerCharacters?.includes(key);
  if (!explicit && !isTrigger && !/^[A-Za-z']/.test(place.matchBefore(WORD)?.text ?? ""))
    return null;
  // The list depends on how much has been typed, so the next key asks again.
  place.addEventListener("abort", () => undefined, { onDocChange: true });
  const list = await client.ask<CompletionList | null>("textDocument/completion", {
    position: positionAt(state.doc, pos),
    context: isTrigger ? { triggerKind: 2, triggerCharacter: key } : { triggerKind: 1 },
  });
  const items = (list?.items ?? []) as Item[];
  if (!items[0]) return null;
  return {
    from: offsetAt(state.doc, items[0].textEdit.range.start),
    options: items.map((item) =>
      option(client, item, offsetAt(state.doc, item.textEdit.range.end) - pos),
    ),
  };
}

/** `rest` is how much of the word after the cursor the item replaces. */
function option(client: Client, item: Item, rest: number): Completion {
  const { newText } = item.textEdit;
  return {
    label: item.filterText ?? item.label,
    ...(item.filterText && { displayLabel: item.label }),
    sortText: item.sortText,
    detail: item.insertTextFormat === SNIPPET_FORMAT ? preview(newText) : item.detail,
    apply(view, chosen, from, to) {
      if (item.insertTextFormat === SNIPPET_FORMAT) {
        snippet(newText.replace(/\$(\d+)/g, "${$1}"))(view, chosen, from, to + rest);
      } else {
        const changes = { from, to: to + rest, insert: newText };
        view.dispatch({
          changes,
          selection: { anchor: from + newText.length },
          userEvent: "input.complete",
        });
      }
    },
    async info() {
      const resolved = item.data
        ? await client.ask<CompletionItem>("completionItem/resolve", item)
        : item;
      const documentation = resolved?.documentation as MarkupContent | undefined;
      return documentation ? markdown(documentation.value) : null;
    },
  };
}

/** A snippet has the same label as its keyword, so its row shows what it writes. */
function preview(template: string): string {
  return template
    .replace(/\$\{\d+:(.*?)\}/g, "$1")
    .replace(/\$\d+/g, "…")
    .replace(/\s+/g, " ");
}
