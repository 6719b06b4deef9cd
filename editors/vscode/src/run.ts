// The commands that run a file or a selection: in a compiler if there is one, else in smelt's interpreter.

import * as vscode from "vscode";
import { ModuleClient } from "./module/client.ts";
import { ModuleRunner } from "./module/terminal.ts";
import type { Server } from "./server.ts";

/** Runs code in a program of this computer. Each method gives `false` if it has none to do so. */
export interface ProgramRunner {
  file(document: vscode.TextDocument): Promise<boolean>;
  selection(document: vscode.TextDocument, range: vscode.Range): Promise<boolean>;
  dispose(): void;
}

export function registerRun(
  context: vscode.ExtensionContext,
  server: Server,
  programs: ProgramRunner | undefined,
): void {
  const inModule = new ModuleRunner();

  async function run(document: vscode.TextDocument, range?: vscode.Range): Promise<void> {
    if (!vscode.workspace.isTrusted) {
      void vscode.window.showErrorMessage("smelt runs code only in a trusted workspace.");
      return;
    }
    if (programs && (document.isUntitled || document.uri.scheme === "file")) {
      const isTaken = await (range ? programs.selection(document, range) : programs.file(document));
      if (isTaken) return;
    }
    if (server.client instanceof ModuleClient) await inModule.run(server.client, document, range);
    else void vscode.window.showErrorMessage("The smelt server is not running.");
  }

  const command = (name: string, action: (editor: vscode.TextEditor) => Promise<void>) =>
    vscode.commands.registerCommand(name, async () => {
      const editor = vscode.window.activeTextEditor;
      if (editor) await action(editor);
    });
  if (programs) context.subscriptions.push(programs);
  context.subscriptions.push(
    inModule,
    command("smelt.runFile", ({ document }) => run(document)),
    command("smelt.runSelection", ({ document, selection }) =>
      run(document, selection.isEmpty ? document.lineAt(selection.active).range : selection),
    ),
  );
}
