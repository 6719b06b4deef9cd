// The problems under the editor, with the fixes of the one at the cursor or else of the first.

import { EditorView } from "@codemirror/view";
import { button, element, part } from "../dom.ts";
import { fixButtons } from "../editor/actions.ts";
import type { Context } from "../editor/context.ts";
import { select } from "../editor/edits.ts";
import { wording } from "../editor/hover.ts";
import { MARKS } from "../editor/marks.ts";
import { IS_CHECKED, PROBLEMS, UNCHECKED, type Problem } from "../editor/problems.ts";

const PAUSE_MILLISECONDS = 400;
const ROWS = 50;

export class ProblemList {
  readonly #context: Context;
  readonly #view: EditorView;
  readonly #list = part("problems", HTMLElement);
  readonly #summary = part("summary", HTMLElement);
  #drawn: { all: readonly Problem[]; chosen: Problem | undefined } | undefined;
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor(context: Context, view: EditorView) {
    [this.#context, this.#view] = [context, view];
  }

  /** Looking for fixes takes time, and rows that came and went with each key would distract. */
  renewSoon(): void {
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => void this.#renew(), PAUSE_MILLISECONDS);
  }

  clear(): void {
    this.#drawn = undefined;
    this.#list.replaceChildren();
    if (!this.#context.client.capabilities) return;
    this.#summary.textContent = "Checking…";
    this.#summary.className = "";
  }

  /** What was found in an earlier text says nothing of this one. */
  showUnchecked(): void {
    this.#view.dispatch({ effects: [PROBLEMS.replacement([]), UNCHECKED.of(null)] });
    this.clear();
    this.#summary.textContent = "Not checked";
    this.#summary.className = "stopped";
  }

  async #renew(): Promise<void> {
    const { state } = this.#view;
    const all = PROBLEMS.in(state);
    const listed = all.filter(({ severity }) => severity !== "faint");
    const { head } = state.selection.main;
    const chosen = listed.find(({ from, to }) => from <= head && head <= to) ?? listed[0];
    if (!state.field(IS_CHECKED)) return;
    if (this.#drawn?.all === all && this.#drawn.chosen === chosen) return;
    const fixes = chosen ? await fixButtons(this.#context, this.#view, chosen) : [];
    if (PROBLEMS.in(this.#view.state) !== all) return;
    this.#drawn = { all, chosen };
    const rows = listed
      .slice(0, ROWS)
      .map((problem) => this.#row(problem, problem === chosen ? fixes : []));
    if (listed.length > ROWS) rows.push(element("li", "", `And ${listed.length - ROWS} more.`));
    this.#fill(rows);
    this.#summary.textContent = summary(listed);
    this.#summary.className = listed.length === 0 ? "passed" : "";
  }

  /** The list grows at the editor's expense, and must not hide the cursor or the current mark. */
  #fill(rows: HTMLElement[]): void {
    const view = this.#view;
    const isShown = (offset: number): boolean => {
      const [line, box] = [view.coordsAtPos(offset), view.scrollDOM.getBoundingClientRect()];
      return line !== null && box.top <= line.top && line.bottom <= box.bottom;
    };
    const marked = MARKS.in(view.state)
      .slice(-1)
      .map(({ from }) => from);
    const shown = [view.state.selection.main.head, ...marked].filter(isShown);
    this.#list.replaceChildren(...rows);
    const hidden = shown.find((offset) => !isShown(offset));
    if (hidden !== undefined)
      view.dispatch({ effects: EditorView.scrollIntoView(hidden, { yMargin: 30 }) });
  }

  #row(problem: Problem, fixes: HTMLElement[]): HTMLElement {
    const { doc } = this.#view.state;
    const line = doc.lineAt(problem.from);
    const place = button("link place", `Line ${line.number}`, () => {
      const now = PROBLEMS.in(this.#view.state).find(
        ({ diagnostic }) => diagnostic === problem.diagnostic,
      );
      if (now) select(this.#view, now);
    });
    const message = wording(this.#context, problem);
    return element(
      "li",
      problem.severity,
      place,
      element("div", "", ...message, element("div", "actions", ...fixes)),
    );
  }
}

function summary(problems: Problem[]): string {
  const counts = ["error", "warning", "note"].flatMap((kind) => {
    const count = problems.filter(({ severity }) => severity === kind).length;
    return count === 0 ? [] : `${count} ${kind}${count === 1 ? "" : "s"}`;
  });
  return counts.join(", ") || "No problems";
}
