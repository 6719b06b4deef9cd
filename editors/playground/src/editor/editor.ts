// The editor, with each feature from its own file.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, type MatchResult } from "@codemirror/language";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, type Range } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  tooltips,
  Decoration,
  type ViewUpdate,
} from "@codemirror/view";
import { colours } from "./colours.ts";
import { commands, type Commands } from "./commands.ts";
import { completion } from "./completion.ts";
import type { Context } from "./context.ts";
import { cursorInView } from "./cursor-in-view.ts";
import { hints } from "./hints.ts";
import { hover } from "./hover.ts";
import { indentation, INDENTED } from "./indentation.ts";
import { marks } from "./marks.ts";
import { names } from "./names.ts";
import { problems } from "./problems.ts";
import { typedLine } from "./typed-line.ts";
import { values } from "./values.ts";

/** What the program's editor shares with the view of a library file. */
export const APPEARANCE: Extension = [
  colours,
  lineNumbers(),
  highlightSpecialChars(),
  EditorView.lineWrapping,
  EditorState.tabSize.of(2),
];

export class Editor {
  readonly view: EditorView;
  readonly commands: Commands;
  readonly #context: Context;
  readonly #extensions: Extension;

  constructor(parent: HTMLElement, context: Context, onUpdate: (update: ViewUpdate) => void) {
    const { client } = context;
    this.#context = context;
    this.commands = commands(context);
    this.#extensions = [
      APPEARANCE,
      highlightActiveLineGutter(),
      bracketMatching({ renderMatch: matchedBrackets }),
      // A tooltip does not cover the page's buttons.
      tooltips({
        tooltipSpace: ({ dom }) => ({
          top: dom.getBoundingClientRect().top,
          left: 0,
          bottom: innerHeight,
          right: innerWidth,
        }),
      }),
      placeholder("Write Standard ML here, such as  fun double x = 2 * x"),
      history({ joinToEvent: (next, isAdjacent) => isAdjacent || next.isUserEvent(INDENTED) }),
      EditorView.contentAttributes.of({ "aria-label": "Program", "aria-describedby": "leaving" }),
      names(client),
      hints(client),
      typedLine(client),
      values(client),
      problems(client),
      marks,
      cursorInView,
      hover(context),
      completion(client),
      indentation(client),
      this.commands.extension,
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      EditorView.updateListener.of(onUpdate),
    ];
    this.view = new EditorView({
      parent,
      extensions: EditorView.editable.of(false),
      // The server hears of an edit before any feature can ask about it.
      dispatchTransactions(transactions, view) {
        for (const transaction of transactions) {
          if (transaction.docChanged) client.change(transaction);
        }
        view.update(transactions);
      },
    });
  }

  /** Starts afresh, so that no undo brings another program's text into this one. */
  open(text: string): void {
    const state = EditorState.create({ doc: text, extensions: this.#extensions });
    this.#context.client.open(state.doc);
    this.view.setState(state);
    this.view.scrollDOM.scrollTo(0, 0);
  }
}

/** Those of `(*` and `*)` are no brackets. */
function matchedBrackets(
  { start, end, matched }: MatchResult,
  state: EditorState,
): Range<Decoration>[] {
  if (!matched || !end) return [];
  const opener = Math.min(start.from, end.from);
  if (state.sliceDoc(opener, opener + 2) === "(*") return [];
  return [start, end].map(({ from, to }) =>
    Decoration.mark({ class: "cm-matchingBracket" }).range(from, to),
  );
}
