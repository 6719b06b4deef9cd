// Values and test results at the ends of lines, renewed when the typing pauses.

import * as vscode from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { explanationLink } from "./explain-hover.ts";
import { movedRange } from "./moved-range.ts";
import { OutputPanel } from "./output-panel.ts";
import { documents, type Server } from "./server.ts";
import { TestView } from "./test-view.ts";
import { asLocation, asRange, VALUES, type Item, type Values } from "./value-items.ts";

const SETTING = "smelt.values";
const PAUSE_MILLISECONDS = 300;

const COLOURS = {
  value: "editorCodeLens.foreground",
  passed: "testing.iconPassed",
  failed: "testing.iconFailed",
  stopped: "editorWarning.foreground",
  skipped: "disabledForeground",
};

export function registerValues(context: vscode.ExtensionContext, server: Server): void {
  const values = new LiveValues(server);
  const renew = (): void => {
    values.renewSoon();
  };
  context.subscriptions.push(
    values,
    server.onDidChangeState(renew),
    vscode.window.onDidChangeVisibleTextEditors(() => {
      values.draw();
      renew();
    }),
    vscode.window.onDidChangeActiveTextEditor(() => {
      values.fillPanel();
    }),
    // This is how a change on disk shows.
    vscode.languages.onDidChangeDiagnostics(renew),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration(SETTING)) renew();
    }),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document.languageId !== "sml" || contentChanges.length === 0) return;
      values.followEdits(document, contentChanges);
      renew();
    }),
    vscode.workspace.onDidCloseTextDocument((document) => {
      values.forget(document);
    }),
    vscode.languages.registerHoverProvider("sml", {
      provideHover: (document, position) => values.hover(document, position),
    }),
  );
}

class LiveValues {
  readonly #server: Server;
  readonly #tests: TestView;
  readonly #shown = new Map<vscode.TextDocument, Values>();
  readonly #labels = vscode.window.createTextEditorDecorationType({
    after: { margin: "0 0 0 2em" },
  });
  readonly #exceptions = vscode.languages.createDiagnosticCollection("smelt run");
  readonly #panel = new OutputPanel();
  /** The exceptions that are marked, as JSON. Marking them again would prompt another run. */
  #marked = "[]";
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor(server: Server) {
    this.#server = server;
    this.#tests = new TestView(server);
  }

  renewSoon(): void {
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => void this.#renew(), PAUSE_MILLISECONDS);
  }

  /** What an edit touches loses its label at once, and the rest keep theirs until the next run. */
  followEdits(
    document: vscode.TextDocument,
    changes: readonly vscode.TextDocumentContentChangeEvent[],
  ): void {
    const shown = this.#shown.get(document);
    if (!shown) return;
    let { items } = shown;
    for (const change of changes) {
      items = items
        .filter(({ range }) => !change.range.intersection(asRange(range)))
        .map((item) => ({ ...item, range: movedRange(item.range, change) }));
      for (const item of items) item.call &&= movedRange(item.call, change);
    }
    this.#shown.set(document, { ...shown, items });
    this.draw();
  }

  forget(document: vscode.TextDocument): void {
    if (!this.#shown.delete(document)) return;
    if (document.isUntitled) this.#tests.show(document.uri, []);
    this.#markExceptions();
  }

  draw(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const lines = new Map<number, Item[]>();
      for (const item of this.#shown.get(editor.document)?.items ?? []) {
        const line = Math.min(item.range.end.line, editor.document.lineCount - 1);
        lines.set(line, [...(lines.get(line) ?? []), item]);
      }
      const labels = [...lines].map(([line, items]) => {
        const { end } = editor.document.lineAt(line).range;
        const worst = items.find(({ kind }) => kind === "failed" || kind === "stopped") ?? items[0];
        const after = {
          // Blanks in a row would be drawn as one.
          contentText: items.map(({ label }) => label.replaceAll(" ", "\u00a0")).join("\u2003"),
          color: new vscode.ThemeColor(COLOURS[worst?.kind ?? "value"]),
        };
        return { range: new vscode.Range(end, end), renderOptions: { after } };
      });
      editor.setDecorations(this.#labels, labels);
    }
  }

  /** On a label, the whole of what it says. On a name, the server's own hover has that. */
  hover(document: vscode.TextDocument, position: vscode.Position): vscode.Hover | undefined {
    if (!position.isEqual(document.lineAt(position).range.end)) return undefined;
    const items = this.#shown.get(document)?.items ?? [];
    const own = items.filter(({ range }) => range.end.line === position.line);
    const parts = own.flatMap(({ text, call }) => {
      const whole = new vscode.MarkdownString().appendCodeblock(withoutFences(text), "sml");
      if (!call) return [whole];
      const subject = { textDocument: { uri: document.uri.toString() }, range: call };
      return [explanationLink("Step through", subject, "eval"), whole];
    });
    return parts.length > 0 ? new vscode.Hover(parts) : undefined;
  }

  fillPanel(): void {
    const document = vscode.window.activeTextEditor?.document;
    if (document?.languageId !== "sml") return;
    this.#panel.fill(this.#shown.get(document)?.output ?? "");
  }

  dispose(): void {
    clearTimeout(this.#pause);
    for (const part of [this.#tests, this.#labels, this.#exceptions, this.#panel]) part.dispose();
  }

  async #renew(): Promise<void> {
    const { client } = this.#server;
    const setting = vscode.workspace.getConfiguration().get<unknown>(SETTING);
    const isOn = setting === true || (setting !== false && vscode.workspace.isTrusted);
    const visible = new Set(vscode.window.visibleTextEditors.map(({ document }) => document));
    if (client && isOn) {
      for (const document of visible) {
        if (document.languageId === "sml" && vscode.languages.match(documents(), document)) {
          await this.#ask(client, document, setting === true ? "always" : "auto");
        }
      }
    } else {
      this.#shown.clear();
    }
    this.draw();
    this.fillPanel();
    this.#markExceptions();
  }

  async #ask(
    client: BaseLanguageClient,
    document: vscode.TextDocument,
    when: "auto" | "always",
  ): Promise<void> {
    const { version } = document;
    const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    // An edit ends the run with an error, and brings on the next.
    const values = await client.sendRequest(VALUES, { textDocument, when }).catch(() => undefined);
    if (values === undefined || document.version !== version || document.isClosed) return;
    if (values) {
      this.#shown.set(document, values);
      this.#tests.show(document.uri, values.items);
    } else {
      this.#shown.delete(document);
    }
    this.draw();
  }

  #markExceptions(): void {
    const items = [...this.#shown.values()].flatMap(({ items }) => items);
    const raised = items.flatMap(({ exception, trace }) =>
      exception && trace ? [{ exception, trace }] : [],
    );
    if (JSON.stringify(raised) === this.#marked) return;
    this.#marked = JSON.stringify(raised);
    const marks = new Map<string, [vscode.Uri, vscode.Diagnostic[]]>();
    for (const { exception, trace } of raised) {
      const [first, ...calls] = trace;
      if (!first) continue;
      const { uri, range } = asLocation(first.location);
      const mark = new vscode.Diagnostic(range, exception, vscode.DiagnosticSeverity.Warning);
      mark.source = "smelt run";
      mark.relatedInformation = calls.map(
        ({ location, message }) =>
          new vscode.DiagnosticRelatedInformation(asLocation(location), message),
      );
      // Of many tests that fail in one place, the first is enough to mark it.
      const key = JSON.stringify([first.location, exception]);
      if (!marks.has(key)) marks.set(key, [uri, [mark]]);
    }
    this.#exceptions.clear();
    this.#exceptions.set([...marks.values()]);
  }
}

/** Only a line that starts with backticks can end a block of code. */
function withoutFences(text: string): string {
  return text.replace(/^(\s*)`/gm, "$1\u200b`");
}
