// Starts the server and registers the features, each of which has its own file.

import * as vscode from "vscode";
import { registerExplain } from "./explain.ts";
import { registerProjectStatus } from "./project-status.ts";
import { registerRun } from "./run.ts";
import { registerSearch } from "./search.ts";
import { registerSelectionType } from "./selection-type.ts";
import { Server } from "./server.ts";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  server = new Server(context);
  registerExplain(context, server);
  registerProjectStatus(context, server);
  registerRun(context);
  registerSearch(context, server);
  registerSelectionType(context, server);
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
