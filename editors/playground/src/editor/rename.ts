// Renames the name at the cursor, in a bar above the text.

import { showDialog, type EditorView } from "@codemirror/view";
import type { Range, WorkspaceEdit } from "vscode-languageserver-protocol";
import type { Client } from "../client.ts";
import { tell } from "../notice.ts";
import { positionAt, spanOf } from "../places.ts";
import { applyWorkspaceEdit } from "./edits.ts";

export async function rename(client: Client, view: EditorView): Promise<void> {
  const { doc, selection } = view.state;
  const position = positionAt(doc, selection.main.head);
  const range = await client.demand<Range>("textDocument/prepareRename", { position });
  if (!range) return;
  const { from, to } = spanOf(doc, range);
  const value = doc.sliceString(from, to);
  const form = await showDialog(view, {
    label: "New name",
    input: { name: "name", value, autocomplete: "off", autocapitalize: "off", spellcheck: "false" },
    submitLabel: "Rename",
    focus: true,
    top: true,
  }).result;
  view.focus();
  const newName = form?.querySelector("input")?.value.trim();
  if (!newName || newName === value) return;
  if (view.state.doc !== doc) {
    tell("The program has changed since you began to rename. Try again.");
    return;
  }
  const edit = await client.demand<WorkspaceEdit | null>("textDocument/rename", {
    position,
    newName,
  });
  if (edit) applyWorkspaceEdit(view, edit);
}
