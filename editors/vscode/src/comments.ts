// The keys that toggle a comment. VS Code's own commands do not know that comments nest: given a
// function with its comment, they take the comment's marks away.

import * as vscode from "vscode";
import { widened, wrappingFor, wrappingOf } from "./commenting.ts";
import type { Span } from "./lexical.ts";

/** How many later keys a toggle waits out. */
const ATTEMPTS = 20;

interface Toggle extends Span {
  /** How much goes from each end, and what comes there. */
  removed: readonly [number, number];
  added: readonly [string, string];
  cursor: number | undefined;
}

export function registerComments(context: vscode.ExtensionContext): void {
  let queue = Promise.resolve();
  context.subscriptions.push(
    vscode.commands.registerCommand("smelt.toggleComment", (extent: unknown) => {
      const editor = vscode.window.activeTextEditor;
      if (editor)
        queue = queue.then(() => toggle(editor, extent !== "selection")).catch(() => undefined);
      return queue;
    }),
  );
}

async function toggle(editor: vscode.TextEditor, takesLines: boolean): Promise<void> {
  const { document } = editor;
  const range = (start: number, end: number): vscode.Selection =>
    new vscode.Selection(document.positionAt(start), document.positionAt(end));
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const all = toggles(editor, takesLines);
    const isMade = await editor.edit((builder) => {
      for (const { start, end, removed, added } of all) {
        builder.replace(range(start, start + removed[0]), added[0]);
        builder.replace(range(end - removed[1], end), added[1]);
      }
    });
    if (!isMade) continue;
    // What is selected afterwards is what the same key takes back.
    let shift = 0;
    editor.selections = all.map(({ start, end, removed, added, cursor }) => {
      const [first, opening] = [start + shift, added[0].length - removed[0]];
      shift += opening + added[1].length - removed[1];
      if (cursor === undefined) return range(first, end + shift);
      const inside = Math.min(Math.max(cursor, start + removed[0]), end - removed[1]);
      return range(first + opening + inside - start, first + opening + inside - start);
    });
    return;
  }
}

function toggles({ document, selections }: vscode.TextEditor, takesLines: boolean): Toggle[] {
  const text = document.getText();
  const all: Toggle[] = [];
  for (const selection of [...selections].sort((a, b) => a.start.compareTo(b.start))) {
    // A selection that ends at the start of a line leaves that line out.
    const endsAbove = !selection.isSingleLine && selection.end.character === 0;
    const last = endsAbove ? document.lineAt(selection.end.line - 1).range.end : selection.end;
    const chosen = { start: document.offsetAt(selection.start), end: document.offsetAt(last) };
    const { start, end } = widened(text, chosen, takesLines);
    if (start < (all.at(-1)?.end ?? 0)) continue;
    const code = text.slice(start, end);
    const [before, after] = wrappingOf(code) ?? ["", ""];
    const keepsCursor = selection.isEmpty && !code.includes("\n") && (takesLines || !code);
    all.push({
      start,
      end,
      removed: [before.length, after.length],
      added: before ? ["", ""] : wrappingFor(code),
      cursor: keepsCursor ? chosen.start : undefined,
    });
  }
  return all;
}
