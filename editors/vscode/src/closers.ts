// Typing a closing bracket, or the `*)` of a comment, steps over the one that was put in for it.
// VS Code does that only until the first line break, and then leaves two.

import * as vscode from "vscode";
import { editAsTyped } from "./typed-edit.ts";

/** What typing an opener inserts. */
const PAIRS = new Set(["()", "[]", "{}", "**"]);

interface Closer {
  character: string;
  /** The offsets of the opener and of the closer. */
  start: number;
  end: number;
  /** Whether the user has typed another in front of it. */
  isSpare: boolean;
}

export function registerClosers(context: vscode.ExtensionContext): void {
  let document: vscode.TextDocument | undefined;
  /** The pairs that hold the latest typing, the innermost first. */
  let closers: Closer[] = [];

  function follow({ rangeOffset, rangeLength, text }: vscode.TextDocumentContentChangeEvent): void {
    const isInside = (closer: Closer): boolean =>
      closer.start < rangeOffset && rangeOffset + rangeLength <= closer.end;
    // Indenting a line moves a pair, and any other edit outside it means that the user has left.
    const isBefore = (closer: Closer): boolean =>
      rangeOffset + rangeLength <= closer.start && text.trim() === "";
    closers = closers.filter((closer) => isInside(closer) || isBefore(closer));
    const spare = closers.filter((closer) => closer.isSpare).length;
    const next = closers[spare];
    if (next?.character === text && rangeLength === 0 && next.end === rangeOffset + spare) {
      next.isSpare = true;
    }
    for (const closer of closers) {
      if (isBefore(closer)) closer.start += text.length - rangeLength;
      closer.end += text.length - rangeLength;
    }
    if (rangeLength === 0 && PAIRS.has(text)) {
      const character = text.charAt(1);
      closers.unshift({ character, start: rangeOffset, end: rangeOffset + 1, isSpare: false });
    }
  }

  function removals(from: vscode.TextDocument): vscode.TextEdit[] {
    const spare = from === document ? closers.filter((closer) => closer.isSpare) : [];
    return spare.map(({ end }) =>
      vscode.TextEdit.delete(new vscode.Range(from.positionAt(end), from.positionAt(end + 1))),
    );
  }

  let queue = Promise.resolve();
  context.subscriptions.push(
    vscode.workspace.onDidChangeTextDocument((event) => {
      const changed = event.document;
      if (changed !== vscode.window.activeTextEditor?.document) return;
      if (changed !== document || changed.languageId !== "sml" || event.reason !== undefined) {
        [document, closers] = [changed, []];
      }
      if (changed.languageId !== "sml" || event.reason !== undefined) return;
      event.contentChanges.forEach(follow);
      if (closers.some((closer) => closer.isSpare)) {
        queue = queue
          .then(() => editAsTyped(changed, () => removals(changed)))
          .catch(() => undefined);
      }
    }),
  );
}
