// Finds values by their type, and inserts the name of the one that is picked.

import * as vscode from "vscode";
import {
  RequestType,
  type BaseLanguageClient,
  type TextDocumentPositionParams,
} from "vscode-languageclient";
import { withoutIcons } from "./quote.ts";
import type { Server } from "./server.ts";

const SEARCH = new RequestType<
  TextDocumentPositionParams & { query: string },
  { name: string; type: string; documentation: string | null }[],
  void
>("smelt/searchByType");

export function registerSearch(context: vscode.ExtensionContext, server: Server): void {
  context.subscriptions.push(server.editorCommand("smelt.searchByType", search));
}

async function search(client: BaseLanguageClient, editor: vscode.TextEditor): Promise<void> {
  const query = await vscode.window.showInputBox({
    title: "Search by type",
    placeHolder: "'a list -> int",
  });
  if (!query) return;
  const place = client.code2ProtocolConverter.asTextDocumentPositionParams(
    editor.document,
    editor.selection.active,
  );
  const found = await client.sendRequest(SEARCH, { ...place, query });
  const items = found.map(({ name, type, documentation }) => ({
    label: name,
    description: type,
    detail: withoutIcons(documentation ?? ""),
  }));
  const placeHolder = items.length > 0 ? "Pick a name to insert" : "Nothing has this type";
  const picked = await vscode.window.showQuickPick(items, { title: query, placeHolder });
  if (!picked) return;
  await editor.insertSnippet(new vscode.SnippetString().appendText(picked.label));
}
