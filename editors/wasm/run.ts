// Running a program with smelt's interpreter. It holds its thread, so a worker does it, and ending the worker stops it.

import { Instance, type Surroundings } from "./instance.ts";

export interface Program {
  uri: string;
  /** Stands in for what the file holds. */
  text: string;
  /** All of its standard input. */
  input?: string | undefined;
  /** Whether to print the file's values and types afterwards, as a prompt does. */
  answers?: boolean | undefined;
}

export interface RunOptions extends Program, Surroundings {
  write: (stream: "output" | "error", text: string) => void;
}

const CANNOT_RUN = 2;

/** Gives the exit status, which means what that of `smelt run` does. */
export function run(module: WebAssembly.Module, options: RunOptions): Promise<number> {
  const { uri, text, input, answers, write } = options;
  // A character may come in several writes.
  const decoders = { output: new TextDecoder(), error: new TextDecoder() };
  const instance = new Instance(module, options, (channel, bytes) => {
    if (channel !== "protocol") write(channel, decoders[channel].decode(bytes, { stream: true }));
  });
  try {
    // Half of a surrogate pair has no UTF-8.
    const whole = (own = ""): string => own.replace(/\p{Surrogate}/gu, "\ufffd");
    return Promise.resolve(instance.run({ uri, text: whole(text), input: whole(input), answers }));
  } catch (error) {
    write("error", `smelt stopped: ${instance.describe(error)}\n`);
    return Promise.resolve(CANNOT_RUN);
  }
}
