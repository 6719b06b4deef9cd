// Which program is open, and keeping it.
//
// A link, an example or a file opens as a copy that has no place in the storage. Its first edit
// gives it a new one, so opening something can never overwrite anything. Each entry of the tab's
// history names its program: by its fragment until it is edited, and then by its place.

import { part } from "./dom.ts";
import { exampleNamed, FIRST_EXAMPLE } from "./examples/index.ts";
import { readLink } from "./link.ts";
import { dismissNotice, InputError, reasonOf, tell, warn } from "./notice.ts";
import { UNTITLED, type Program } from "./program.ts";
import { listPrograms, loadProgram, newId, storeProgram, type Stored } from "./storage.ts";

const PAUSE_MILLISECONDS = 300;

export interface Desk {
  show(program: Program): void;
  text(): string;
}

export class Work {
  readonly #desk: Desk;
  readonly #isEmbedded: boolean;
  readonly #name = part("name", HTMLInputElement);
  readonly #state = part("kept", HTMLElement);
  /** Where the program goes when it is edited, and what was last read or written there. */
  #id = newId();
  #stored: Stored | undefined;
  #original: Program | undefined;
  #hasUnkeptEdits = false;
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor(desk: Desk, isEmbedded: boolean) {
    this.#desk = desk;
    this.#isEmbedded = isEmbedded;
    this.#name.addEventListener("input", () => {
      this.noteEdit();
    });
    addEventListener("popstate", () => {
      // The history has moved on, and its entry is no longer this program's.
      if (this.#mayLeave(false)) void this.openAddress();
    });
    addEventListener("beforeunload", (event) => {
      if (!this.keep()) event.preventDefault();
    });
    // A phone may end a hidden page without any other event.
    document.addEventListener("visibilitychange", () => this.keep());
  }

  get program(): Program {
    return { name: this.#name.value.trim() || UNTITLED, text: this.#desk.text() };
  }

  /** The program as its link or example has it. */
  get original(): Program | undefined {
    return this.#original;
  }

  /** The place of the open program, if it has one. */
  get id(): string | undefined {
    return this.#stored?.id;
  }

  /** Opens what the address names, or else the latest work, or else the first example. */
  async openAddress(): Promise<void> {
    const fragment = location.hash.slice(1);
    let named: Program | undefined;
    dismissNotice();
    try {
      if (fragment) named = await programIn(fragment);
    } catch (error) {
      warn(reasonOf(error));
    }
    if (fragment !== location.hash.slice(1)) return;
    if (this.#isEmbedded) {
      // The page around it gives the same address on each visit, so that is what names the edits.
      const id = `embedded-${hashOf(fragment)}`;
      this.#original = named ?? (fragment ? { name: UNTITLED, text: "" } : FIRST_EXAMPLE);
      const stored = loadProgram(id);
      const isEdited = stored !== undefined && stored.text !== this.#original.text;
      this.#show(isEdited ? stored : this.#original, stored, id);
    } else if (named) {
      this.#show(named, undefined);
    } else {
      const id = (history.state as { id?: string } | null)?.id;
      const stored = loadProgram(id ?? "") ?? listPrograms().programs[0];
      this.#show(stored ?? FIRST_EXAMPLE, stored);
    }
  }

  openExample(name: string): void {
    if (!this.#mayLeave()) return;
    history.pushState(null, "", `#example=${name}`);
    void this.openAddress();
  }

  openStored(id: string): void {
    if (!this.#mayLeave()) return;
    history.pushState({ id }, "", addressWithoutFragment());
    void this.openAddress();
  }

  /** Opens a program that no address can bring back, and so is kept at once. */
  openNew(program: Program): void {
    if (!this.#mayLeave()) return;
    history.pushState(null, "", addressWithoutFragment());
    dismissNotice();
    this.#show(program, undefined);
    this.#hasUnkeptEdits = program.text !== "";
    this.keep();
  }

  noteEdit(): void {
    this.#hasUnkeptEdits = true;
    this.#state.textContent = "Keeping…";
    // Until the first edit is kept the address names the original, which a reload would bring back.
    if (this.#stored) this.#pause ??= setTimeout(() => this.keep(), PAUSE_MILLISECONDS);
    else this.keep();
  }

  /** The open program stays in the editor when it is deleted, and an edit keeps it again. */
  noteDeleted(id: string): void {
    if (id !== this.#stored?.id) return;
    this.#stored = undefined;
    this.#state.textContent = "";
  }

  #show(program: Program, stored: Stored | undefined, id = stored?.id ?? newId()): void {
    [this.#id, this.#stored, this.#hasUnkeptEdits] = [id, stored, false];
    this.#name.value = program.name;
    this.#desk.show(program);
    this.#state.textContent = this.#state.className = "";
    this.#showTitle();
    if (stored) this.#noteKept(true);
  }

  /** Stores the edits now. Gives whether all are kept. */
  keep(ownsAddress = true): boolean {
    clearTimeout(this.#pause);
    this.#pause = undefined;
    if (!this.#hasUnkeptEdits) return true;
    try {
      this.#stored = storeProgram(this.program, this.#id, this.#stored);
    } catch {
      if (!this.#state.classList.contains("failed")) {
        const advice = this.#isEmbedded
          ? "New tab takes your program along."
          : "Use Save to keep your program.";
        warn(`This browser's storage is full or switched off for this page. ${advice}`);
      }
      this.#state.textContent = "Not kept";
      this.#state.classList.add("failed");
      return false;
    }
    if (this.#stored.id !== this.#id) {
      warn("This program was changed in another tab. Both versions are now under Programs.");
    }
    [this.#id, this.#hasUnkeptEdits] = [this.#stored.id, false];
    this.#showTitle();
    this.#noteKept(ownsAddress);
    return true;
  }

  #noteKept(ownsAddress: boolean): void {
    this.#state.textContent = "Kept in this browser";
    this.#state.classList.remove("failed");
    const isNamed = !location.hash && (history.state as { id?: string } | null)?.id === this.#id;
    if (ownsAddress && !this.#isEmbedded && !isNamed) {
      history.replaceState({ id: this.#id }, "", addressWithoutFragment());
    }
  }

  #showTitle(): void {
    document.title = `${this.program.name} · smelt playground`;
  }

  #mayLeave(ownsAddress = true): boolean {
    if (this.keep(ownsAddress)) return true;
    if (confirm("This browser could not keep your program. Leave it all the same?")) return true;
    tell("Use Save to keep your program.");
    return false;
  }
}

async function programIn(fragment: string): Promise<Program> {
  const name = new URLSearchParams(fragment).get("example");
  if (name === null) return readLink(fragment);
  const example = exampleNamed(name);
  if (!example)
    throw new InputError("This link names an example that the playground does not have.");
  return example;
}

function addressWithoutFragment(): string {
  return location.pathname + location.search;
}

/** FNV-1a. The browser's own digests exist only on secure pages. */
function hashOf(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text)) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return hash.toString(16);
}
