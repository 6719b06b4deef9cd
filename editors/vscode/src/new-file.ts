// The empty file with which the walkthrough starts.

import * as vscode from "vscode";

export function registerNewFile(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    // The walkthrough passes `true`, so that it stays in sight.
    vscode.commands.registerCommand("smelt.newFile", async (isBeside?: unknown) => {
      const document = await vscode.workspace.openTextDocument({ language: "sml" });
      const { Active, Beside } = vscode.ViewColumn;
      await vscode.window.showTextDocument(document, isBeside === true ? Beside : Active);
    }),
  );
}
