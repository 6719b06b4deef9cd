// The command that follows a code action's edit, such as the one that selects the first hole.
//
// VS Code forgets such a command when it next asks for code actions. On a slow machine it asks before
// the command has run. So the command is taken off the action, and run here once the edit is seen.

import * as vscode from "vscode";
import type { ResolveCodeActionSignature } from "vscode-languageclient";

/** By the action's title. An action is resolved when it is pointed at, so several may wait. */
const awaited = new Map<string, { edit: vscode.WorkspaceEdit; command: vscode.Command }>();

export async function setCommandAside(
  offered: vscode.CodeAction,
  token: vscode.CancellationToken,
  next: ResolveCodeActionSignature,
): Promise<vscode.CodeAction | null | undefined> {
  const action = await next(offered, token);
  if (action?.edit && action.command) {
    awaited.set(action.title, { edit: action.edit, command: action.command });
    delete action.command;
  }
  return action;
}

export function registerAfterEdit(context: vscode.ExtensionContext): void {
  context.subscriptions.push(vscode.workspace.onDidChangeTextDocument(runAwaited));
}

function runAwaited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
  if (awaited.size === 0 || contentChanges.length === 0) return;
  const written = withoutBlanks(contentChanges.map(({ text }) => text).join(""));
  for (const [title, { edit, command }] of awaited) {
    if (!edit.has(document.uri)) continue;
    awaited.delete(title);
    if (edit.get(document.uri).every(({ newText }) => written.includes(withoutBlanks(newText)))) {
      const parameters: unknown[] = command.arguments ?? [];
      void vscode.commands.executeCommand(command.command, ...parameters);
    }
  }
}

/** The editor may change the line ends of what it writes. */
function withoutBlanks(text: string): string {
  return text.replace(/\s/g, "");
}
