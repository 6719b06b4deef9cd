// Where the programs that the extension starts are.

import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import which from "which";
import { searchPath, unquoted } from "./folders.ts";

/**
 * A bare name is sought on `PATH` and then in `otherFolders`, and a relative path in the first folder
 * of a trusted workspace. On Windows, `.exe` or `.bat` may be left out.
 */
export async function findProgram(
  written: string,
  otherFolders: string[] = [],
): Promise<string | undefined> {
  const name = written.replace(/^~(?=[\\/])/, homedir);
  if (path.isAbsolute(name)) return executable(name);
  if (/[\\/]/.test(name)) {
    const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
    return folder && vscode.workspace.isTrusted ? executable(path.join(folder, name)) : undefined;
  }
  // `which` would also try the working folder, which may be an untrusted workspace.
  for (const folder of [...searchPath(process), ...otherFolders]) {
    const found = await executable(path.join(folder, name));
    if (found) return found;
  }
  return undefined;
}

/** The program that a setting names, or when it is empty, what `findDefault` gives. */
export async function configuredProgram(
  setting: string,
  findDefault: () => Promise<string | undefined>,
  otherFolders: string[] = [],
): Promise<string | undefined> {
  // "Copy as path" on Windows adds quotes.
  const written = unquoted(vscode.workspace.getConfiguration().get(setting, "").trim());
  if (!written) return findDefault();
  const found = await findProgram(written, otherFolders);
  // The value stays out of the message, because a notification turns text into command links.
  if (!found) void offerSetting(`The setting ${setting} does not name a program.`, setting);
  return found;
}

export async function offerSetting(message: string, setting: string): Promise<void> {
  if (await vscode.window.showErrorMessage(message, "Open Setting")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", setting);
  }
}

async function executable(file: string): Promise<string | undefined> {
  return (await which(file, { nothrow: true })) ?? undefined;
}
