// Explanations: the server's page in a panel beside the code, with its facts or its step marked there.

import * as vscode from "vscode";
import {
  RequestType,
  type BaseLanguageClient,
  type Location,
  type Range,
} from "vscode-languageclient";
import { registerHoverLink } from "./explain-hover.ts";
import { Marks } from "./explain-marks.ts";
import { movedRange } from "./moved-range.ts";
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

interface Page {
  view: string;
  text: string;
  steps: Step[];
}

/** How long after an edit the page is made again. */
const PAUSE_MILLISECONDS = 600;

const EXPLAIN = new RequestType<Subject & { format: "html" }, Page, void>("smelt/explain");

/** What the page posts. */
type Message =
  | { type: "step"; index: number }
  | { type: "view"; view: string }
  | { type: "into"; call: string }
  | { type: "follow"; step: number; link: number };

interface Experimental {
  explainViews?: { name: string; title: string; label?: string }[];
}

export function registerExplain(context: vscode.ExtensionContext, server: Server): void {
  const panel = new ExplanationPanel(server);
  server.takeOver("smelt.showExplanation", async (_client, [subject]) => {
    // The hover that held the link would stay open over the panel. Older editors lack the command.
    await vscode.commands
      .executeCommand("editor.action.hideHover")
      .then(undefined, () => undefined);
    await panel.show(subject as Subject);
  });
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
      if (contentChanges.length > 0) panel.followEdits(document, contentChanges);
    }),
  );
}

function offeredViews(client: BaseLanguageClient): NonNullable<Experimental["explainViews"]> {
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
  #shownView: string | undefined;
  #steps: Step[] = [];
  #pause: ReturnType<typeof setTimeout> | undefined;
  /** After an edit, and until the page is made again, its ranges mean nothing. */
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
    this.#panel ??= this.#createPanel();
    const opened = subject.stepInto?.at(-1);
    this.#load(page, opened ? page.steps.findIndex(({ call }) => call === opened) : undefined);
    this.#panel.reveal();
  }

  async chooseView(): Promise<void> {
    const views = this.#server.client ? offeredViews(this.#server.client) : [];
    const items = views.map(({ name, label, title }) => ({
      name,
      label: label ?? name,
      description: title,
    }));
    const chosen = await vscode.window.showQuickPick(items, { title: "Explain the type by" });
    if (chosen) await this.#switchTo(chosen.name);
  }

  /** Stays with the same code as it moves, and explains it again when the typing pauses. */
  followEdits(
    document: vscode.TextDocument,
    changes: readonly vscode.TextDocumentContentChangeEvent[],
  ): void {
    if (!this.#subject || !this.#explains(document)) return;
    this.#subject = { ...this.#subject, range: changes.reduce(movedRange, this.#subject.range) };
    this.#isStale = true;
    this.highlight();
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => void this.#renew(), PAUSE_MILLISECONDS);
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
      if (this.#shownView === "why") this.#marks.showFacts(editor, own, current);
      else this.#marks.showStep(editor, current);
      if (current && this.#panel?.active) editor.revealRange(current);
    }
  }

  dispose(): void {
    clearTimeout(this.#pause);
    this.#panel?.dispose();
    this.#marks.dispose();
  }

  #explains(document: vscode.TextDocument): boolean {
    return document.uri.toString() === this.#subject?.textDocument.uri;
  }

  /** Code that is half typed has no explanation, and the old page is then still worth reading. */
  async #renew(): Promise<void> {
    const [subject, view] = [this.#subject, this.#shownView];
    if (!subject || !view) return;
    const params = { ...subject, view, format: "html" } as const;
    const page = await this.#server.client?.sendRequest(EXPLAIN, params).catch(() => undefined);
    if (page && this.#subject === subject) this.#load(page, this.#step || undefined);
  }

  #load(page: Page, wantedStep: number | undefined): void {
    const { client } = this.#server;
    if (!this.#panel || !client) return;
    this.#shownView = page.view;
    this.#steps = page.steps;
    this.#isStale = false;
    const label = offeredViews(client).find(({ name }) => name === page.view)?.label;
    this.#panel.title = `Explanation: ${label ?? page.view}`;
    // An unchanged page does not load again, and stays at its step.
    if (this.#panel.webview.html !== page.text) {
      this.#step = 0;
      this.#wantedStep = wantedStep;
    }
    this.#panel.webview.html = page.text;
    this.highlight();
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
