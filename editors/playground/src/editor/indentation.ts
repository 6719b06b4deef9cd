// Indents as the user types, pastes and moves lines. An answer is of no use once another key has
// come, so the question is put again, about the same place, until the answer holds.

import type { ChangeDesc, Extension, Line, Text, Transaction } from "@codemirror/state";
import { ViewPlugin, type EditorView, type PluginValue, type ViewUpdate } from "@codemirror/view";
import type { TextEdit } from "vscode-languageserver-protocol";
import type { Client } from "../client.ts";
import { positionAt, rangeOf, type Span } from "../places.ts";
import { applyEdits } from "./edits.ts";

const OPTIONS = { tabSize: 2, insertSpaces: true };

/** The event of these edits, which an undo takes back with the key that caused them. */
export const INDENTED = "input.type.indent";

/**
 * For a key, `to` is just after it. For Enter, the span runs from the start of the new line over
 * what has been typed since, and `indent` is the one that the line began with.
 */
type Question = Span &
  ({ kind: "key"; key: string } | { kind: "enter"; indent: number } | { kind: "pasted" | "moved" });

export function indentation(client: Client): Extension {
  return ViewPlugin.define((view) => new Indenter(client, view));
}

/** Moves the lines that are out of place, in the selection or else in the whole program. */
export async function format(client: Client, view: EditorView): Promise<void> {
  const { doc, selection } = view.state;
  const range = rangeOf(doc, selection.main.empty ? { from: 0, to: doc.length } : selection.main);
  const edits = await client.demand<TextEdit[] | null>("textDocument/rangeFormatting", {
    range,
    options: OPTIONS,
  });
  if (edits) applyEdits(view, edits);
}

class Indenter implements PluginValue {
  readonly #client: Client;
  readonly #view: EditorView;
  /** Each line's place depends on those above it, so these are answered in turn. */
  #questions: Question[] = [];
  #isAsking = false;

  constructor(client: Client, view: EditorView) {
    this.#client = client;
    this.#view = view;
  }

  update({ transactions }: ViewUpdate): void {
    for (const transaction of transactions.filter(({ docChanged }) => docChanged)) {
      if (transaction.isUserEvent("undo") || transaction.isUserEvent("redo")) this.#questions = [];
      this.#questions = this.#questions.flatMap((question) => moved(question, transaction.changes));
      this.#questions.push(...this.#raisedBy(transaction));
    }
    if (!this.#isAsking) void this.#askAll();
  }

  destroy(): void {
    this.#questions = [];
  }

  #raisedBy(transaction: Transaction): Question[] {
    const { newDoc, newSelection } = transaction;
    if (transaction.isUserEvent("move.line")) {
      return [{ kind: "moved", from: newSelection.main.from, to: newSelection.main.to }];
    }
    const isPaste = transaction.isUserEvent("input.paste");
    if (!transaction.isUserEvent("input") || transaction.isUserEvent(INDENTED)) return [];
    const keys = this.#client.capabilities?.documentOnTypeFormattingProvider?.moreTriggerCharacter;
    const raised: Question[] = [];
    transaction.changes.iterChanges((_start, _end, from, to, inserted) => {
      const line = newDoc.lineAt(to);
      const key = newDoc.sliceString(to - 1, to);
      if (isPaste) {
        raised.push({ kind: "pasted", from, to });
      } else if (inserted.lines === 2 && inserted.toString().trim() === "") {
        raised.push({ kind: "enter", from: line.from, to, indent: indentOf(line) });
      } else if (
        transaction.isUserEvent("input.type") ||
        transaction.isUserEvent("input.complete")
      ) {
        if (from < to && keys?.includes(key)) raised.push({ kind: "key", from: to - 1, to, key });
      }
    });
    return raised;
  }

  async #askAll(): Promise<void> {
    this.#isAsking = true;
    for (let question = this.#questions[0]; question; question = this.#questions[0]) {
      const { version } = this.#client;
      const edits = await this.#ask(question, this.#view.state.doc);
      if (this.#client.version !== version) continue;
      this.#questions.shift();
      applyEdits(this.#view, edits ?? [], INDENTED);
    }
    this.#isAsking = false;
  }

  async #ask(question: Question, text: Text): Promise<TextEdit[] | null | undefined> {
    const afterKey = (ch: string, offset: number): Promise<TextEdit[] | null | undefined> =>
      this.#client.ask("textDocument/onTypeFormatting", {
        position: positionAt(text, offset),
        ch,
        options: OPTIONS,
      });
    if (question.kind === "key") return afterKey(question.key, question.to);
    if (question.kind === "enter") {
      const line = text.lineAt(question.from);
      const edits = await afterKey("\n", Math.min(question.to, line.to));
      // No earlier key moves the line that Enter made, so the user has.
      const isPlacedByHand = indentOf(line) !== question.indent;
      return edits?.filter(({ range }) => !isPlacedByHand || range.start.line !== line.number - 1);
    }
    return this.#client.ask("textDocument/rangeFormatting", {
      range: rangeOf(text, question),
      options: { ...OPTIONS, arrival: question.kind },
    });
  }
}

/** Nothing is left to ask once the key, or the line break, has been deleted. */
function moved(question: Question, changes: ChangeDesc): Question[] {
  if (question.kind === "enter") {
    const lineBreak = changes.mapPos(question.from - 1, 1);
    const from = changes.mapPos(question.from, -1);
    return lineBreak < from ? [{ ...question, from, to: changes.mapPos(question.to, 1) }] : [];
  }
  const [from, to] = [changes.mapPos(question.from, 1), changes.mapPos(question.to, -1)];
  const isGone = from >= to && question.from < question.to;
  return isGone ? [] : [{ ...question, from: Math.min(from, to), to }];
}

function indentOf({ text }: Line): number {
  return text.length - text.trimStart().length;
}
