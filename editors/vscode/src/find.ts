// Shows the matches on a datatype, and where an exception is raised or handled, as references are shown.

import * as vscode from "vscode";
import {
  RequestType,
  type BaseLanguageClient,
  type Location,
  type TextDocumentPositionParams,
} from "vscode-languageclient";
import type { Server } from "./server.ts";

type Kind = "matches" | "raises" | "handlers";

const FIND = new RequestType<TextDocumentPositionParams & { kind: Kind }, Location[], void>(
  "smelt/find",
);

const COMMANDS: { name: string; kind: Kind; nothing: string }[] = [
  { name: "smelt.findMatches", kind: "matches", nothing: "Nothing matches on this type." },
  { name: "smelt.findRaises", kind: "raises", nothing: "Nothing raises this exception." },
  { name: "smelt.findHandlers", kind: "handlers", nothing: "Nothing handles this exception." },
];

export function registerFind(context: vscode.ExtensionContext, server: Server): void {
  for (const { name, kind, nothing } of COMMANDS) {
    context.subscriptions.push(
      server.editorCommand(name, (client, editor) => find(client, editor, kind, nothing)),
    );
  }
}

async function find(
  client: BaseLanguageClient,
  { document, selection }: vscode.TextEditor,
  kind: Kind,
  nothing: string,
): Promise<void> {
  const place = client.code2ProtocolConverter.asTextDocumentPositionParams(
    document,
    selection.active,
  );
  const found = await client.sendRequest(FIND, { ...place, kind });
  if (found.length === 0) {
    void vscode.window.showInformationMessage(nothing);
    return;
  }
  const locations = found.map((location) => client.protocol2CodeConverter.asLocation(location));
  await vscode.commands.executeCommand(
    "editor.action.showReferences",
    document.uri,
    selection.active,
    locations,
  );
}
