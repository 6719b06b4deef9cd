// Runs the file or the selection in a terminal: in the user's compiler, or in the `smelt` program.

import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { homedir, tmpdir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import { compilerFolders, pathForCompiler } from "./folders.ts";
import { configuredProgram, findProgram } from "./programs.ts";
import { stringLiteral } from "./quote.ts";
import { askHowToRun, INTERPRETER, save, saveAll, type Run } from "./run-script.ts";
import type { ProgramRunner } from "./run.ts";

const COMPILER_SETTING = "smelt.run.compiler";
const INTERPRETER_SETTING = "smelt.run.interpreter";
const COMPILERS = ["sml", "poly", "PolyML.exe"];

interface Session {
  terminal: vscode.Terminal;
  compiler: string;
  folder: string;
  takesInput: boolean;
  /** See `Run.loaded`. */
  loaded: Map<vscode.TextDocument, string | undefined>;
}

export class CompilerRunner implements ProgramRunner {
  #open: Session | undefined;
  #scratch: Promise<string> | undefined;
  #runs = 0;

  /** A file gets a fresh compiler, so that old definitions cannot hide a mistake. */
  async file(document: vscode.TextDocument): Promise<boolean> {
    if (document.isUntitled) {
      return this.#start(document, new vscode.Range(0, 0, document.lineCount, 0));
    }
    return (await save(document)) ? this.#start(document) : true;
  }

  async selection(document: vscode.TextDocument, range: vscode.Range): Promise<boolean> {
    const open = this.#open;
    if (!open?.takesInput || open.terminal.exitStatus) return this.#start(document, range);
    const run = await howToRun(document, open.compiler, range, open.loaded.get(document));
    if (await saveAll(run.documents)) {
      open.loaded.set(document, run.loaded);
      load(open.terminal, await this.#write(run.script, open.folder));
    }
    return true;
  }

  dispose(): void {
    this.#open?.terminal.dispose();
    void this.#scratch?.then((folder) => rm(folder, { recursive: true, force: true }));
  }

  /** Starts the compiler where the document's paths resolve, on `range` or else on the document. */
  async #start(document: vscode.TextDocument, range?: vscode.Range): Promise<boolean> {
    const compiler = await findCompiler();
    if (!compiler) return true;
    const run = await howToRun(document, compiler, range);
    if (compiler === INTERPRETER && !run.command) return false;
    if (!(await saveAll(run.documents))) return true;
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
    return true;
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
  const run = await askHowToRun(document, compiler, range, loaded);
  if (run) return run;
  const file = document.uri.fsPath;
  const folder = path.dirname(file);
  const whole = `use ${stringLiteral(pathForCompiler(process, folder, file))};`;
  return { folder, script: range ? document.getText(range) : whole, documents: [] };
}
