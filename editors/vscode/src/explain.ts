// The stepper: the server's page in a panel beside the code, in which the current step is marked.

import * as vscode from "vscode";
import { RequestType, type LanguageClient, type Range } from "vscode-languageclient/node";
import { selectionParams, showRefusal, type SelectionParams, type Server } from "./server.ts";

const EXPLAIN = new RequestType<
  SelectionParams & { view: string | undefined; format: "html" },
  { view: string; text: string; steps: { range: Range }[] },
  void
>("smelt/explain");

interface Experimental {
  explainViews?: { name: string; title: string }[];
}

export function registerExplain(context: vscode.ExtensionContext, server: Server): void {
  const stepper = new Stepper();
  server.takeOver("smelt.showExplanation", (client, [subject]) =>
    stepper.show(client, subject as SelectionParams),
  );
  context.subscriptions.push(
    stepper,
    server.editorCommand("smelt.explain", (client, { document, selection }) =>
      stepper.show(client, selectionParams(client, document, selection)),
    ),
    vscode.commands.registerCommand("smelt.chooseView", async () => {
      if (server.client) await stepper.chooseView(server.client);
    }),
    vscode.window.onDidChangeVisibleTextEditors(() => {
      stepper.highlight();
    }),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) stepper.forgetRanges(document);
    }),
  );
}

class Stepper {
  readonly #mark = vscode.window.createTextEditorDecorationType({
    // The colours in which the page marks the same text.
    light: { backgroundColor: "#ffe58a" },
    dark: { backgroundColor: "#5c4a12" },
    borderRadius: "3px",
  });
  #panel: vscode.WebviewPanel | undefined;
  #subject: SelectionParams | undefined;
  /** The view that the user chose, until the panel closes. */
  #view: string | undefined;
  #ranges: vscode.Range[] = [];
  #step = 0;

  async show(client: LanguageClient, subject: SelectionParams, view = this.#view): Promise<void> {
    const params = { ...subject, view, format: "html" } as const;
    const page = await client.sendRequest(EXPLAIN, params).catch(showRefusal);
    if (!page) return;
    this.#subject = subject;
    this.#view = view;
    this.#ranges = page.steps.map((step) => client.protocol2CodeConverter.asRange(step.range));
    this.#panel ??= this.#createPanel();
    this.#panel.title = `Explanation: ${page.view}`;
    // An unchanged page does not load again, and stays at its step.
    if (this.#panel.webview.html !== page.text) this.#step = 0;
    this.#panel.webview.html = page.text;
    this.#panel.reveal();
    this.highlight();
  }

  async chooseView(client: LanguageClient): Promise<void> {
    const experimental = client.initializeResult?.capabilities.experimental as
      Experimental | undefined;
    const items = (experimental?.explainViews ?? []).map(({ name, title }) => ({
      label: name,
      description: title,
    }));
    const chosen = await vscode.window.showQuickPick(items, { title: "Explain the type by" });
    if (chosen && this.#subject) await this.show(client, this.#subject, chosen.label);
  }

  /** After an edit the page is still worth reading, but its ranges mean nothing. */
  forgetRanges(document: vscode.TextDocument): void {
    if (!this.#explains(document)) return;
    this.#ranges = [];
    this.highlight();
  }

  highlight(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const range = this.#explains(editor.document) ? this.#ranges[this.#step] : undefined;
      editor.setDecorations(this.#mark, range ? [range] : []);
      if (range && this.#panel?.active) editor.revealRange(range);
    }
  }

  dispose(): void {
    this.#panel?.dispose();
    this.#mark.dispose();
  }

  #explains(document: vscode.TextDocument): boolean {
    return document.uri.toString() === this.#subject?.textDocument.uri;
  }

  #createPanel(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel("smelt.stepper", "", vscode.ViewColumn.Beside, {
      enableScripts: true,
      localResourceRoots: [],
      retainContextWhenHidden: true,
    });
    panel.webview.onDidReceiveMessage(({ index }: { index: number }) => {
      this.#step = index;
      this.highlight();
    });
    panel.onDidDispose(() => {
      this.#panel = this.#subject = this.#view = undefined;
      this.highlight();
    });
    return panel;
  }
}
