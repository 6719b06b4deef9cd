// Runs the file or the selection in the user's interactive compiler, in a terminal.

import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { homedir, tmpdir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import { compilerFolders, pathForCompiler } from "./folders.ts";
import { configuredProgram, findProgram, offerSetting } from "./programs.ts";
import { stringLiteral } from "./quote.ts";

const COMPILER_SETTING = "smelt.run.compiler";
const COMPILERS = ["sml", "poly", "PolyML.exe"];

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
  #open: { terminal: vscode.Terminal; folder: string; takesInput: boolean } | undefined;
  #scratch: Promise<string> | undefined;
  #runs = 0;

  /** A file gets a fresh compiler, so that old definitions cannot hide a mistake. */
  async file(document: vscode.TextDocument): Promise<void> {
    this.#close();
    if (document.isUntitled) await this.#start(document, document.getText());
    else if (!document.isDirty || (await document.save())) await this.#start(document);
  }

  async text(document: vscode.TextDocument, text: string): Promise<void> {
    const open = this.#open;
    if (open?.takesInput && !open.terminal.exitStatus) {
      load(open.terminal, await this.#write(text, open.folder));
    } else {
      await this.#start(document, text);
    }
  }

  dispose(): void {
    this.#close();
    void this.#scratch?.then((folder) => rm(folder, { recursive: true, force: true }));
  }

  #close(): void {
    this.#open?.terminal.dispose();
    this.#open = undefined;
  }

  /** Starts the compiler where the document's paths resolve, on `text` or else on the document. */
  async #start(document: vscode.TextDocument, text?: string): Promise<void> {
    const compiler = await findCompiler();
    if (!compiler) return;
    const run = await howToRun(document, compiler);
    if (text === undefined && !(await saveAll(run.documents))) return;
    const first = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
    const folder = document.isUntitled ? (first ?? homedir()) : run.folder;
    const file = await this.#write(text ?? run.script, folder);
    // Poly/ML for Windows opens a window of its own, which does not hear the terminal.
    const takesInput = path.basename(compiler).toLowerCase() !== "polyml.exe";
    this.#close();
    // The compiler is the terminal's own process, so no shell ever reads what is sent.
    const terminal = vscode.window.createTerminal({
      name: "Standard ML",
      shellPath: compiler,
      shellArgs: takesInput ? [] : ["--use", file],
      cwd: folder,
      isTransient: true,
    });
    this.#open = { terminal, folder, takesInput };
    if (takesInput) load(terminal, file);
    else terminal.show(true);
  }

  /** Text goes through a file, because a terminal cuts long lines and obeys control characters. */
  async #write(text: string, folder: string): Promise<string> {
    this.#scratch ??= mkdtemp(path.join(tmpdir(), "smelt-"));
    const file = path.join(await this.#scratch, `run-${String(++this.#runs)}.sml`);
    await writeFile(file, `${text}\n`);
    return pathForCompiler(process, folder, file);
  }
}

function load(terminal: vscode.Terminal, file: string): void {
  terminal.show(true);
  terminal.sendText(`use ${stringLiteral(file)};`);
}

function findCompiler(): Promise<string | undefined> {
  const folders = compilerFolders(process);
  const findDefault = async (): Promise<string | undefined> => {
    // What the user has put on PATH comes before anything that is only installed.
    for (const otherFolders of [[], folders]) {
      for (const name of COMPILERS) {
        const found = await findProgram(name, otherFolders);
        if (found) return found;
      }
    }
    const advice = `Cannot find sml or poly. Install one, or set ${COMPILER_SETTING}.`;
    void offerSetting(advice, COMPILER_SETTING);
    return undefined;
  };
  return configuredProgram(COMPILER_SETTING, findDefault, folders);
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
  const folder = path.dirname(uri.fsPath);
  const script = `use ${stringLiteral(pathForCompiler(process, folder, uri.fsPath))};`;
  return { folder, script, documents: [] };
}

async function saveAll(uris: string[]): Promise<boolean> {
  const changed = vscode.workspace.textDocuments.filter(
    ({ isDirty, uri }) => isDirty && uris.includes(uri.toString()),
  );
  return (await Promise.all(changed.map((document) => document.save()))).every(Boolean);
}
