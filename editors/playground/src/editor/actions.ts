// Quick fixes and refactorings.

import type { EditorView } from "@codemirror/view";
import type { CodeAction, Location, Range } from "vscode-languageserver-protocol";
import { button } from "../dom.ts";
import { prose } from "../markup.ts";
import { tell } from "../notice.ts";
import { rangeOf, spanOf, type Span } from "../places.ts";
import type { Context } from "./context.ts";
import { applyWorkspaceEdit } from "./edits.ts";
import type { Problem } from "./problems.ts";

const EXPLAIN = "smelt.showExplanation";
const SELECT_HOLE = "smelt.selectHole";

/** A button for each thing that can be done at `span`, or none if the text changes meanwhile. */
export async function actionButtons(
  context: Context,
  view: EditorView,
  span: Span,
): Promise<HTMLButtonElement[]> {
  const actions = await listActions(context, view, span, undefined);
  return actions.map((action) => actionButton(context, view, action));
}

/** The same for the fixes of one problem, and its explanation. */
export async function fixButtons(
  context: Context,
  view: EditorView,
  problem: Problem,
): Promise<HTMLButtonElement[]> {
  const actions = await listActions(context, view, problem, ["quickfix"]);
  const isOwn = ({ diagnostics }: CodeAction): boolean =>
    diagnostics?.some(({ message }) => message === problem.diagnostic.message) ?? true;
  return actions.filter(isOwn).map((action) => actionButton(context, view, action));
}

async function listActions(
  { client }: Context,
  view: EditorView,
  span: Span,
  only: string[] | undefined,
): Promise<CodeAction[]> {
  const params = {
    range: rangeOf(view.state.doc, span),
    context: { diagnostics: [], triggerKind: 1, ...(only && { only }) },
  };
  return (await client.ask<CodeAction[] | null>("textDocument/codeAction", params)) ?? [];
}

function actionButton(context: Context, view: EditorView, action: CodeAction): HTMLButtonElement {
  const { version } = context.client;
  const made = button(action.isPreferred ? "action likely" : "action", "", () => {
    if (context.client.version === version) void perform(context, view, action);
    else tell("The program has changed since this was offered.");
  });
  made.append(...prose(action.title));
  return made;
}

async function perform(context: Context, view: EditorView, listed: CodeAction): Promise<void> {
  const needsEdit =
    !listed.edit && listed.data !== undefined && listed.command?.command !== EXPLAIN;
  const action = needsEdit
    ? await context.client.demand<CodeAction>("codeAction/resolve", listed)
    : listed;
  if (action?.disabled) tell(action.disabled.reason);
  if (!action || action.disabled) return;
  if (action.edit) {
    applyWorkspaceEdit(view, action.edit);
    view.focus();
  }
  const argument: unknown = action.command?.arguments?.[0];
  if (action.command?.command === EXPLAIN) {
    const subject = argument as { range: Range; view: string };
    context.explain(spanOf(view.state.doc, subject.range), subject.view);
  } else if (action.command?.command === SELECT_HOLE) {
    context.reveal(argument as Location);
  }
}
