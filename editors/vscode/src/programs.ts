// Where the programs that the extension starts are.

import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import which from "which";

/** A bare name is sought on `PATH`, and a relative path in the first folder of a trusted workspace. */
async function findProgram(written: string): Promise<string | undefined> {
  const name = written.replace(/^~(?=[\\/])/, homedir);
  if (path.isAbsolute(name)) return executable(name);
  if (/[\\/]/.test(name)) {
    const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
    return folder && vscode.workspace.isTrusted ? executable(path.join(folder, name)) : undefined;
  }
  // `which` would also try the working folder, which may be an untrusted workspace.
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  for (const folder of folders.filter((folder) => path.isAbsolute(folder))) {
    const found = await executable(path.join(folder, name));
    if (found) return found;
  }
  return undefined;
}

/** The program that a setting names, or the first of `defaults` when it is empty. */
export async function configuredProgram(
  setting: string,
  defaults: string[],
  advice: string,
): Promise<string | undefined> {
  const written = vscode.workspace.getConfiguration().get(setting, "").trim();
  for (const name of written ? [written] : defaults) {
    const found = await findProgram(name);
    if (found) return found;
  }
  // The value stays out of the message, because a notification turns text into command links.
  void offerSetting(written ? `The setting ${setting} does not name a program.` : advice, setting);
  return undefined;
}

async function executable(file: string): Promise<string | undefined> {
  return (await which(file, { nothrow: true })) ?? undefined;
}

async function offerSetting(message: string, setting: string): Promise<void> {
  if (await vscode.window.showErrorMessage(message, "Open Setting")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", setting);
  }
}
