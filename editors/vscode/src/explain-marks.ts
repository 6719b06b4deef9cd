// The marks that an explanation leaves in the code, in the colours of its page.

import * as vscode from "vscode";

/** Light and dark, by the rule of a fact. A step has the colour of a plain fact. */
const COLOURS = {
  remark: ["#e3e6ea", "#3b4048"],
  fact: ["#ffe58a", "#5c4a12"],
  found: ["#ffdcb0", "#66400f"],
  needed: ["#c8e1ff", "#1c4470"],
  conflict: ["#ffd9dc", "#5a2226"],
} as const;

interface Fact {
  rule: string;
  range: vscode.Range;
}

export class Marks {
  readonly #fills = Object.entries(COLOURS).map(([rule, [light, dark]]) => ({
    rule,
    type: vscode.window.createTextEditorDecorationType({
      light: { backgroundColor: light },
      dark: { backgroundColor: dark },
      borderRadius: "3px",
    }),
  }));

  readonly #outline = vscode.window.createTextEditorDecorationType({
    border: "1px solid",
    borderColor: new vscode.ThemeColor("editor.foreground"),
    borderRadius: "3px",
  });

  /** Marks every fact at once, and outlines the one that the reader is at. */
  showFacts(editor: vscode.TextEditor, facts: Fact[], current: vscode.Range | undefined): void {
    for (const { rule, type } of this.#fills) {
      const own = facts.filter((fact) => fact.rule === rule);
      editor.setDecorations(
        type,
        own.flatMap((fact) => uncovered(fact, facts)),
      );
    }
    editor.setDecorations(this.#outline, current ? [current] : []);
  }

  showStep(editor: vscode.TextEditor, range: vscode.Range | undefined): void {
    this.showFacts(editor, range ? [{ rule: "fact", range }] : [], undefined);
  }

  dispose(): void {
    for (const { type } of this.#fills) type.dispose();
    this.#outline.dispose();
  }
}

/** The range of `fact` without the facts of other colours inside it, which it would hide. */
function uncovered(fact: Fact, facts: Fact[]): vscode.Range[] {
  const rank = ({ rule }: Fact): number => Object.keys(COLOURS).indexOf(rule);
  const isOnTop = (other: Fact): boolean =>
    other.rule !== fact.rule &&
    fact.range.contains(other.range) &&
    (!other.range.isEqual(fact.range) || rank(other) > rank(fact));
  const holes = facts.filter(isOnTop).map(({ range }) => range);
  holes.sort((one, other) => one.start.compareTo(other.start));
  const pieces: vscode.Range[] = [];
  let start = fact.range.start;
  for (const hole of [...holes, new vscode.Range(fact.range.end, fact.range.end)]) {
    if (start.isBefore(hole.start)) pieces.push(new vscode.Range(start, hole.start));
    if (start.isBefore(hole.end)) start = hole.end;
  }
  return pieces;
}
