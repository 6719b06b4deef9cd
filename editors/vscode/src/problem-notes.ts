// The places that bear on an error. The Problems view would give each a row of its own, so they are
// taken off the diagnostic and shown in its hover, as links.

import * as vscode from "vscode";
import type { HandleDiagnosticsSignature } from "vscode-languageclient";

const notesOf = new WeakMap<vscode.Diagnostic, vscode.DiagnosticRelatedInformation[]>();

export function setNotesAside(
  uri: vscode.Uri,
  diagnostics: vscode.Diagnostic[],
  next: HandleDiagnosticsSignature,
): void {
  for (const diagnostic of diagnostics) {
    notesOf.set(diagnostic, diagnostic.relatedInformation ?? []);
    delete diagnostic.relatedInformation;
  }
  next(uri, diagnostics);
}

export function registerProblemNotes(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.languages.registerHoverProvider("*", {
      provideHover(document, position) {
        const notes = vscode.languages
          .getDiagnostics(document.uri)
          .filter(({ range }) => range.contains(position))
          .flatMap((diagnostic) => notesOf.get(diagnostic) ?? []);
        if (notes.length === 0) return undefined;
        const markdown = new vscode.MarkdownString();
        for (const note of notes) appendNote(markdown, note, document);
        return new vscode.Hover(markdown);
      },
    }),
  );
}

function appendNote(
  markdown: vscode.MarkdownString,
  { location, message }: vscode.DiagnosticRelatedInformation,
  document: vscode.TextDocument,
): void {
  const { line, character } = location.range.start;
  const isHere = location.uri.toString() === document.uri.toString();
  const file = location.uri.path.split("/").at(-1) ?? "";
  const target = location.uri.with({ fragment: `L${String(line + 1)},${String(character + 1)}` });
  markdown.appendMarkdown(`[${escaped(isHere ? "Line " : `${file}:`)}${String(line + 1)}]`);
  markdown.appendMarkdown(`(<${target.toString()}>): `);
  // The odd pieces are code, unless the user's own text has a backquote.
  const pieces = message.replace(/\s+/g, " ").split("`");
  const isPaired = pieces.length % 2 === 1 && !pieces.slice(1, -1).includes("");
  const shown = pieces.map((piece, index) => (isPaired && index % 2 ? piece : escaped(piece)));
  markdown.appendMarkdown(`${shown.join(isPaired ? "`" : "\\`")}  \n`);
}

function escaped(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, "\\$&");
}
