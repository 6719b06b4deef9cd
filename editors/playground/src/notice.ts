// The one place where the page tells the user something.

import { button, element, part } from "./dom.ts";
import { prose } from "./markup.ts";

/** A mistake in what the user gave the page, in words for them. */
export class InputError extends Error {}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Shows `message` until it is dismissed or another takes its place. */
export function warn(message: string): void {
  show("warning", message);
}

/** Shows `message` until the next key or click, too. */
export function tell(message: string): void {
  show("remark", message);
}

export function dismissNotice(): void {
  part("notice", HTMLElement).replaceChildren();
}

export function dismissRemarksOnInput(): void {
  for (const type of ["keydown", "pointerdown"]) {
    addEventListener(type, () => document.querySelector("#notice .remark")?.remove(), true);
  }
}

function show(kind: "warning" | "remark", message: string): void {
  const sentence = message.replace(/^(?!smelt)[a-z]/, (first) => first.toUpperCase());
  const text = element("span", "", ...prose(sentence));
  const shown = element("div", kind, text, button("quiet", "Dismiss", dismissNotice));
  part("notice", HTMLElement).replaceChildren(shown);
}
