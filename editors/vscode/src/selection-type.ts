// Shows the type of the selection beside it. Asking again selects the next phrase outwards.

import * as vscode from "vscode";
import { RequestType, type Range } from "vscode-languageclient";
import { selectionParams, type SelectionParams, type Server } from "./server.ts";

const TYPE_OF_SELECTION = new RequestType<
  SelectionParams & { grow: boolean },
  { range: Range; type: string } | null,
  void
>("smelt/typeOfSelection");

export function registerSelectionType(context: vscode.ExtensionContext, server: Server): void {
  const label = vscode.window.createTextEditorDecorationType({
    after: {
      margin: "0 0 0 2em",
      color: new vscode.ThemeColor("editorHoverWidget.foreground"),
      backgroundColor: new vscode.ThemeColor("editor.selectionBackground"),
    },
  });
  let shown: { editor: vscode.TextEditor; range: vscode.Range } | undefined;

  function clear(): void {
    shown?.editor.setDecorations(label, []);
    shown = undefined;
  }

  context.subscriptions.push(
    label,
    server.editorCommand("smelt.typeOfSelection", async (client, editor) => {
      const grow = shown?.editor === editor;
      const params = { ...selectionParams(client, editor.document, editor.selection), grow };
      const found = await client.sendRequest(TYPE_OF_SELECTION, params);
      if (!found) {
        if (!grow) vscode.window.setStatusBarMessage("smelt: nothing here has a type", 3000);
        return;
      }
      clear();
      const range = client.protocol2CodeConverter.asRange(found.range);
      shown = { editor, range };
      editor.selection = new vscode.Selection(range.end, range.start);
      const contentText = found.type.replace(/\s+/g, " ");
      const line = editor.document.lineAt(range.start).range;
      editor.setDecorations(label, [{ range: line, renderOptions: { after: { contentText } } }]);
    }),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
      if (textEditor === shown?.editor && !textEditor.selection.isEqual(shown.range)) clear();
    }),
  );
}
