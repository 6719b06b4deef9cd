// Which server to start: the program in the settings, else the bundled one if it runs, else that on
// `PATH`, else the WebAssembly module. A package that has only the module starts that.

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { chmod } from "node:fs/promises";
import * as path from "node:path";
import * as vscode from "vscode";
import { moduleUri } from "./module/client.ts";
import { configuredProgram, findProgram, offerSetting } from "./programs.ts";
import { PATH_SETTING } from "./server.ts";

const TRIAL_MILLISECONDS = 10_000;
const UNFIT = "The smelt program that came with the extension does not run on this computer";

/** Tells the user when there is none, or when the bundled program is passed over. */
export async function chooseServer(
  extension: vscode.Uri,
  log: vscode.LogOutputChannel,
): Promise<{ program: string } | "module" | undefined> {
  const hasModule = existsSync(moduleUri(extension).fsPath);
  const folders = vscode.workspace.workspaceFolders ?? [];
  // No program can read a virtual folder.
  if (hasModule && folders.some(({ uri }) => uri.scheme !== "file")) return "module";
  const isSet = vscode.workspace.getConfiguration().get(PATH_SETTING, "").trim() !== "";
  const program = await configuredProgram(PATH_SETTING, () =>
    defaultProgram(path.join(extension.fsPath, "server"), hasModule, log),
  );
  if (program === undefined) return hasModule && !isSet ? "module" : undefined;
  log.info(`Starting ${program}`);
  return { program };
}

async function defaultProgram(
  bundleFolder: string,
  hasModule: boolean,
  log: vscode.LogOutputChannel,
): Promise<string | undefined> {
  const bundled = ["smelt", "smelt.exe"]
    .map((name) => path.join(bundleFolder, name))
    .find(existsSync);
  if (!bundled && hasModule) return undefined;
  if (bundled) {
    // Some ways to pack or copy an extension lose the mode. A read-only folder is no fault.
    await chmod(bundled, 0o755).catch(() => undefined);
    const failure = await whyNotRunning(bundled);
    if (failure === undefined) return bundled;
    log.warn(`${bundled} does not run on ${process.platform}-${process.arch}: ${failure}`);
  }
  const found = await findProgram("smelt");
  if (found) {
    if (bundled) void offerLog(`${UNFIT}, so the one on PATH is used.`, log);
  } else if (hasModule) {
    void offerLog(`${UNFIT}, so its WebAssembly module is used.`, log);
  } else {
    const advice = bundled
      ? `${UNFIT}. Install the universal extension, put smelt on PATH, or set ${PATH_SETTING}.`
      : `Cannot find the smelt server. Put smelt on PATH, or set ${PATH_SETTING}.`;
    void offerSetting(advice, PATH_SETTING);
  }
  return found;
}

/** A program that is only slow to answer, as under a virus scanner, counts as running. */
function whyNotRunning(program: string): Promise<string | undefined> {
  return new Promise<string | undefined>((resolve) => {
    const options = { timeout: TRIAL_MILLISECONDS, windowsHide: true };
    execFile(program, ["--version"], options, (error) => {
      resolve(error && !error.killed ? error.message : undefined);
    });
    // Some failures to start are thrown, and not passed to the callback.
  }).catch(String);
}

async function offerLog(message: string, log: vscode.LogOutputChannel): Promise<void> {
  if (await vscode.window.showWarningMessage(message, "Show Log")) log.show(true);
}
