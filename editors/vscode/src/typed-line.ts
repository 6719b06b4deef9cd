// The line that is being typed. Its hints stay as they are until the cursor leaves it, since one that
// grew would move the cursor. So its type is shown after its end whenever the typing pauses.

import * as vscode from "vscode";
import { RequestType, type TextDocumentIdentifier } from "vscode-languageclient";
import type { Server } from "./server.ts";

const PAUSE_MILLISECONDS = 400;

const TYPE_OF_LINE = new RequestType<
  { textDocument: TextDocumentIdentifier; line: number },
  string | null,
  void
>("smelt/typeOfLine");

export function registerTypedLine(context: vscode.ExtensionContext, server: Server): void {
  const label = vscode.window.createTextEditorDecorationType({
    after: { margin: "0 0 0 2em", color: new vscode.ThemeColor("editorInlayHint.foreground") },
  });
  let typed: { document: vscode.TextDocument; line: number } | undefined;
  let labelled: vscode.TextEditor | undefined;
  let pause: ReturnType<typeof setTimeout> | undefined;

  function hideType(): void {
    clearTimeout(pause);
    labelled?.setDecorations(label, []);
    labelled = undefined;
  }

  async function showType(editor: vscode.TextEditor, line: number): Promise<void> {
    const { document } = editor;
    const { client } = server;
    const hints = vscode.workspace.getConfiguration("editor.inlayHints", document).get("enabled");
    if (!client || hints === "off" || hints === "offUnlessPressed") return;
    const { version } = document;
    const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    const type = await client.sendRequest(TYPE_OF_LINE, { textDocument, line }).catch(() => null);
    const isCurrent = document.version === version && typed?.document === document;
    if (!type || !isCurrent || typed?.line !== line) return;
    const { end } = document.lineAt(line).range;
    const renderOptions = { after: { contentText: type } };
    labelled = editor;
    editor.setDecorations(label, [{ range: new vscode.Range(end, end), renderOptions }]);
  }

  function tell(document: vscode.TextDocument, line: number | null): void {
    const { client } = server;
    const textDocument = client?.code2ProtocolConverter.asTextDocumentIdentifier(document);
    // It fails only while the server stops, and a new server holds no line.
    client?.sendNotification("smelt/typing", { textDocument, line }).catch(() => undefined);
  }

  function release(): void {
    hideType();
    if (typed) tell(typed.document, null);
    typed = undefined;
  }

  context.subscriptions.push(
    label,
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      const editor = vscode.window.activeTextEditor;
      const [change, ...others] = contentChanges;
      if (document !== editor?.document || document.languageId !== "sml" || !change) return;
      const { line } = editor.selection.active;
      // A fix or a rename changes more than a key does, and its types should show at once.
      if (others.length > 0 || !change.range.isSingleLine) {
        release();
      } else if (change.range.start.line === line) {
        if (typed?.line !== line) tell(document, line);
        typed = { document, line };
        hideType();
        pause = setTimeout(() => void showType(editor, line), PAUSE_MILLISECONDS);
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
