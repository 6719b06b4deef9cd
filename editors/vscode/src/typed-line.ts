// Tells the server which line is being typed, so that the hints there stay as they are until the
// cursor leaves it.

import * as vscode from "vscode";
import type { Server } from "./server.ts";

export function registerTypedLine(context: vscode.ExtensionContext, server: Server): void {
  let typed: { document: vscode.TextDocument; line: number } | undefined;

  function tell(document: vscode.TextDocument, line: number | null): void {
    const { client } = server;
    const textDocument = client?.code2ProtocolConverter.asTextDocumentIdentifier(document);
    // It fails only while the server stops, and a new server holds no line.
    client?.sendNotification("smelt/typing", { textDocument, line }).catch(() => undefined);
  }

  function release(): void {
    if (typed) tell(typed.document, null);
    typed = undefined;
  }

  context.subscriptions.push(
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      const editor = vscode.window.activeTextEditor;
      const [change, ...others] = contentChanges;
      if (document !== editor?.document || document.languageId !== "sml" || !change) return;
      const { line } = editor.selection.active;
      // A fix or a rename changes more than a key does, and its types should show at once.
      if (others.length > 0 || !change.range.isSingleLine) {
        release();
      } else if (change.range.start.line === line && typed?.line !== line) {
        typed = { document, line };
        tell(document, line);
      }
    }),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
      if (textEditor.document !== typed?.document) return;
      if (textEditor.selection.active.line !== typed.line) release();
    }),
    vscode.window.onDidChangeActiveTextEditor(release),
    server.onDidChangeState(release),
  );
}
