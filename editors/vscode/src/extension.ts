// Starts the server and registers the features, each of which has its own file.

import * as vscode from "vscode";
import { registerAfterEdit } from "./after-edit.ts";
import { registerBundled } from "./bundled.ts";
import { registerClosers } from "./closers.ts";
import { registerComments } from "./comments.ts";
import { registerExplain } from "./explain.ts";
import { registerFind } from "./find.ts";
import { registerGenerators } from "./generators.ts";
import type { Host } from "./host.ts";
import { registerMovedLines } from "./moved-lines.ts";
import { registerNewFile } from "./new-file.ts";
import { registerProblemNotes } from "./problem-notes.ts";
import { registerProjectStatus } from "./project-status.ts";
import { registerRun, type ProgramRunner } from "./run.ts";
import { registerSearch } from "./search.ts";
import { registerSelectionType } from "./selection-type.ts";
import { Server } from "./server.ts";
import { registerTypedLine } from "./typed-line.ts";
import { registerValues } from "./values.ts";

let server: Server | undefined;

export async function start(
  context: vscode.ExtensionContext,
  host: Host,
  programs?: ProgramRunner,
): Promise<void> {
  server = new Server(context, host);
  registerAfterEdit(context);
  registerBundled(context, server);
  registerClosers(context);
  registerComments(context);
  registerExplain(context, server);
  registerFind(context, server);
  registerGenerators(context);
  registerMovedLines(context, server);
  registerNewFile(context);
  registerProblemNotes(context);
  registerProjectStatus(context, server);
  registerRun(context, server, programs);
  registerSearch(context, server);
  registerSelectionType(context, server);
  registerTypedLine(context, server);
  registerValues(context, server);
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
