// Which `smelt` to start: the one in the settings, else the bundled one if it runs, else that on `PATH`.

import { execFile } from "node:child_process";
import { readdir } from "node:fs/promises";
import * as path from "node:path";
import * as vscode from "vscode";
import { configuredProgram, findProgram, offerSetting } from "./programs.ts";

export const PATH_SETTING = "smelt.server.path";

const TRIAL_MILLISECONDS = 10_000;
const UNFIT = "The smelt program that came with the extension does not run on this computer";

/** Tells the user when there is none, or when the bundled one is passed over. */
export function serverProgram(
  bundleFolder: string,
  log: vscode.LogOutputChannel,
): Promise<string | undefined> {
  return configuredProgram(PATH_SETTING, async () => {
    const names = await readdir(bundleFolder).catch(() => []);
    const name = names.find((name) => name === "smelt" || name === "smelt.exe");
    if (name) {
      const bundled = path.join(bundleFolder, name);
      const failure = await whyNotRunning(bundled);
      if (failure === undefined) return bundled;
      log.warn(`${bundled} does not run on ${process.platform}-${process.arch}: ${failure}`);
    }
    const found = await findProgram("smelt");
    if (!found) {
      const advice = name
        ? `${UNFIT}. Install the extension for ${process.platform}-${process.arch}, put smelt on PATH, or set ${PATH_SETTING}.`
        : `Cannot find the smelt server. Put smelt on PATH, or set ${PATH_SETTING}.`;
      void offerSetting(advice, PATH_SETTING);
    } else if (name) {
      void offerLog(`${UNFIT}, so the one on PATH is used.`, log);
    }
    return found;
  });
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
