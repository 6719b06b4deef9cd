// The worker's side of the mirror: files in memory, in front of those that it can read itself.

import type { Entry, Files, Status } from "../../../wasm/files.ts";
import type { Copy, CopyChange } from "./messages.ts";

/** VS Code and the module escape different characters, and only one writes an empty authority. */
function keyOf(uri: string): string {
  return decodeURIComponent(uri).replace(":///", ":/").replace(/\/$/, "");
}

function split(key: string): [folder: string, name: string] {
  const slash = key.lastIndexOf("/");
  return [key.slice(0, slash), key.slice(slash + 1)];
}

export class Copies implements Files {
  readonly #copies = new Map<string, Copy>();
  readonly #entries = new Map<string, Map<string, Entry[1]>>();
  readonly #others: Files | undefined;

  constructor(others: Files | undefined) {
    this.#others = others;
  }

  change(changes: CopyChange[]): void {
    for (const [uri, copy] of changes) {
      const key = keyOf(uri);
      if (copy) this.#add(key, copy);
      else this.#remove(key);
    }
  }

  contents(uri: string): Uint8Array | undefined {
    const copy = this.#copies.get(keyOf(uri));
    return copy?.kind === "file" ? copy.contents : this.#others?.contents(uri);
  }

  status(uri: string): Status | undefined {
    const copy = this.#copies.get(keyOf(uri));
    if (!copy) return this.#others?.status(uri);
    if (copy.kind === "folder") return { kind: "folder", isLink: false, length: 0 };
    const length = copy.contents?.length ?? 0;
    return { kind: "file", isLink: false, length, modified: copy.modified };
  }

  entries(uri: string): Entry[] | undefined {
    const key = keyOf(uri);
    if (!this.#copies.has(key)) return this.#others?.entries(uri);
    return [...(this.#entries.get(key) ?? [])];
  }

  realUri(uri: string): string | undefined {
    return this.#copies.has(keyOf(uri)) ? uri : this.#others?.realUri?.(uri);
  }

  specialFolder(name: "home" | "temporary"): string | undefined {
    return this.#others?.specialFolder?.(name);
  }

  #add(key: string, copy: Copy): void {
    const [folder, name] = split(key);
    this.#copies.set(key, copy);
    const entries = this.#entries.get(folder) ?? new Map<string, Entry[1]>();
    this.#entries.set(folder, entries.set(name, copy.kind));
  }

  #remove(key: string): void {
    for (const name of [...(this.#entries.get(key)?.keys() ?? [])]) this.#remove(`${key}/${name}`);
    const [folder, name] = split(key);
    this.#copies.delete(key);
    this.#entries.delete(key);
    this.#entries.get(folder)?.delete(name);
  }
}
