// Types, messages and the list of problems arrive after the key that caused them, and take up room.
// The cursor stays in view through that, until the user looks elsewhere.

import { EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

const LOOKING_ELSEWHERE = ["wheel", "touchmove", "pointerdown", "focusout"];

export const cursorInView = ViewPlugin.define((view) => {
  let isTyping = false;
  const listening = new AbortController();
  for (const type of LOOKING_ELSEWHERE) {
    view.dom.addEventListener(type, () => (isTyping = false), {
      passive: true,
      signal: listening.signal,
    });
  }
  const follow = (): void => {
    if (isTyping)
      view.dispatch({ effects: EditorView.scrollIntoView(view.state.selection.main.head) });
  };
  return {
    update({ docChanged, geometryChanged }: ViewUpdate): void {
      if (docChanged) isTyping = view.hasFocus;
      else if (isTyping && geometryChanged) requestAnimationFrame(follow);
    },
    destroy(): void {
      isTyping = false;
      listening.abort();
    },
  };
});
