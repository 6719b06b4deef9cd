// Puts the selected lines into one comment, or takes them out, as the VS Code extension does.

import type { EditorView } from "@codemirror/view";
import { widened, wrappingFor, wrappingOf } from "../../../vscode/src/commenting.ts";

export function toggleComment(view: EditorView): boolean {
  const { doc, selection } = view.state;
  const { from, to, empty } = selection.main;
  // A selection that ends at the start of a line leaves that line out.
  const last = !empty && doc.lineAt(to).from === to ? to - 1 : to;
  const { start, end } = widened(doc.toString(), { start: from, end: last }, true);
  const code = doc.sliceString(start, end);
  const present = wrappingOf(code);
  const [before, after] = present ?? wrappingFor(code);
  const changes = present
    ? [
        { from: start, to: start + before.length },
        { from: end - after.length, to: end },
      ]
    : [
        { from: start, insert: before },
        { from: end, insert: after },
      ];
  view.dispatch({ changes, selection: code ? undefined : { anchor: start + before.length } });
  return true;
}
