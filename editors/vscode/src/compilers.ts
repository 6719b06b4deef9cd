// Runs the file or the selection in a terminal: in the user's compiler, or in smelt's interpreter.

import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { homedir, tmpdir } from "node:os";
import * as path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import type { Range } from "vscode-languageclient/node";
import { compilerFolders, pathForCompiler } from "./folders.ts";
import { configuredProgram, findProgram } from "./programs.ts";
import { stringLiteral } from "./quote.ts";

const COMPILER_SETTING = "smelt.run.compiler";
const INTERPRETER_SETTING = "smelt.run.interpreter";
const COMPILERS = ["sml", "poly", "PolyML.exe"];

/** What stands for the interpreter where a compiler is named. */
const INTERPRETER = "smelt";

const SAVE_ATTEMPTS = 10;
const SAVE_PAUSE_MILLISECONDS = 100;

interface Run {
  folder: string;
  /** What to start in place of the compiler. */
  command?: [string, ...string[]];
  /** What a fresh compiler is given before the script. */
  setup?: string;
  script: string;
  /** The open documents that the script reads. */
  documents: string[];
  /** The start of the document that the compiler knows afterwards. */
  loaded?: string | undefined;
}

interface Session {
  terminal: vscode.Terminal;
  compiler: string;
  folder: string;
  takesInput: boolean;
  /** See `Run.loaded`. */
  loaded: Map<vscode.TextDocument, string | undefined>;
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
      return runner.selection(document, range);
    }),
  );
}

class Runner {
  #open: Session | undefined;
  #scratch: Promise<string> | undefined;
  #runs = 0;

  /** A file gets a fresh compiler, so that old definitions cannot hide a mistake. */
  async file(document: vscode.TextDocument): Promise<void> {
    if (document.isUntitled) {
      await this.#start(document, new vscode.Range(0, 0, document.lineCount, 0));
    } else if (await save(document)) {
      await this.#start(document);
    }
  }

  async selection(document: vscode.TextDocument, range: vscode.Range): Promise<void> {
    const open = this.#open;
    if (open?.takesInput && !open.terminal.exitStatus) {
      const run = await howToRun(document, open.compiler, range, open.loaded.get(document));
      if (!(await saveAll(run.documents))) return;
      open.loaded.set(document, run.loaded);
      load(open.terminal, await this.#write(run.script, open.folder));
    } else {
      await this.#start(document, range);
    }
  }

  dispose(): void {
    this.#open?.terminal.dispose();
    void this.#scratch?.then((folder) => rm(folder, { recursive: true, force: true }));
  }

  /** Starts the compiler where the document's paths resolve, on `range` or else on the document. */
  async #start(document: vscode.TextDocument, range?: vscode.Range): Promise<void> {
    const compiler = await findCompiler();
    if (!compiler) return;
    const run = await howToRun(document, compiler, range);
    if (compiler === INTERPRETER && !run.command) {
      void vscode.window.showErrorMessage("The smelt server is not running.");
      return;
    }
    if (!(await saveAll(run.documents))) return;
    const first = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
    const folder = document.isUntitled ? (first ?? homedir()) : run.folder;
    const file = await this.#write((run.setup ?? "") + run.script, folder);
    const [program, ...options] = run.command ?? [compiler];
    // Poly/ML for Windows opens a window of its own, which does not hear the terminal.
    const takesInput = path.basename(compiler).toLowerCase() !== "polyml.exe";
    if (compiler === INTERPRETER) options.push(file);
    else if (!takesInput) options.push("--use", file);
    this.#open?.terminal.dispose();
    // The compiler is the terminal's own process, so no shell ever reads what is sent.
    const terminal = vscode.window.createTerminal({
      name: "Standard ML",
      shellPath: program,
      shellArgs: options,
      cwd: folder,
      isTransient: true,
    });
    const loaded = new Map([[document, run.loaded]]);
    this.#open = { terminal, compiler, folder, takesInput, loaded };
    if (options.includes(file)) terminal.show(true);
    else load(terminal, file);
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

async function findCompiler(): Promise<string | undefined> {
  if (vscode.workspace.getConfiguration().get(INTERPRETER_SETTING)) return INTERPRETER;
  const folders = compilerFolders(process);
  const findDefault = async (): Promise<string> => {
    // What the user has put on PATH comes before anything that is only installed.
    for (const otherFolders of [[], folders]) {
      for (const name of COMPILERS) {
        const found = await findProgram(name, otherFolders);
        if (found) return found;
      }
    }
    return INTERPRETER;
  };
  return configuredProgram(COMPILER_SETTING, findDefault, folders);
}

/** Without the server, a file or a selection is run alone. */
async function howToRun(
  document: vscode.TextDocument,
  compiler: string,
  range?: vscode.Range,
  loaded?: string,
): Promise<Run> {
  const { uri } = document;
  try {
    const selection = range && plain(range);
    const subject = { textDocument: { uri: uri.toString() }, compiler, selection, loaded };
    const run = await vscode.commands.executeCommand<Run | null>("smelt.runScript", subject);
    // An older server knows nothing of selections.
    if (run && (!range || run.loaded !== undefined)) return run;
  } catch {
    // The command exists only while the server runs.
  }
  const folder = path.dirname(uri.fsPath);
  const whole = `use ${stringLiteral(pathForCompiler(process, folder, uri.fsPath))};`;
  return { folder, script: range ? document.getText(range) : whole, documents: [] };
}

function plain({ start, end }: vscode.Range): Range {
  return {
    start: { line: start.line, character: start.character },
    end: { line: end.line, character: end.character },
  };
}

async function saveAll(uris: string[]): Promise<boolean> {
  const read = vscode.workspace.textDocuments.filter(({ uri }) => uris.includes(uri.toString()));
  return (await Promise.all(read.filter(({ isUntitled }) => !isUntitled).map(save))).every(Boolean);
}

/** `save` says no when Auto Save has got there first, so what counts is that nothing is left to save. */
async function save(document: vscode.TextDocument): Promise<boolean> {
  for (let attempt = 0; attempt < SAVE_ATTEMPTS; attempt++) {
    if (!document.isDirty || (await document.save())) return true;
    await sleep(SAVE_PAUSE_MILLISECONDS);
  }
  void vscode.window.showErrorMessage("smelt did not run the code, as a file could not be saved.");
  return false;
}
