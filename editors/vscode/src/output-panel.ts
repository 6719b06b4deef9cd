// What the program being edited prints, as a read-only page beside it.

import * as vscode from "vscode";

const PAGE = vscode.Uri.from({ scheme: "smelt-output", path: "/Program Output" });

export class OutputPanel {
  readonly #changed = new vscode.EventEmitter<vscode.Uri>();
  readonly #registered = vscode.Disposable.from(
    this.#changed,
    vscode.workspace.registerTextDocumentContentProvider(PAGE.scheme, {
      onDidChange: this.#changed.event,
      provideTextDocumentContent: () => this.#text,
    }),
    vscode.commands.registerCommand("smelt.showOutput", async () => {
      const options = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true, preview: false };
      await vscode.window.showTextDocument(PAGE, options);
    }),
  );
  #text = "";

  fill(text: string): void {
    if (text === this.#text) return;
    this.#text = text;
    this.#changed.fire(PAGE);
  }

  dispose(): void {
    this.#registered.dispose();
  }
}
