// The hover: the problems at a place with their fixes, its type, its value, and the way to `why`.

import type { Extension } from "@codemirror/state";
import {
  closeHoverTooltips,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
  type EditorView,
  type Tooltip,
} from "@codemirror/view";
import type { Hover, MarkupContent } from "vscode-languageserver-protocol";
import { URI } from "../client.ts";
import { button, element } from "../dom.ts";
import { codeBlock, markdown, prose } from "../markup.ts";
import { positionAt, rangeOf, spanOf, type Span } from "../places.ts";
import { fixButtons } from "./actions.ts";
import type { Context } from "./context.ts";
import { closePopup, openPopup, POPUP } from "./popup.ts";
import { PROBLEMS, type Problem } from "./problems.ts";
import { RAISES, valuesAt, type Value } from "./values.ts";

/** A part of the hover, and the code that it is about. */
interface Section extends Span {
  dom: HTMLElement;
}

export function hover(context: Context): Extension {
  const source = (view: EditorView, offset: number, side: number): Promise<Tooltip | null> =>
    view.state.field(POPUP) ? Promise.resolve(null) : tooltipAt(context, view, offset, side);
  return [
    POPUP,
    hoverTooltip(source, { hideOnChange: true }),
    keymap.of([{ key: "Escape", run: closeHover }]),
  ];
}

export async function hoverAtCursor(context: Context, view: EditorView): Promise<void> {
  const { from } = view.state.selection.main;
  const side = /\S/.test(view.state.sliceDoc(from, from + 1)) ? 1 : -1;
  closeHover(view);
  await openPopup(view, () => tooltipAt(context, view, from, side));
}

function closeHover(view: EditorView): boolean {
  const wasOpen = hasHoverTooltips(view.state);
  if (wasOpen) view.dispatch({ effects: closeHoverTooltips });
  return closePopup(view) || wasOpen;
}

async function tooltipAt(
  context: Context,
  view: EditorView,
  offset: number,
  side: number,
): Promise<Tooltip | null> {
  const { state } = view;
  const line = state.doc.lineAt(offset);
  const isHere = ({ from, to }: Span): boolean => from <= offset && offset <= to;
  const problems = PROBLEMS.in(state).filter(isHere);
  const character = side < 0 ? Math.max(line.from, offset - 1) : offset;
  const [described, type] = await Promise.all([
    Promise.all(problems.map((problem) => problemSection(context, view, problem))),
    typeSection(context, view, character, !problems.some(({ severity }) => severity === "error")),
  ]);
  const raises = RAISES.in(state).filter(isHere).slice(0, 1);
  const sections = [
    ...described,
    ...raises.map((raise) => ({ ...raise, dom: element("section", "warning", raise.exception) })),
    ...type,
    ...valuesAt(state, offset).map((value) => valueSection(context, value, offset)),
  ];
  if (sections.length === 0 || view.state.doc !== state.doc) return null;
  const dom = element("div", "hover", ...sections.map(({ dom }) => dom));
  dom.addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.closest("button")) closeHover(view);
  });
  return {
    pos: Math.min(offset, Math.max(line.from, ...sections.map(({ from }) => from))),
    end: Math.max(offset, Math.min(line.to, ...sections.map(({ to }) => to))),
    above: true,
    create: () => ({ dom }),
  };
}

async function problemSection(
  context: Context,
  view: EditorView,
  problem: Problem,
): Promise<Section> {
  const { relatedInformation = [] } = problem.diagnostic;
  const notes = relatedInformation.map(({ location, message }) => {
    const place = location.uri === URI ? `Line ${location.range.start.line + 1}` : "Library";
    const link = button("link", place, () => {
      context.reveal(location);
    });
    return element("p", "note", link, ": ", ...prose(message));
  });

  const fixes = element("div", "actions", ...(await fixButtons(context, view, problem)));
  return {
    ...problem,
    dom: element("section", problem.severity, ...wording(context, problem), ...notes, fixes),
  };
}

/** The message, its code, which leads to the manual, and its further lines. */
export function wording(context: Context, { diagnostic }: Problem): HTMLElement[] {
  const [first = "", ...others] = diagnostic.message.split("\n");
  const heading = element("p", "", ...prose(first), " ");
  const uri = diagnostic.codeDescription?.href;
  if (uri) {
    const link = button("link code", String(diagnostic.code), () => {
      context.reveal({ uri });
    });
    heading.append(link);
  }
  return [heading, ...others.map((line) => element("p", "aside", ...prose(line)))];
}

async function typeSection(
  context: Context,
  view: EditorView,
  offset: number,
  offersWhy: boolean,
): Promise<Section[]> {
  const { doc } = view.state;
  if (!/\S/.test(doc.sliceString(offset, offset + 1))) return [];
  const point = { from: offset, to: offset };
  const [found, why] = await Promise.all([
    context.client.ask<Hover | null>("textDocument/hover", { position: positionAt(doc, offset) }),
    context.client.ask<{ available: boolean }>("smelt/explain", {
      range: rangeOf(doc, point),
      checkOnly: true,
    }),
  ]);
  if (!found) return [];
  const dom = element("section", "", markdown((found.contents as MarkupContent).value));
  if (offersWhy && why?.available) {
    const link = button("link", "Why this type?", () => {
      context.explain(point, "why");
    });
    dom.append(link);
  }
  return [{ ...(found.range ? spanOf(doc, found.range) : point), dom }];
}

function valueSection(context: Context, { from, item, call }: Value, offset: number): Section {
  const dom = element("section", "", codeBlock(item.text));
  if (call) {
    const link = button("link", "Step through", () => {
      context.explain({ from: from + call.from, to: from + call.to }, "eval");
    });
    dom.append(link);
  }
  return { from: offset, to: offset, dom };
}
