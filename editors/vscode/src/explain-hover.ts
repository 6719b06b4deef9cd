// A link from a hover to the explanation.
//
// Only trusted Markdown can run a command. So the link is a hover of its own, which holds none of
// the user's text, and the server's hover stays untrusted.

import * as vscode from "vscode";
import { RequestType } from "vscode-languageclient";
import { selectionParams, type SelectionParams, type Server } from "./server.ts";

const COMMAND = "smelt.showExplanation";

const CHECK = new RequestType<SelectionParams & { checkOnly: true }, { available?: boolean }, void>(
  "smelt/explain",
);

export function registerHoverLink(server: Server): vscode.Disposable {
  return vscode.languages.registerHoverProvider(["sml", "mllex", "mlyacc"], {
    async provideHover(document, position, token) {
      const { client } = server;
      const isOnCode = /\S/.test(document.lineAt(position).text.charAt(position.character));
      if (!client || !isOnCode) return undefined;
      const error = vscode.languages
        .getDiagnostics(document.uri)
        .find(
          ({ severity, range }) =>
            severity === vscode.DiagnosticSeverity.Error && range.contains(position),
        );
      const subject = selectionParams(
        client,
        document,
        error?.range ?? new vscode.Range(position, position),
      );
      const answer = await client
        .sendRequest(CHECK, { ...subject, checkOnly: true }, token)
        .catch(() => undefined);
      if (!answer?.available) return undefined;
      const label = error ? "Why is this an error?" : "Why this type?";
      return new vscode.Hover(explanationLink(label, subject, "why"));
    },
  });
}

export function explanationLink(
  label: string,
  subject: SelectionParams,
  view: string,
): vscode.MarkdownString {
  // The editor decodes a link more than once, which would undo the escapes in the file's address.
  const json = JSON.stringify([{ ...subject, view }]).replaceAll("%", "\\u0025");
  // A parenthesis in the file's name would end the link.
  const query = encodeURIComponent(json).replaceAll("(", "%28").replaceAll(")", "%29");
  const markdown = new vscode.MarkdownString(`[${label}](command:${COMMAND}?${query})`);
  markdown.isTrusted = { enabledCommands: [COMMAND] };
  return markdown;
}
