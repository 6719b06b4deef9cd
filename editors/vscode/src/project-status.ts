// A status bar item that names the project in which the active file is checked, and lets the user
// pick another.

import * as vscode from "vscode";
import { RequestType, type TextDocumentIdentifier } from "vscode-languageclient";
import { withoutIcons } from "./quote.ts";
import { documents, type Server } from "./server.ts";

interface Placement {
  root: string | null;
  /** An older server does not give it. */
  uri?: string | null;
  label: string | null;
  candidates: { root: string; label: string }[];
  neighbours: string[];
}

const PROJECT = new RequestType<
  { textDocument: TextDocumentIdentifier; details: true },
  Placement,
  void
>("smelt/project");
const CHOOSE = new RequestType<{ root: string }, boolean, void>("smelt/chooseProject");
const CHOOSE_COMMAND = "smelt.chooseProject";

/** The key under which a workspace remembers the roots that were picked, the latest last. */
const CHOSEN = "chosenProjects";

const LISTED_NEIGHBOURS = 8;

/** Events come in bursts, such as the diagnostics of every file of a project. */
const DELAY_MILLISECONDS = 100;

interface Status {
  text: string;
  tooltip: string;
  command: string;
}

export function registerProjectStatus(context: vscode.ExtensionContext, server: Server): void {
  const item = vscode.window.createStatusBarItem("project", vscode.StatusBarAlignment.Left);
  item.name = "smelt project";
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function update(): Promise<void> {
    const started = timer;
    const document = vscode.window.activeTextEditor?.document;
    if (!document || !vscode.languages.match(documents(), document)) {
      item.hide();
      return;
    }
    // A request that an edit cancels is followed by another.
    const status = await describe(server, document).catch(() => undefined);
    if (status && started === timer) Object.assign(item, withGaps(status, document)).show();
  }

  function schedule(): void {
    clearTimeout(timer);
    timer = setTimeout(() => void update(), DELAY_MILLISECONDS);
  }

  function chosen(): string[] {
    return context.workspaceState.get<string[]>(CHOSEN, []);
  }

  async function sendChoices(): Promise<void> {
    for (const root of chosen()) {
      // A server that stops meanwhile is told again when it starts.
      await server.client?.sendRequest(CHOOSE, { root }).catch(() => false);
    }
    schedule();
  }

  async function choose(): Promise<void> {
    const root = await pick(server);
    if (root === undefined) return;
    await context.workspaceState.update(CHOSEN, [...chosen().filter((old) => old !== root), root]);
    await sendChoices();
  }

  context.subscriptions.push(
    item,
    vscode.commands.registerCommand(CHOOSE_COMMAND, choose),
    server.onDidChangeState(() => void sendChoices()),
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
  const { label, neighbours } = await client.sendRequest(PROJECT, { textDocument, details: true });
  const [nearest, ...others] = neighbours;
  const listed = neighbours.slice(0, LISTED_NEIGHBOURS).join(", ");
  const beside = `${listed}${neighbours.length > LISTED_NEIGHBOURS ? " and more" : ""}`;
  if (label !== null) {
    const tooltip = `Checked in ${label}${nearest ? `, with ${beside}` : ""}. Click to choose.`;
    return { text: `smelt: ${withoutIcons(label)}`, tooltip, command: CHOOSE_COMMAND };
  }
  if (nearest === undefined) {
    const tooltip = "No project lists this file, so it is checked alone.";
    return { text: "smelt: single file", tooltip, command: "smelt.showLog" };
  }
  const more = others.length > 0 ? ` +${String(others.length)}` : "";
  return {
    text: `smelt: with ${withoutIcons(nearest)}${more}`,
    tooltip: `No project lists this file, so it is checked with ${beside}.`,
    command: "smelt.showLog",
  };
}

/** Adds that the file is checked only in part, if it is. */
function withGaps(status: Status, document: vscode.TextDocument): Status {
  const note = vscode.languages.getDiagnostics(document.uri).find(({ source, code }) => {
    return source === "smelt" && (typeof code === "object" ? code.value : code) === "not-checked";
  });
  if (!note) return status;
  const tooltip = `${status.tooltip}\n\n${note.message}`;
  return { ...status, text: `${status.text} (not fully checked)`, tooltip };
}

/** Gives the root that the user picks for the active file, or opens its project file. */
async function pick(server: Server): Promise<string | undefined> {
  const [client, document] = [server.client, vscode.window.activeTextEditor?.document];
  if (!client || !document) return undefined;
  const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
  const { root, uri, label, candidates } = await client.sendRequest(PROJECT, {
    textDocument,
    details: true,
  });
  if (root === null) {
    void vscode.window.showInformationMessage("No project lists this file.");
    return undefined;
  }
  const items: (vscode.QuickPickItem & { root?: string })[] = candidates.map((candidate) => ({
    label: withoutIcons(candidate.label),
    description: candidate.root === root ? "current" : "",
    root: candidate.root,
  }));
  items.push({ label: `$(go-to-file) Open ${withoutIcons(label ?? root)}` });
  const picked = await vscode.window.showQuickPick(items, { title: "Check this file in" });
  if (picked && picked.root === undefined) {
    await vscode.window.showTextDocument(uri ? vscode.Uri.parse(uri) : vscode.Uri.file(root));
  }
  return picked?.root;
}
