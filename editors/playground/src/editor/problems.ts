// Errors and warnings: underlined, with the worst message of a line after its end.

import {
  StateEffect,
  StateField,
  type EditorState,
  type Extension,
  type Range,
} from "@codemirror/state";
import { Decoration, ViewPlugin, type EditorView } from "@codemirror/view";
import type { Diagnostic, PublishDiagnosticsParams } from "vscode-languageserver-protocol";
import { URI, type Client } from "../client.ts";
import { prose } from "../markup.ts";
import { spanOf, type Span } from "../places.ts";
import { atLineEnd, Label, Placed } from "./placed.ts";
import { TYPING } from "./typed-line.ts";

const SEVERITIES = ["error", "warning", "note", "faint"] as const;

export interface Problem extends Span {
  severity: (typeof SEVERITIES)[number];
  diagnostic: Diagnostic & { message: string };
}

export const PROBLEMS = new Placed<Problem>("kept");

export const UNCHECKED = StateEffect.define();

/** Whether the problems are those of the text as it stands, and not only moved along with it. */
export const IS_CHECKED = StateField.define<boolean>({
  create: () => false,
  update(isChecked, transaction) {
    if (transaction.docChanged || transaction.effects.some((it) => it.is(UNCHECKED))) return false;
    return isChecked || PROBLEMS.isSetBy(transaction);
  },
});

export function problems(client: Client): Extension {
  const listener = ViewPlugin.define((view) => ({
    destroy: client.on("textDocument/publishDiagnostics", (published: PublishDiagnosticsParams) => {
      if (published.uri !== URI || published.version !== client.version) return;
      const found = (published.diagnostics as Problem["diagnostic"][]).map((diagnostic) => ({
        ...spanOf(view.state.doc, diagnostic.range),
        severity: SEVERITIES[(diagnostic.severity ?? 1) - 1] ?? "error",
        diagnostic,
      }));
      PROBLEMS.set(
        view,
        found.sort((one, other) => one.from - other.from),
      );
    }),
  }));
  const draw = (all: readonly Problem[], state: EditorState): Range<Decoration>[] => [
    ...all.map(underline),
    ...messages(all, state),
  ];
  return [listener, IS_CHECKED, PROBLEMS.drawn(draw, TYPING)];
}

/** The next problem after the cursor, or the one before it, going round at the ends. */
export function neighbouringProblem(view: EditorView, direction: 1 | -1): Problem | undefined {
  const cursor = view.state.selection.main.from;
  const all = PROBLEMS.in(view.state).filter(({ severity }) => severity !== "faint");
  if (direction < 0) all.reverse();
  return all.find(({ from }) => (from - cursor) * direction > 0) ?? all[0];
}

function underline({ from, to, severity, diagnostic }: Problem): Range<Decoration> {
  const className = `problem ${severity}${diagnostic.tags?.length ? " unused" : ""}`;
  if (from < to) return Decoration.mark({ class: className }).range(from, to);
  return Decoration.widget({ widget: new Label(`${className} point`, ""), side: 1 }).range(from);
}

function messages(all: readonly Problem[], state: EditorState): Range<Decoration>[] {
  const worst = new Map<number, Problem>();
  for (const severity of ["error", "warning"]) {
    for (const problem of all.filter((problem) => problem.severity === severity)) {
      const line = state.doc.lineAt(problem.from).number;
      if (!worst.has(line)) worst.set(line, problem);
    }
  }
  const typing = state.field(TYPING);
  if (typing && !typing.hasPaused) worst.delete(typing.line);
  return [...worst.values()].map(({ from, severity, diagnostic }) => {
    const [first = ""] = diagnostic.message.split("\n");
    return atLineEnd(state, from, new Label(`label message ${severity}`, first, { render: prose }));
  });
}
