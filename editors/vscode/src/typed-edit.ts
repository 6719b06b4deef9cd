// Edits that belong to a key press, made while the user may be typing on.

import * as vscode from "vscode";

/** How many later keys an edit waits out. */
const ATTEMPTS = 500;

/** Makes the edits that `find` gives for the text as it stands, in one undo step with the typing. */
export async function editAsTyped(
  document: vscode.TextDocument,
  find: () => vscode.ProviderResult<vscode.TextEdit[]>,
): Promise<void> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const { version } = document;
    const edits = await find();
    const editor = vscode.window.activeTextEditor;
    if (editor?.document !== document) return;
    if (document.version !== version) continue;
    if (!edits?.length) return;
    // Unlike `replace`, these leave the cursor after the new text with nothing selected.
    const apply = (builder: vscode.TextEditorEdit): void => {
      for (const { range, newText } of edits) {
        if (!range.isEmpty) builder.delete(range);
        if (newText) builder.insert(range.end, newText);
      }
    };
    // The editor refuses if a key has come that this process has not heard of yet.
    if (await editor.edit(apply, { undoStopBefore: false, undoStopAfter: false })) return;
  }
}
