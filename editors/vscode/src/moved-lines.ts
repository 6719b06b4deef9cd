// Indents lines that were moved or pasted. The keys that move lines run VS Code's command, then this.

import * as vscode from "vscode";
import { indentArrived, noteChange } from "./indentation.ts";
import type { Server } from "./server.ts";

export function registerMovedLines(context: vscode.ExtensionContext, server: Server): void {
  function indent(): void {
    const [editor, { client }] = [vscode.window.activeTextEditor, server];
    if (!editor || !client) return;
    const { document, options, selections } = editor;
    if (!vscode.workspace.getConfiguration("editor", document).get("formatOnType")) return;
    const style = { tabSize: Number(options.tabSize), insertSpaces: options.insertSpaces === true };
    for (const selection of [...selections].sort((a, b) => a.start.compareTo(b.start))) {
      indentArrived(client, document, selection, style, "moved");
    }
  }
  context.subscriptions.push(
    vscode.workspace.onDidChangeTextDocument(noteChange),
    vscode.commands.registerCommand("smelt.indentMovedLines", indent),
  );
}
