// What the server has said about places in the text. It moves with edits until the next answer.

import {
  StateEffect,
  StateField,
  type EditorState,
  type Extension,
  type Range,
  type Transaction,
} from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import { element, type Child } from "../dom.ts";
import type { Span } from "../places.ts";

export class Placed<Item extends Span> {
  readonly #replace = StateEffect.define<readonly Item[]>();
  readonly field: StateField<readonly Item[]>;

  /** `touched` says what becomes of an item when an edit touches it. */
  constructor(touched: "kept" | "dropped") {
    this.field = StateField.define<readonly Item[]>({
      create: () => [],
      update: (items, { effects, changes }) => {
        for (const effect of effects) if (effect.is(this.#replace)) return effect.value;
        if (changes.empty) return items;
        return items.flatMap((item) => {
          const touch = changes.touchesRange(item.from, item.to);
          if (touch === "cover" || (touch && touched === "dropped")) return [];
          const from = changes.mapPos(item.from, 1);
          return { ...item, from, to: Math.max(from, changes.mapPos(item.to, -1)) };
        });
      },
    });
  }

  in(state: EditorState): readonly Item[] {
    return state.field(this.field);
  }

  set(view: EditorView, items: readonly Item[]): void {
    view.dispatch({ effects: this.replacement(items) });
  }

  replacement(items: readonly Item[]): StateEffect<unknown> {
    return this.#replace.of(items);
  }

  isSetBy({ effects }: Transaction): boolean {
    return effects.some((effect) => effect.is(this.#replace));
  }

  /** The items, drawn by `draw`, which may also read `others`. */
  drawn(
    draw: (items: readonly Item[], state: EditorState) => Range<Decoration>[],
    ...others: StateField<unknown>[]
  ): Extension {
    const decorations = EditorView.decorations.compute([this.field, ...others], (state) =>
      Decoration.set(draw(this.in(state), state), true),
    );
    return [this.field, decorations];
  }
}

interface LabelOptions {
  title?: string | undefined;
  render?: (text: string) => Child[];
}

/** Text that is drawn in the program and is no part of it. */
export class Label extends WidgetType {
  readonly #className: string;
  readonly #text: string;
  readonly #options: LabelOptions;

  constructor(className: string, text: string, options: LabelOptions = {}) {
    super();
    [this.#className, this.#text, this.#options] = [className, text, options];
  }

  override eq(other: Label): boolean {
    const isAlike = this.#className === other.#className && this.#text === other.#text;
    return isAlike && this.#options.title === other.#options.title;
  }

  override toDOM(): HTMLElement {
    const { title, render = (text: string): Child[] => [text] } = this.#options;
    const made = element("span", this.#className, ...render(this.#text));
    if (title) made.title = title;
    return made;
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

/** `label` at the end of the line that holds `offset`, after any hint there. */
export function atLineEnd(state: EditorState, offset: number, label: Label): Range<Decoration> {
  return Decoration.widget({ widget: label, side: 2 }).range(state.doc.lineAt(offset).to);
}
