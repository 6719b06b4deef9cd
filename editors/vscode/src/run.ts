// Runs the file or the selection in the user's interactive compiler, in a terminal.

import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import { configuredProgram } from "./programs.ts";
import { stringLiteral } from "./quote.ts";

const COMPILER_SETTING = "smelt.run.compiler";

interface Run {
  folder: string;
  script: string;
  /** The open documents that the script reads. */
  documents: string[];
}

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
  #runs = 0;

  /** A file gets a fresh compiler, so that old definitions cannot hide a mistake. */
  async file(document: vscode.TextDocument): Promise<void> {
    this.#terminal?.dispose();
    this.#terminal = undefined;
    if (document.isUntitled) {
      await this.text(document, document.getText());
    } else if (!document.isDirty || (await document.save())) {
      const run = await this.#start(document);
      if (run && (await saveAll(run.documents))) await this.#send(run.script);
    }
  }

  async text(document: vscode.TextDocument, text: string): Promise<void> {
    const isRunning = this.#terminal && !this.#terminal.exitStatus;
    if (isRunning || (await this.#start(document))) await this.#send(text);
  }

  dispose(): void {
    this.#terminal?.dispose();
    void this.#scratch?.then((folder) => rm(folder, { recursive: true, force: true }));
  }

  /** Starts the compiler where the document's paths resolve. */
  async #start(document: vscode.TextDocument): Promise<Run | undefined> {
    const advice = `Cannot find sml or poly. Install one, or set ${COMPILER_SETTING}.`;
    const shellPath = await configuredProgram(COMPILER_SETTING, ["sml", "poly"], advice);
    if (!shellPath) return undefined;
    const run = await howToRun(document, shellPath);
    // The compiler is the terminal's own process, so no shell ever reads what is sent.
    this.#terminal = vscode.window.createTerminal({
      name: "Standard ML",
      shellPath,
      shellArgs: [],
      cwd: document.isUntitled ? undefined : run.folder,
      isTransient: true,
    });
    return run;
  }

  /** Text goes through a file, because a terminal cuts long lines and obeys control characters. */
  async #send(text: string): Promise<void> {
    this.#scratch ??= mkdtemp(path.join(tmpdir(), "smelt-"));
    const file = path.join(await this.#scratch, `run-${String(++this.#runs)}.sml`);
    await writeFile(file, `${text}\n`);
    this.#terminal?.show(true);
    this.#terminal?.sendText(`use ${stringLiteral(file)};`);
  }
}

/** Without the server, a file is run alone. */
async function howToRun({ uri }: vscode.TextDocument, compiler: string): Promise<Run> {
  try {
    const subject = { textDocument: { uri: uri.toString() }, compiler };
    const run = await vscode.commands.executeCommand<Run | null>("smelt.runScript", subject);
    if (run) return run;
  } catch {
    // The command exists only while the server runs.
  }
  const script = `use ${stringLiteral(uri.fsPath)};`;
  return { folder: path.dirname(uri.fsPath), script, documents: [] };
}

async function saveAll(uris: string[]): Promise<boolean> {
  const changed = vscode.workspace.textDocuments.filter(
    ({ isDirty, uri }) => isDirty && uris.includes(uri.toString()),
  );
  return (await Promise.all(changed.map((document) => document.save()))).every(Boolean);
}
