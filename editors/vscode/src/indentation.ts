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
  queue = queue
    .then(() => editAsTyped(document, () => ask(document, position, key, options, wanted.token)))
    // The client has logged the failure, and the next key deserves its turn.
    .catch(() => undefined)
    .finally(() => {
      watcher.dispose();
      wanted.dispose();
    });
}
