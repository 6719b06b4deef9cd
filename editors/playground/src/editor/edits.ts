// Makes the server's edits, which must be for the text as it stands.

import type { EditorView } from "@codemirror/view";
import type { TextEdit, WorkspaceEdit } from "vscode-languageserver-protocol";
import { URI } from "../client.ts";
import { tell } from "../notice.ts";
import { spanOf, type Span } from "../places.ts";

export function applyEdits(view: EditorView, edits: TextEdit[], userEvent = "smelt.edit"): void {
  const { state } = view;
  const changes = state.changes(
    edits.map(({ range, newText }) => ({ ...spanOf(state.doc, range), insert: newText })),
  );
  if (changes.empty) return;
  // The cursor goes after blanks that are put in where it stands.
  view.dispatch({ changes, selection: state.selection.map(changes, 1), userEvent });
}

export function applyWorkspaceEdit(view: EditorView, { changes = {} }: WorkspaceEdit): void {
  if (Object.keys(changes).some((uri) => uri !== URI)) {
    tell("This would change another file, and the playground has only one.");
  } else {
    applyEdits(view, changes[URI] ?? []);
  }
}

export function select(view: EditorView, { from, to }: Span): void {
  view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  view.focus();
}
