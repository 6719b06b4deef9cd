// Indents as the user types, pastes and moves lines. VS Code drops the server's answer if another key
// comes before it, which would leave the line out of place for good, so the question is put again
// until the answer holds.

import * as vscode from "vscode";
import {
  DocumentRangeFormattingRequest,
  type BaseLanguageClient,
  type ProvideDocumentRangeFormattingEditsSignature,
  type ProvideOnTypeFormattingEditsSignature,
} from "vscode-languageclient";
import { editAsTyped } from "./typed-edit.ts";

/** Each line's place depends on those above it, so keys are dealt with in turn. */
let queue = Promise.resolve();

export function indentOnType(
  document: vscode.TextDocument,
  position: vscode.Position,
  key: string,
  options: vscode.FormattingOptions,
  _token: vscode.CancellationToken,
  ask: ProvideOnTypeFormattingEditsSignature,
): undefined {
  const pressed = document.lineAt(position);
  enqueue(document, position.with({ character: 0 }), async (token) => {
    const line = document.lineAt(position.line);
    const column = columnNow(key, position.character, pressed, line);
    const edits = await ask(document, position.with({ character: column }), key, options, token);
    // No earlier key moves the line that Enter made, so the user has.
    const isPlacedByHand = key === "\n" && indentOf(line) !== indentOf(pressed);
    return edits?.filter(({ range }) => !isPlacedByHand || range.start.line !== position.line);
  });
}

/** The latest change, if it put in one piece of text. */
let insertion: { document: vscode.TextDocument; start: number; end: number } | undefined;

export function noteChange({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
  const [change, ...others] = contentChanges;
  if (!change || document !== vscode.window.activeTextEditor?.document) return;
  const [start, end] = [change.rangeOffset, change.rangeOffset + change.text.length];
  insertion = others.length === 0 ? { document, start, end } : undefined;
}

/** VS Code asks alike for a selection and for a paste, which is the text that was just put in. */
export function indentRange(
  client: BaseLanguageClient | undefined,
  document: vscode.TextDocument,
  range: vscode.Range,
  options: vscode.FormattingOptions,
  token: vscode.CancellationToken,
  ask: ProvideDocumentRangeFormattingEditsSignature,
): vscode.ProviderResult<vscode.TextEdit[]> {
  const isPasted =
    insertion?.document === document &&
    insertion.start === document.offsetAt(range.start) &&
    insertion.end === document.offsetAt(range.end);
  if (!isPasted || !client) return ask(document, range, options, token);
  indentArrived(client, document, range, options, "pasted");
  return undefined;
}

/** Brings lines from elsewhere to the depth of their new place. */
export function indentArrived(
  client: BaseLanguageClient,
  document: vscode.TextDocument,
  range: vscode.Range,
  { tabSize, insertSpaces }: vscode.FormattingOptions,
  arrival: "pasted" | "moved",
): void {
  const params = {
    textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document),
    range: client.code2ProtocolConverter.asRange(range),
    options: { tabSize, insertSpaces, arrival },
  };
  enqueue(document, range.end, async (token) => {
    const edits = await client.sendRequest(DocumentRangeFormattingRequest.type, params, token);
    return client.protocol2CodeConverter.asTextEdits(edits);
  });
}

/** Makes the edits that `find` gives, unless an undo comes first or the lines before `end` change. */
function enqueue(
  document: vscode.TextDocument,
  end: vscode.Position,
  find: (token: vscode.CancellationToken) => Promise<vscode.TextEdit[] | undefined>,
): void {
  const wanted = new vscode.CancellationTokenSource();
  const { token } = wanted;
  const watcher = vscode.workspace.onDidChangeTextDocument((event) => {
    const movesLine = event.contentChanges.some(
      ({ range, text }) =>
        range.start.isBefore(end) && (!range.isSingleLine || text.includes("\n")),
    );
    if (event.document === document && (movesLine || event.reason !== undefined)) wanted.cancel();
  });
  queue = queue
    .then(() => editAsTyped(document, () => (token.isCancellationRequested ? [] : find(token))))
    // The client has logged the failure, and the next key deserves its turn.
    .catch(() => undefined)
    .finally(() => {
      watcher.dispose();
      wanted.dispose();
    });
}

/**
 * Where to ask about a key that left the cursor at `column` of `pressed`, now that the line reads
 * `line`. For Enter that is after all that has been typed since, which the server then disregards.
 */
function columnNow(
  key: string,
  column: number,
  pressed: vscode.TextLine,
  line: vscode.TextLine,
): number {
  if (key !== "\n") return indentOf(line) + Math.max(0, column - indentOf(pressed));
  const pushedDown = pressed.text.slice(column);
  return line.text.length - (line.text.endsWith(pushedDown) ? pushedDown.length : 0);
}

function indentOf(line: vscode.TextLine): number {
  return line.firstNonWhitespaceCharacterIndex;
}
