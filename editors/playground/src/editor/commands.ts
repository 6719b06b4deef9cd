// What the user can ask for at the cursor, and the keys for it.

import { indentWithTab, insertNewlineKeepIndent } from "@codemirror/commands";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap, type Command } from "@codemirror/view";
import type { Location } from "vscode-languageserver-protocol";
import { tell } from "../notice.ts";
import { positionAt } from "../places.ts";
import { toggleComment } from "./comments.ts";
import type { Context } from "./context.ts";
import { select } from "./edits.ts";
import { hoverAtCursor } from "./hover.ts";
import { format } from "./indentation.ts";
import { openMenu } from "./menu.ts";
import { neighbouringProblem } from "./problems.ts";
import { rename } from "./rename.ts";

export interface Commands {
  explain: Command;
  openMenu: Command;
  extension: Extension;
}

export function commands(context: Context): Commands {
  const { client } = context;
  const explain = command((view) => {
    context.explain(view.state.selection.main);
  });
  const showType = command((view) => hoverAtCursor(context, view));
  const define = command((view) => goToDefinition(context, view, view.state.selection.main.head));
  const renameHere = command((view) => rename(client, view));
  const indent = command((view) => format(client, view));
  const menu = command((view) =>
    openMenu(context, view, {
      "Show the type": showType,
      "Go to the definition": define,
      Rename: renameHere,
      "Indent the lines": indent,
    }),
  );
  const keys = keymap.of([
    { key: "Enter", run: insertNewlineKeepIndent, shift: insertNewlineKeepIndent },
    indentWithTab,
    { key: "Mod-i", run: showType },
    { key: "Mod-e", run: explain },
    { key: "Mod-.", run: menu },
    { key: "F12", run: define },
    { key: "Mod-b", run: define },
    { key: "F2", run: renameHere },
    { key: "F8", run: command((view) => goToProblem(context, view, 1)) },
    { key: "Shift-F8", run: command((view) => goToProblem(context, view, -1)) },
    { key: "Shift-Alt-f", run: indent },
    { key: "Mod-/", run: toggleComment },
    // The page runs the program on this key, wherever the focus is.
    { key: "Mod-Enter", run: () => true },
  ]);
  const clicks = EditorView.domEventHandlers({
    mousedown(event, view) {
      const offset = view.posAtCoords(event);
      if (offset === null || event.button !== 0 || !(event.ctrlKey || event.metaKey)) return false;
      void goToDefinition(context, view, offset);
      return true;
    },
  });
  return { explain, openMenu: menu, extension: [keys, clicks] };
}

function command(act: (view: EditorView) => unknown): Command {
  return (view) => {
    act(view);
    return true;
  };
}

async function goToDefinition(context: Context, view: EditorView, offset: number): Promise<void> {
  const position = positionAt(view.state.doc, offset);
  const found = await context.client.demand<Location | Location[] | null>(
    "textDocument/definition",
    { position },
  );
  if (found === undefined) return;
  const [first] = [found ?? []].flat();
  if (first) context.reveal(first);
  else tell("There is no name with a definition at the cursor.");
}

async function goToProblem(context: Context, view: EditorView, direction: 1 | -1): Promise<void> {
  const problem = neighbouringProblem(view, direction);
  if (!problem) {
    tell("The program has no errors or warnings.");
    return;
  }
  select(view, { from: problem.from, to: problem.from });
  await hoverAtCursor(context, view);
}
