// Runs the file or the selection in the user's interactive compiler, in a terminal.

import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import { configuredProgram } from "./programs.ts";
import { stringLiteral } from "./quote.ts";

const COMPILER_SETTING = "smelt.run.compiler";

export function registerRun(context: vscode.ExtensionContext): void {
  const runner = new Runner();
  const command = (name: string, run: (editor: vscode.TextEditor) => Promise<void>) =>
    vscode.commands.registerCommand(name, async () => {
      const editor = vscode.window.activeTextEditor;
      if (!vscode.workspace.isTrusted) {
        void vscode.window.showErrorMessage("smelt runs code only in a trusted workspace.");
      } else if (editor) {
        await run(editor);
      }
    });
  context.subscriptions.push(
    runner,
    command("smelt.runFile", (editor) => runner.file(editor.document)),
    command("smelt.runSelection", ({ document, selection }) => {
      const range = selection.isEmpty ? document.lineAt(selection.active).range : selection;
      return runner.text(document, document.getText(range));
    }),
  );
}

class Runner {
  #terminal: vscode.Terminal | undefined;
  #scratch: Promise<string> | undefined;
  #selections = 0;

  /** A file gets a fresh compiler, so that old definitions cannot hide a mistake. */
  async file(document: vscode.TextDocument): Promise<void> {
    this.#terminal?.dispose();
    this.#terminal = undefined;
    if (document.isUntitled) {
      await this.text(document, document.getText());
    } else if (!document.isDirty || (await document.save())) {
      await this.#use(document, document.uri.fsPath);
    }
  }

  /** Text goes through a file, because a terminal cuts long lines and obeys control characters. */
  async text(document: vscode.TextDocument, text: string): Promise<void> {
    this.#scratch ??= mkdtemp(path.join(tmpdir(), "smelt-"));
    const name = `selection-${String(++this.#selections)}.sml`;
    const file = path.join(await this.#scratch, name);
    await writeFile(file, `${text}\n`);
    await this.#use(document, file);
  }

  dispose(): void {
    this.#terminal?.dispose();
    void this.#scratch?.then((folder) => rm(folder, { recursive: true, force: true }));
  }

  async #use(document: vscode.TextDocument, file: string): Promise<void> {
    if (!this.#terminal || this.#terminal.exitStatus) {
      const advice = `Cannot find sml or poly. Install one, or set ${COMPILER_SETTING}.`;
      const shellPath = await configuredProgram(COMPILER_SETTING, ["sml", "poly"], advice);
      if (!shellPath) return;
      // The compiler is the terminal's own process, so no shell ever reads what is sent.
      this.#terminal = vscode.window.createTerminal({
        name: "Standard ML",
        shellPath,
        shellArgs: [],
        cwd: document.isUntitled ? undefined : path.dirname(document.uri.fsPath),
        isTransient: true,
      });
    }
    this.#terminal.show(true);
    this.#terminal.sendText(`use ${stringLiteral(file)};`);
  }
}
