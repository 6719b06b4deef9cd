// The library's files and the manual's entries, for a server that cannot save them on a disk.

import * as vscode from "vscode";
import { RequestType } from "vscode-languageclient";
import { BUNDLED_SCHEME, type Server } from "./server.ts";

const TEXT = new RequestType<{ uri: string }, string | null, void>("smelt/bundledText");

export function registerBundled(context: vscode.ExtensionContext, server: Server): void {
  context.subscriptions.push(
    vscode.workspace.registerTextDocumentContentProvider(BUNDLED_SCHEME, {
      provideTextDocumentContent: async (uri) => {
        // A tab from the last time that the window was open asks before the server has started.
        await server.settled();
        return server.client?.sendRequest(TEXT, { uri: uri.toString() });
      },
    }),
  );
}
