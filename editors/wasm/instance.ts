// One instance of the module, and the functions that it imports. `crates/web` is the other side.

import type { Files } from "./files.ts";

/** How deep a program may be before it gets the diagnostic `limit-exceeded`. */
export interface Depth {
  nesting: number;
  /** The links in a chain of operators or of `else if`. */
  chain: number;
}

/** What fits the stack of a worker in Chromium, with room to spare. */
const BROWSER_DEPTH: Depth = { nesting: 100, chain: 300 };

export interface Surroundings {
  files?: Files | undefined;
  depth?: Depth | undefined;
}

const CHANNELS = ["protocol", "output", "error", "panic"] as const;
export type Channel = Exclude<(typeof CHANNELS)[number], "panic">;

interface Exports {
  memory: WebAssembly.Memory;
  prepare(nesting: number, chain: number): void;
  reserve(length: number): number;
  receive(): void;
  step(): number;
  run(): number;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** A method that throws has spoilt the instance. */
export class Instance {
  readonly #exports: Exports;
  #answer: Uint8Array = new Uint8Array();
  #panic: string | undefined;

  constructor(
    module: WebAssembly.Module,
    { files, depth = BROWSER_DEPTH }: Surroundings,
    write: (channel: Channel, bytes: Uint8Array) => void,
  ) {
    const host = {
      write: (number: number, address: number, length: number): void => {
        const channel = CHANNELS[number];
        const bytes = this.#view(address, length).slice();
        if (channel === "panic") this.#panic = decoder.decode(bytes);
        else if (channel) write(channel, bytes);
      },
      ask: (question: number, address: number, length: number): number => {
        const found = files && answer(files, question, decoder.decode(this.#view(address, length)));
        if (!found) return -1;
        this.#answer = found;
        return found.length;
      },
      take_answer: (address: number): void => {
        this.#view(address, this.#answer.length).set(this.#answer);
      },
      now: (): number => performance.timeOrigin + performance.now(),
    };
    this.#exports = new WebAssembly.Instance(module, { host }).exports as unknown as Exports;
    this.#exports.prepare(depth.nesting, depth.chain);
  }

  receive(message: object): void {
    this.#pass(message);
    this.#exports.receive();
  }

  /** Says whether there was any work to do. */
  step(): boolean {
    return this.#exports.step() !== 0;
  }

  run(request: object): number {
    this.#pass(request);
    return this.#exports.run();
  }

  /** What to tell the user of an error that a method has thrown. */
  describe(error: unknown): string {
    if (this.#panic) return this.#panic;
    // Firefox has a class of its own for a full stack.
    const isOverflow = error instanceof Error && /stack size|much recursion/.test(error.message);
    return isOverflow ? "the program is too deep for the stack of WebAssembly" : String(error);
  }

  #pass(argument: object): void {
    const bytes = encoder.encode(JSON.stringify(argument));
    const address = this.#exports.reserve(bytes.length);
    this.#view(address, bytes.length).set(bytes);
  }

  /** It lasts until the memory grows. Addresses above 2 GB arrive as negative numbers. */
  #view(address: number, length: number): Uint8Array {
    return new Uint8Array(this.#exports.memory.buffer, address >>> 0, length >>> 0);
  }
}

function answer(files: Files, question: number, uri: string): Uint8Array | undefined {
  const json = (value: unknown): Uint8Array | undefined =>
    value === undefined ? undefined : encoder.encode(JSON.stringify(value));
  switch (question) {
    case 0:
      return files.contents(uri);
    case 1:
      return json(files.status(uri));
    case 2:
      return json(files.entries(uri));
    case 3:
      return json(files.realUri?.(uri));
    default:
      return json(files.specialFolder?.(uri === "home" ? "home" : "temporary"));
  }
}
