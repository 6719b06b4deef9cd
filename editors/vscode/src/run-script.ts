// What the server says of how to run a document, and saving what that run reads.

import * as vscode from "vscode";
import type { Range } from "vscode-languageclient";

/** What stands for the interpreter where a compiler is named. */
export const INTERPRETER = "smelt";

const SAVE_ATTEMPTS = 10;
const SAVE_PAUSE_MILLISECONDS = 100;

export interface Run {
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

/** Gives nothing if the server is not running. */
export async function askHowToRun(
  { uri }: vscode.TextDocument,
  compiler: string,
  range?: vscode.Range,
  loaded?: string,
): Promise<Run | undefined> {
  try {
    const selection = range && plain(range);
    const subject = { textDocument: { uri: uri.toString() }, compiler, selection, loaded };
    const run = await vscode.commands.executeCommand<Run | null>("smelt.runScript", subject);
    // An older server knows nothing of selections.
    return run && (!range || run.loaded !== undefined) ? run : undefined;
  } catch {
    // The command exists only while the server runs.
    return undefined;
  }
}

function plain({ start, end }: vscode.Range): Range {
  return {
    start: { line: start.line, character: start.character },
    end: { line: end.line, character: end.character },
  };
}

export async function saveAll(uris: string[]): Promise<boolean> {
  const read = vscode.workspace.textDocuments.filter(({ uri }) => uris.includes(uri.toString()));
  return (await Promise.all(read.filter(({ isUntitled }) => !isUntitled).map(save))).every(Boolean);
}

/** `save` says no when Auto Save has got there first, so what counts is that nothing is left to save. */
export async function save(document: vscode.TextDocument): Promise<boolean> {
  for (let attempt = 0; attempt < SAVE_ATTEMPTS; attempt++) {
    if (!document.isDirty || (await document.save())) return true;
    await new Promise((resolve) => setTimeout(resolve, SAVE_PAUSE_MILLISECONDS));
  }
  void vscode.window.showErrorMessage("smelt did not run the code, as a file could not be saved.");
  return false;
}
