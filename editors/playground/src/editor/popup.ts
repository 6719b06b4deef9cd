// The one thing that is open at the cursor on request: a hover or a menu. An edit or a move closes it.

import { StateEffect, StateField } from "@codemirror/state";
import { showTooltip, type EditorView, type Tooltip } from "@codemirror/view";

const SHOW = StateEffect.define<Tooltip | null>();

export const POPUP = StateField.define<Tooltip | null>({
  create: () => null,
  update(popup, { effects, docChanged, selection }) {
    for (const effect of effects) if (effect.is(SHOW)) return effect.value;
    return docChanged || selection ? null : popup;
  },
  provide: (field) => showTooltip.from(field),
});

/** Opens what `make` gives, unless the user has gone on by then. Gives whether it did. */
export async function openPopup(
  view: EditorView,
  make: () => Promise<Tooltip | null>,
): Promise<boolean> {
  const { doc, selection } = view.state;
  const popup = await make();
  if (view.state.doc !== doc || !view.state.selection.eq(selection)) return false;
  view.dispatch({ effects: SHOW.of(popup), scrollIntoView: true });
  return popup !== null;
}

export function closePopup(view: EditorView): boolean {
  if (!view.state.field(POPUP)) return false;
  view.dispatch({ effects: SHOW.of(null) });
  return true;
}
