// A closer that was put in for the user goes when they type their own, or delete its opener. VS Code
// sees to that only for single characters, on one line, and not after a backslash.

import * as vscode from "vscode";
import { Pairs } from "./pairs.ts";
import { editAsTyped } from "./typed-edit.ts";

const LANGUAGES = new Set(["sml", "mlb", "cm", "mllex", "mlyacc"]);

export function registerClosers(context: vscode.ExtensionContext): void {
  let followed: vscode.TextDocument | undefined;
  let pairs = new Pairs();
  let queue = Promise.resolve();

  function follow({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent): void {
    if (document !== vscode.window.activeTextEditor?.document) return;
    if (document !== followed || reason !== undefined) [followed, pairs] = [document, new Pairs()];
    if (!LANGUAGES.has(document.languageId) || reason !== undefined) return;
    const range = (start: number, end: number): vscode.Range =>
      new vscode.Range(document.positionAt(start), document.positionAt(end));
    // Changes come last first, so the earlier ones have yet to move what each is about.
    let ahead = contentChanges.reduce((sum, it) => sum + it.text.length - it.rangeLength, 0);
    for (const change of contentChanges) {
      ahead -= change.text.length - change.rangeLength;
      pairs.follow(change, (start, end) => document.getText(range(start + ahead, end + ahead)));
    }
    if (pairs.spare.length === 0) return;
    const removals = (): vscode.TextEdit[] =>
      (document === followed ? pairs.spare : []).map(({ start, end }) =>
        vscode.TextEdit.delete(range(start, end)),
      );
    queue = queue.then(() => editAsTyped(document, removals)).catch(() => undefined);
  }

  context.subscriptions.push(vscode.workspace.onDidChangeTextDocument(follow));
}
