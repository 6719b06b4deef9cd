// The link to the open program, and the HTML that embeds it.

import { element, onClick, part } from "../dom.ts";
import { writeLink } from "../link.ts";
import { reasonOf, warn } from "../notice.ts";
import type { Program } from "../program.ts";

export function setUpSharing(current: () => Program): void {
  const status = part("copied", HTMLElement);
  const link = part("link", HTMLInputElement);
  const embedding = part("embedding", HTMLInputElement);
  const site = location.origin + location.pathname;

  async function copy(field: HTMLInputElement, done: string): Promise<void> {
    field.focus();
    field.setSelectionRange(0, field.value.length, "backward");
    field.scrollLeft = 0;
    try {
      await navigator.clipboard.writeText(field.value);
      status.textContent = done;
    } catch {
      // Only a secure page has the clipboard, and the user can refuse it.
      status.textContent = "It is selected, for you to copy.";
    }
  }

  async function share(): Promise<void> {
    const program = current();
    const fragment = await writeLink(program);
    link.value = `${site}#${fragment}`;
    const source = `${site}?embed#${fragment}`.replaceAll("&", "&amp;");
    embedding.value = `<iframe src="${source}" title="Standard ML playground" style="width: 100%; height: 560px; border: 1px solid #8886"></iframe>`;
    part("shared", HTMLElement).textContent = program.explanation
      ? "the program and the open explanation"
      : "the program";
    status.textContent = "";
    part("share-dialog", HTMLDialogElement).showModal();
    await copy(link, "The link is copied.");
  }

  async function openAlone(): Promise<void> {
    const anchor = element("a", "");
    [anchor.href, anchor.target] = [`${site}#${await writeLink(current())}`, "_blank"];
    anchor.click();
  }

  const complain = (error: unknown): void => {
    warn(reasonOf(error));
  };
  onClick("share", () => share().catch(complain));
  onClick("alone", () => openAlone().catch(complain));
  onClick("copy-link", () => copy(link, "The link is copied."));
  onClick("copy-embedding", () => copy(embedding, "The HTML is copied."));
}
