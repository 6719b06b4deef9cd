// Explanations: the server's page in a panel beside the code, with its facts or its step marked there.

import * as vscode from "vscode";
import {
  RequestType,
  type LanguageClient,
  type Location,
  type Range,
} from "vscode-languageclient/node";
import { registerHoverLink } from "./explain-hover.ts";
import { Marks } from "./explain-marks.ts";
import { selectionParams, showRefusal, type SelectionParams, type Server } from "./server.ts";

interface Subject extends SelectionParams {
  view?: string;
  stepInto?: string[];
}

interface Step {
  range: Range;
  rule: string;
  call?: string | null;
  links?: { location: Location | null }[];
}

const EXPLAIN = new RequestType<
  Subject & { format: "html" },
  { view: string; text: string; steps: Step[] },
  void
>("smelt/explain");

/** What the page posts. */
type Message =
  | { type: "step"; index: number }
  | { type: "view"; view: string }
  | { type: "into"; call: string }
  | { type: "follow"; step: number; link: number };

interface Experimental {
  explainViews?: { name: string; title: string }[];
}

export function registerExplain(context: vscode.ExtensionContext, server: Server): void {
  const panel = new ExplanationPanel(server);
  server.takeOver("smelt.showExplanation", (_client, [subject]) => panel.show(subject as Subject));
  context.subscriptions.push(
    panel,
    registerHoverLink(server),
    server.editorCommand("smelt.explain", (client, { document, selection }) =>
      panel.show(selectionParams(client, document, selection)),
    ),
    vscode.commands.registerCommand("smelt.chooseView", () => panel.chooseView()),
    vscode.window.onDidChangeVisibleTextEditors(() => {
      panel.highlight();
    }),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) panel.forgetRanges(document);
    }),
  );
}

function offeredViews(client: LanguageClient): NonNullable<Experimental["explainViews"]> {
  const experimental = client.initializeResult?.capabilities.experimental as
    Experimental | undefined;
  return experimental?.explainViews ?? [];
}

class ExplanationPanel {
  readonly #server: Server;
  readonly #marks = new Marks();
  #panel: vscode.WebviewPanel | undefined;
  #subject: Subject | undefined;
  /** The view that the user chose, until the panel closes. */
  #chosenView: string | undefined;
  #isWhy = false;
  #steps: Step[] = [];
  /** After an edit the page is still worth reading, but its ranges mean nothing. */
  #isStale = false;
  #step = 0;
  /** The step to go to once a new page has loaded. */
  #wantedStep: number | undefined;

  constructor(server: Server) {
    this.#server = server;
  }

  /** Opens the view that `subject` names, or else the one last chosen, or else `why`. */
  async show(subject: Subject): Promise<void> {
    const client = this.#server.client;
    if (!client) return;
    // `smelt.server.path` may name a server that has no `why`.
    const usual = offeredViews(client).find(({ name }) => name === "why")?.name;
    const view = subject.view ?? this.#chosenView ?? usual;
    const params = { ...subject, ...(view ? { view } : {}), format: "html" } as const;
    const page = await client.sendRequest(EXPLAIN, params).catch(showRefusal);
    if (!page) return;
    this.#subject = subject;
    this.#isWhy = page.view === "why";
    this.#steps = page.steps;
    this.#isStale = false;
    this.#panel ??= this.#createPanel();
    this.#panel.title = `Explanation: ${page.view}`;
    // An unchanged page does not load again, and stays at its step.
    if (this.#panel.webview.html !== page.text) {
      const opened = subject.stepInto?.at(-1);
      this.#step = 0;
      this.#wantedStep = opened ? page.steps.findIndex(({ call }) => call === opened) : undefined;
    }
    this.#panel.webview.html = page.text;
    this.#panel.reveal();
    this.highlight();
  }

  async chooseView(): Promise<void> {
    const views = this.#server.client ? offeredViews(this.#server.client) : [];
    const items = views.map(({ name, title }) => ({ label: name, description: title }));
    const chosen = await vscode.window.showQuickPick(items, { title: "Explain the type by" });
    if (chosen) await this.#switchTo(chosen.label);
  }

  forgetRanges(document: vscode.TextDocument): void {
    if (!this.#explains(document)) return;
    this.#isStale = true;
    this.highlight();
  }

  highlight(): void {
    const convert = this.#server.client?.protocol2CodeConverter;
    const steps = convert && !this.#isStale ? this.#steps : [];
    const marked = steps.flatMap(({ rule, range }) =>
      convert ? [{ rule, range: convert.asRange(range) }] : [],
    );
    for (const editor of vscode.window.visibleTextEditors) {
      const own = this.#explains(editor.document) ? marked : [];
      const current = own[this.#step]?.range;
      if (this.#isWhy) this.#marks.showFacts(editor, own, current);
      else this.#marks.showStep(editor, current);
      if (current && this.#panel?.active) editor.revealRange(current);
    }
  }

  dispose(): void {
    this.#panel?.dispose();
    this.#marks.dispose();
  }

  #explains(document: vscode.TextDocument): boolean {
    return document.uri.toString() === this.#subject?.textDocument.uri;
  }

  async #switchTo(view: string): Promise<void> {
    if (!this.#subject) return;
    this.#chosenView = view;
    await this.show({ ...this.#subject, view, stepInto: [] });
  }

  /** Explains a name from elsewhere, and shows its file where the code is. */
  async #follow(location: Location): Promise<void> {
    const convert = this.#server.client?.protocol2CodeConverter;
    if (!convert) return;
    const beside = vscode.window.visibleTextEditors.find(({ document }) =>
      this.#explains(document),
    );
    const uri = convert.asUri(location.uri);
    await vscode.window.showTextDocument(uri, {
      viewColumn: beside?.viewColumn ?? vscode.ViewColumn.One,
      selection: convert.asRange(location.range),
      preserveFocus: true,
    });
    await this.show({ textDocument: { uri: uri.toString() }, range: location.range, view: "why" });
  }

  async #receive(message: Message): Promise<void> {
    if (message.type === "step") {
      const index = this.#wantedStep;
      this.#wantedStep = undefined;
      this.#step = message.index;
      this.highlight();
      if (index !== undefined) await this.#panel?.webview.postMessage({ type: "go", index });
    } else if (message.type === "view") {
      await this.#switchTo(message.view);
    } else if (message.type === "follow") {
      const location = this.#steps[message.step]?.links?.[message.link]?.location;
      if (location) await this.#follow(location);
    } else if (this.#subject) {
      const stepInto = [...(this.#subject.stepInto ?? []), message.call];
      await this.show({ ...this.#subject, view: "eval", stepInto });
    }
  }

  #createPanel(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel("smelt.stepper", "", vscode.ViewColumn.Beside, {
      enableScripts: true,
      localResourceRoots: [],
      retainContextWhenHidden: true,
    });
    panel.webview.onDidReceiveMessage((message: Message) => this.#receive(message));
    panel.onDidDispose(() => {
      this.#panel = this.#subject = this.#chosenView = undefined;
      this.highlight();
    });
    return panel;
  }
}
