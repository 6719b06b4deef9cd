// Explanations: the server's page beside the code, with its facts or its step marked there.

import { EditorView } from "@codemirror/view";
import type { Location, Range } from "vscode-languageserver-protocol";
import { URI } from "../client.ts";
import { button, onClick, part } from "../dom.ts";
import type { Context } from "../editor/context.ts";
import { EXPLAINED, MARKS, SET_EXPLAINED } from "../editor/marks.ts";
import { reasonOf, tell } from "../notice.ts";
import { rangeOf, spanOf, type Span } from "../places.ts";
import type { Subject } from "../program.ts";
import { Frame, type FrameMessage } from "./frame.ts";
import { showTab } from "./tabs.ts";

const PAUSE_MILLISECONDS = 600;

interface Page {
  view: string;
  text: string;
  steps: {
    range: Range;
    rule: string;
    call?: string | null;
    links?: { location: Location | null }[];
  }[];
}

interface Offered {
  explainViews?: { name: string; title: string; label: string }[];
}

export class Explanation {
  readonly #context: Context;
  readonly #view: EditorView;
  readonly #panel = part("explanation", HTMLElement);
  readonly #views = part("views", HTMLElement);
  readonly #frame = new Frame(part("frames", HTMLElement), (message) => {
    this.#receive(message);
  });
  /** `version` is that of the text which the page is about. */
  #shown: { page: Page; version: number; step: number | undefined; stepInto: string[] } | undefined;
  /** What has been asked for and has not come. */
  #wanted: Subject | undefined;
  #chosenView = "why";
  /** Whether the page was made again after an edit, so that the code must not scroll to its mark. */
  #isRenewed = false;
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor(context: Context, view: EditorView) {
    [this.#context, this.#view] = [context, view];
    onClick("close-explanation", () => {
      this.close();
      view.focus();
    });
  }

  /** What is open, for a link. */
  get subject(): Subject | undefined {
    const { state } = this.#view;
    const span = state.field(EXPLAINED);
    if (!this.#shown || !span) return this.#wanted;
    const { page, step, stepInto } = this.#shown;
    return { view: page.view, range: rangeOf(state.doc, span), step, stepInto };
  }

  /** Whether the page is about the text as it stands. */
  get isCurrent(): boolean {
    return !this.#shown || this.#shown.version === this.#context.client.version;
  }

  offerViews(): void {
    const offered = this.#context.client.capabilities?.experimental as Offered | undefined;
    for (const { name, label, title } of offered?.explainViews ?? []) {
      const choice = button("", label, () => {
        this.#switchTo(name);
      });
      [choice.value, choice.title] = [name, title];
      if (name === "why") this.#views.prepend(choice);
      else this.#views.append(choice);
    }
  }

  explain(span: Span, view = this.#chosenView): void {
    void this.open({ view, range: rangeOf(this.#view.state.doc, span) }, true);
  }

  async open(subject: Subject, takesFocus: boolean): Promise<void> {
    this.#isRenewed = false;
    try {
      if (await this.#load(subject, takesFocus)) showTab("explanation");
    } catch (error) {
      tell(reasonOf(error));
    }
  }

  close(): void {
    clearTimeout(this.#pause);
    this.#shown = this.#wanted = undefined;
    this.#chosenView = "why";
    this.#frame.clear();
    this.#panel.dataset.state = "empty";
    this.#view.dispatch({ effects: SET_EXPLAINED.of(undefined) });
    MARKS.set(this.#view, []);
  }

  /** Explains the same code again when the typing pauses. */
  noteEdit(): void {
    clearTimeout(this.#pause);
    if (this.#shown) this.#pause = setTimeout(() => void this.#renew(), PAUSE_MILLISECONDS);
  }

  /** Code that is half typed has no explanation, and the old page is then still worth reading. */
  async #renew(): Promise<void> {
    const { subject } = this;
    if (!subject || this.#wanted || this.isCurrent) return;
    this.#isRenewed = true;
    try {
      await this.#load(
        { ...subject, step: subject.view === "why" ? undefined : subject.step },
        false,
      );
    } catch {
      this.#panel.dataset.state = "stale";
      MARKS.set(this.#view, []);
    }
  }

  /** Gives whether the page is shown. It is not if another has been asked for since. */
  async #load(subject: Subject, takesFocus: boolean): Promise<boolean> {
    const { client } = this.#context;
    const [{ version }, { doc }] = [client, this.#view.state];
    const { view, range, stepInto = [] } = subject;
    this.#wanted = subject;
    let page: Page;
    try {
      page = await client.request("smelt/explain", { view, range, stepInto, format: "html" });
    } catch (error) {
      if (this.#wanted !== subject) return false;
      this.#wanted = undefined;
      throw error;
    }
    if (this.#wanted !== subject) return false;
    this.#wanted = undefined;
    if (client.version !== version) {
      this.noteEdit();
      return false;
    }
    const opened = page.steps.findIndex(({ call }) => call && call === stepInto.at(-1));
    const step = subject.step ?? (opened < 0 ? undefined : opened);
    this.#shown = { page, version, step, stepInto };
    this.#view.dispatch({ effects: SET_EXPLAINED.of(spanOf(doc, range)) });
    this.#panel.dataset.state = "current";
    for (const choice of this.#views.querySelectorAll("button")) {
      choice.ariaPressed = String(choice.value === page.view);
      // Where there is little room, they are in one row that scrolls.
      if (choice.value === page.view) this.#views.scrollLeft = choice.offsetLeft - 60;
    }
    this.#frame.load(page.text, step, takesFocus);
    return true;
  }

  #switchTo(view: string, stepInto: string[] = []): void {
    const { subject } = this;
    this.#chosenView = view;
    if (subject) void this.open({ view, range: subject.range, stepInto }, true);
  }

  #receive(message: FrameMessage): void {
    if (!this.#shown) return;
    if (message.type === "step") {
      this.#shown.step = message.index;
      if (this.isCurrent) this.#mark(this.#shown.page, message.index);
    } else if (message.type === "view") {
      this.#switchTo(message.view);
    } else if (message.type === "into") {
      this.#switchTo("eval", [...this.#shown.stepInto, message.call]);
    } else if (message.type === "leave") {
      this.#view.focus();
    } else if (this.isCurrent) {
      const location = this.#shown.page.steps[message.step]?.links?.[message.link]?.location;
      if (location?.uri === URI) void this.open({ view: "why", range: location.range }, true);
      else if (location) this.#context.reveal(location);
    }
  }

  /** `why` marks every fact at once and outlines the current one. The other views mark their step. */
  #mark({ view, steps }: Page, index: number): void {
    const all = steps.map(({ range, rule }) => ({ ...spanOf(this.#view.state.doc, range), rule }));
    const current = all[index];
    if (!current) return;
    const own = { ...current, rule: view === "why" ? "current" : "fact" };
    MARKS.set(this.#view, view === "why" ? [...all, own] : [own]);
    if (this.#isRenewed && !this.#frame.hasFocus) return;
    this.#view.dispatch({ effects: EditorView.scrollIntoView(current.from, { yMargin: 40 }) });
  }
}
