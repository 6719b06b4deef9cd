// The menu of all that can be done at the cursor. It also serves a phone, which has no keys for these.

import type { Command, EditorView } from "@codemirror/view";
import { button, element } from "../dom.ts";
import { actionButtons } from "./actions.ts";
import type { Context } from "./context.ts";
import { closePopup, openPopup } from "./popup.ts";

/** The server's actions come first, and then `commands`, by their labels. */
export async function openMenu(
  context: Context,
  view: EditorView,
  commands: Record<string, Command>,
): Promise<void> {
  const { main } = view.state.selection;
  const items = Object.entries(commands).map(([label, run]) =>
    button("action", label, () => run(view)),
  );
  items[0]?.classList.add("first-command");
  const isOpen = await openPopup(view, async () => {
    items.unshift(...(await actionButtons(context, view, main)));
    return { pos: main.head, create: () => ({ dom: menuOf(view, items) }) };
  });
  if (isOpen) items[0]?.focus({ preventScroll: true });
}

function menuOf(view: EditorView, items: HTMLElement[]): HTMLElement {
  const menu = element("div", "menu", ...items);
  menu.role = "menu";
  menu.ariaLabel = "Actions";
  for (const item of items) item.role = "menuitem";
  const leave = (): void => {
    view.focus();
    closePopup(view);
  };
  // Before the item acts, since it may put the focus elsewhere.
  menu.addEventListener("click", leave, true);
  menu.addEventListener("mousedown", (event) => {
    event.preventDefault();
  });
  menu.addEventListener("focusout", ({ relatedTarget }) => {
    if (items.some((item) => item === relatedTarget)) return;
    // The editor may be in the middle of the update that removes the menu.
    setTimeout(() => menu.isConnected && closePopup(view));
  });
  menu.addEventListener("keydown", (event) => {
    const current = items.findIndex((item) => item === event.target);
    if (event.key === "ArrowDown") items[(current + 1) % items.length]?.focus();
    else if (event.key === "ArrowUp") items.at(current - 1)?.focus();
    else if (event.key === "Escape") leave();
    else return;
    event.preventDefault();
  });
  return menu;
}
