// The list of examples and of the user's programs.

import { button, element, onClick, part } from "../dom.ts";
import { EXAMPLES } from "../examples/index.ts";
import { UNTITLED } from "../program.ts";
import { deleteProgram, listPrograms, type Stored } from "../storage.ts";
import type { Work } from "../work.ts";

export function setUpPrograms(work: Work, afterChoice: () => void): void {
  const dialog = part("programs-dialog", HTMLDialogElement);

  function choice(title: string, detail: string, open: () => void): HTMLButtonElement {
    const made = button("choice", element("strong", "", title), () => {
      dialog.close();
      open();
      afterChoice();
    });
    made.append(element("span", "", detail));
    return made;
  }

  function storedRow({ id, name, text, edited }: Stored): HTMLElement {
    const lines = text.trimEnd().split("\n").length;
    const time = new Date(edited).toLocaleString(undefined, {
      dateStyle: "medium",
      timeStyle: "short",
    });
    const open = choice(name, `${lines} ${lines === 1 ? "line" : "lines"}, ${time}`, () => {
      work.openStored(id);
    });
    if (id === work.id) open.ariaCurrent = "true";
    const remove = button("quiet", "Delete", () => {
      if (!confirm(`Delete “${name}” from this browser?`)) return;
      deleteProgram(id);
      work.noteDeleted(id);
      listStored();
      part("new", HTMLElement).focus();
    });
    remove.ariaLabel = `Delete ${name}`;
    return element("li", "", open, remove);
  }

  function listStored(): void {
    const { programs, unreadable } = listPrograms();
    const rows = programs.map(storedRow);
    if (unreadable > 0) {
      rows.push(
        element(
          "li",
          "aside",
          `${unreadable} more cannot be read: damaged, or kept by a newer playground.`,
        ),
      );
    }
    if (rows.length === 0)
      rows.push(element("li", "aside", "Whatever you edit is kept here, in this browser."));
    part("stored", HTMLElement).replaceChildren(...rows);
  }

  for (const { id, title, detail } of EXAMPLES) {
    const open = choice(title, detail, () => {
      work.openExample(id);
    });
    part("examples", HTMLElement).append(element("li", "", open));
  }
  onClick("programs", () => {
    work.keep();
    listStored();
    dialog.showModal();
  });
  onClick("new", () => {
    dialog.close();
    work.openNew({ name: UNTITLED, text: "" });
    afterChoice();
  });
}
