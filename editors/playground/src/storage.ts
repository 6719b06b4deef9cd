// The user's programs in the browser's `localStorage`, each under a key of its own.
// docs/playground.md has the format. A value that this build cannot read is never changed.

import type { Program } from "./program.ts";

const VERSION = 1;
const PREFIX = "smelt.program.";

export interface Stored extends Program {
  id: string;
  /** In milliseconds since 1970. */
  edited: number;
}

/** The latest edited comes first. */
export function listPrograms(): { programs: Stored[]; unreadable: number } {
  const ids = storedKeys().flatMap((key) =>
    key.startsWith(PREFIX) ? key.slice(PREFIX.length) : [],
  );
  const programs = ids.flatMap((id) => loadProgram(id) ?? []);
  programs.sort((one, other) => other.edited - one.edited);
  return { programs, unreadable: ids.length - programs.length };
}

export function loadProgram(id: string): Stored | undefined {
  try {
    const value = JSON.parse(localStorage.getItem(PREFIX + id) ?? "") as Record<string, unknown>;
    const { version, name, text, edited } = value;
    const isWhole =
      typeof name === "string" && typeof text === "string" && typeof edited === "number";
    return version === VERSION && isWhole ? { id, name, text, edited } : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Stores `program` in the place of `earlier`, if that is still what the place holds. If another tab
 * has changed it, both are kept. Throws if the storage is full or forbidden.
 */
export function storeProgram(
  { name, text }: Program,
  id: string,
  earlier: Stored | undefined,
): Stored {
  const present = loadProgram(id);
  const isFree = localStorage.getItem(PREFIX + id) === null;
  const isOwn =
    present !== undefined && present.text === earlier?.text && present.name === earlier.name;
  const stored = { id: isFree || isOwn ? id : newId(), name, text, edited: Date.now() };
  const value = { version: VERSION, name, text, edited: stored.edited };
  localStorage.setItem(PREFIX + stored.id, JSON.stringify(value));
  return stored;
}

export function deleteProgram(id: string): void {
  localStorage.removeItem(PREFIX + id);
}

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

function storedKeys(): string[] {
  try {
    return Object.keys(localStorage);
  } catch {
    return [];
  }
}
