// The editor and the panels beside it, for one program at a time.

import type { ViewUpdate } from "@codemirror/view";
import type { ShowMessageParams } from "vscode-languageserver-protocol";
import { Client, URI } from "./client.ts";
import { part } from "./dom.ts";
import type { Context } from "./editor/context.ts";
import { Editor } from "./editor/editor.ts";
import { select } from "./editor/edits.ts";
import { loadEngine } from "./engine.ts";
import { reasonOf, warn } from "./notice.ts";
import { Explanation } from "./panels/explanation.ts";
import { Output } from "./panels/output.ts";
import { ProblemList } from "./panels/problem-list.ts";
import { Reference } from "./panels/reference.ts";
import { showTab } from "./panels/tabs.ts";
import { spanOf } from "./places.ts";
import type { Program } from "./program.ts";
import { Work, type Desk } from "./work.ts";

/** How the message begins that follows a trap in the module. */
const TRAP = "smelt stopped checking";

export class Playground implements Desk {
  readonly #engine = loadEngine();
  readonly #client = new Client();
  readonly #reference = new Reference(this.#client);
  readonly #problems: ProblemList;
  readonly #explanation: Explanation;
  readonly output = new Output(this.#engine);
  readonly editor: Editor;
  readonly work: Work;

  constructor(isEmbedded: boolean) {
    const context: Context = {
      client: this.#client,
      explain: (span, view) => {
        this.#explanation.explain(span, view);
      },
      reveal: ({ uri, range }) => {
        const { view } = this.editor;
        if (uri === URI && range) select(view, spanOf(view.state.doc, range));
        else void this.#reference.show(uri, range);
      },
    };
    this.editor = new Editor(part("editor", HTMLElement), context, (update) => {
      this.#follow(update);
    });
    this.#problems = new ProblemList(context, this.editor.view);
    this.#explanation = new Explanation(context, this.editor.view);
    this.work = new Work(this, isEmbedded);
    this.#client.on("window/showMessage", ({ message }: ShowMessageParams) => {
      warn(message);
      if (message.startsWith(TRAP)) this.#problems.showUnchecked();
    });
  }

  /** The program with its open explanation. */
  get shared(): Program {
    return { ...this.work.program, explanation: this.#explanation.subject };
  }

  /** Gives whether the checker has started. Without it the editor still keeps and saves the text. */
  async startChecker(): Promise<boolean> {
    try {
      await this.#client.start(await this.#engine);
      this.#explanation.offerViews();
      return true;
    } catch (error) {
      this.#problems.showUnchecked();
      warn(`The checker could not be loaded (${reasonOf(error)}). You can still edit and save.`);
      return false;
    }
  }

  text(): string {
    return this.editor.view.state.doc.toString();
  }

  show({ text, explanation }: Program): void {
    this.editor.open(text);
    this.#explanation.close();
    this.#problems.clear();
    this.output.clear();
    showTab("explanation");
    if (explanation) void this.#explanation.open(explanation, false);
  }

  /** Goes back to the program of the link, by an edit that can be undone. */
  reset(): void {
    const { original } = this.work;
    if (!original) return;
    const { view } = this.editor;
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: original.text } });
    this.#explanation.close();
    if (original.explanation) void this.#explanation.open(original.explanation, false);
    view.focus();
  }

  #follow({ docChanged, transactions }: ViewUpdate): void {
    if (transactions.length > 0) this.#problems.renewSoon();
    if (!docChanged) return;
    this.work.noteEdit();
    this.#explanation.noteEdit();
  }
}
