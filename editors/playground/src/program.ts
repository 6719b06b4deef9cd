// What the page opens, whether it comes from a link, an example, a file or the browser's storage.

import type { Range } from "vscode-languageserver-protocol";
import { InputError } from "./notice.ts";

export interface Program {
  name: string;
  text: string;
  explanation?: Subject | undefined;
}

/** What an explanation is about, and where its reader is. */
export interface Subject {
  view: string;
  range: Range;
  /** From 0. Without it, the view chooses where to begin. */
  step?: number | undefined;
  /** The library functions whose calls `eval` shows step by step. */
  stepInto?: string[] | undefined;
}

export const UNTITLED = "untitled";
export const NAME_LIMIT = 100;

/** The most bytes that a link or a file may bring. */
export const SIZE_LIMIT = 1_000_000;

export async function readFile(file: File): Promise<Program> {
  if (file.size > SIZE_LIMIT) {
    throw new InputError(`“${file.name}” is too large: the playground opens at most 1 MB.`);
  }
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (text === undefined)
    throw new InputError(`“${file.name}” is not text in UTF-8. Save it in that encoding first.`);
  return { name: file.name.slice(0, NAME_LIMIT), text };
}

export function saveFile({ name, text }: Program): void {
  const link = document.createElement("a");
  link.download = /\.(sml|sig|fun|ML)$/.test(name) ? name : `${name}.sml`;
  // A browser adds `.txt` to the name of plain text.
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, 60_000);
}

export function decode(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
