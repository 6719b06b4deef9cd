// Indents as the user types. VS Code drops the server's answer if another key comes before it, which
// would leave the line out of place for good, so the question is put again until the answer holds.

import * as vscode from "vscode";
import type { ProvideOnTypeFormattingEditsSignature } from "vscode-languageclient/node";
import { editAsTyped } from "./typed-edit.ts";

/** Each line's place depends on those above it, so keys are dealt with in turn. */
let queue = Promise.resolve();

export function indentOnType(
  document: vscode.TextDocument,
  position: vscode.Position,
  key: string,
  options: vscode.FormattingOptions,
  _token: vscode.CancellationToken,
  ask: ProvideOnTypeFormattingEditsSignature,
): undefined {
  const wanted = new vscode.CancellationTokenSource();
  const watcher = vscode.workspace.onDidChangeTextDocument((event) => {
    const movesLine = event.contentChanges.some(
      ({ range, text }) =>
        range.start.line < position.line && (!range.isSingleLine || text.includes("\n")),
    );
    if (event.document === document && (movesLine || event.reason !== undefined)) wanted.cancel();
  });
  const pressed = document.lineAt(position);
  async function find(): Promise<vscode.TextEdit[] | undefined> {
    if (wanted.token.isCancellationRequested) return undefined;
    const line = document.lineAt(position.line);
    const column = columnNow(key, position.character, pressed, line);
    const edits = await ask(
      document,
      position.with({ character: column }),
      key,
      options,
      wanted.token,
    );
    // No earlier key moves the line that Enter made, so the user has.
    const isPlacedByHand = key === "\n" && indentOf(line) !== indentOf(pressed);
    return edits?.filter(({ range }) => !isPlacedByHand || range.start.line !== position.line);
  }
  queue = queue
    .then(() => editAsTyped(document, find))
    // The client has logged the failure, and the next key deserves its turn.
    .catch(() => undefined)
    .finally(() => {
      watcher.dispose();
      wanted.dispose();
    });
}

/**
 * Where to ask about a key that left the cursor at `column` of `pressed`, now that the line reads
 * `line`. For Enter that is after all that has been typed since, which the server then disregards.
 */
function columnNow(
  key: string,
  column: number,
  pressed: vscode.TextLine,
  line: vscode.TextLine,
): number {
  if (key !== "\n") return indentOf(line) + Math.max(0, column - indentOf(pressed));
  const pushedDown = pressed.text.slice(column);
  return line.text.length - (line.text.endsWith(pushedDown) ? pushedDown.length : 0);
}

function indentOf(line: vscode.TextLine): number {
  return line.firstNonWhitespaceCharacterIndex;
}
