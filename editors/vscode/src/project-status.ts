// A status bar item that names the project in which the active file is checked.

import * as path from "node:path";
import * as vscode from "vscode";
import { RequestType, type TextDocumentIdentifier } from "vscode-languageclient/node";
import { withoutIcons } from "./quote.ts";
import { DOCUMENTS, type Server } from "./server.ts";

const PROJECT = new RequestType<
  { textDocument: TextDocumentIdentifier },
  { root: string | null },
  void
>("smelt/project");

/** Events come in bursts, such as the diagnostics of every file of a project. */
const DELAY_MILLISECONDS = 100;

type Status = Pick<vscode.StatusBarItem, "text" | "tooltip" | "command">;

export function registerProjectStatus(context: vscode.ExtensionContext, server: Server): void {
  const item = vscode.window.createStatusBarItem("project", vscode.StatusBarAlignment.Left);
  item.name = "smelt project";
  let timer: NodeJS.Timeout | undefined;

  async function update(): Promise<void> {
    const started = timer;
    const document = vscode.window.activeTextEditor?.document;
    if (!document || !vscode.languages.match(DOCUMENTS, document)) {
      item.hide();
      return;
    }
    // A request that an edit cancels is followed by another.
    const status = await describe(server, document).catch(() => undefined);
    if (status && started === timer) Object.assign(item, status).show();
  }

  function schedule(): void {
    clearTimeout(timer);
    timer = setTimeout(() => void update(), DELAY_MILLISECONDS);
  }

  context.subscriptions.push(
    item,
    server.onDidChangeState(schedule),
    vscode.window.onDidChangeActiveTextEditor(schedule),
    vscode.workspace.onDidOpenTextDocument(schedule),
    vscode.workspace.onDidSaveTextDocument(schedule),
    vscode.languages.onDidChangeDiagnostics(schedule),
  );
  schedule();
}

async function describe(server: Server, document: vscode.TextDocument): Promise<Status> {
  const client = server.client;
  if (!client) {
    const tooltip = "The server is not running. Click to start it.";
    return { text: "$(warning) smelt: stopped", tooltip, command: "smelt.restart" };
  }
  const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
  const { root } = await client.sendRequest(PROJECT, { textDocument });
  if (root === null) {
    const tooltip = "No project lists this file, so it is checked alone.";
    return { text: "smelt: single file", tooltip, command: "smelt.showLog" };
  }
  return {
    text: `smelt: ${withoutIcons(path.basename(root))}`,
    tooltip: `Checked in ${root}`,
    command: { title: "Open", command: "vscode.open", arguments: [vscode.Uri.file(root)] },
  };
}
