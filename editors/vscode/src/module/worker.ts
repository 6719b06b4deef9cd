// What a worker does with the extension's messages, on a computer or in a browser.

import type { Surroundings } from "../../../wasm/instance.ts";
import { run, type Program } from "../../../wasm/run.ts";
import { Server } from "../../../wasm/server.ts";
import { Copies } from "./copies.ts";
import type { FromWorker, ToWorker } from "./messages.ts";

/** Nothing holds back a program that prints faster than the terminal draws. */
const MOST_WRITES = 100_000;
const MOST_CHARACTERS = 4_000_000;

/** Gives the function that takes each message. */
export function work(
  surroundings: Surroundings,
  post: (message: FromWorker) => void,
): (message: ToWorker) => void {
  const files = new Copies(surroundings.files);
  const options = { ...surroundings, files };
  let module: WebAssembly.Module | undefined;
  let server: Server | undefined;
  let queue = Promise.resolve();

  async function take(message: ToWorker): Promise<void> {
    if (message.kind === "start") {
      module = await WebAssembly.compile(message.module);
    } else if (message.kind === "copies") {
      files.change(message.changes);
    } else if (module && message.kind === "run") {
      post({ kind: "ended", status: await runProgram(module, options, message.program, post) });
    } else if (module && message.kind === "protocol") {
      const send = (own: object): void => {
        post({ kind: "protocol", message: own });
      };
      server ??= new Server(module, { ...options, send });
      server.receive(message.message);
    }
  }

  return (message) => {
    queue = queue
      .then(() => take(message))
      .catch((error: unknown) => {
        post({ kind: "failed", reason: String(error) });
      });
  };
}

function runProgram(
  module: WebAssembly.Module,
  surroundings: Surroundings,
  program: Program,
  post: (message: FromWorker) => void,
): Promise<number> {
  let [writes, characters, isCut] = [0, 0, false];
  const write = (_: string, text: string): void => {
    if (isCut) return;
    writes += 1;
    characters += text.length;
    isCut = writes > MOST_WRITES || characters > MOST_CHARACTERS;
    post({ kind: "output", text: isCut ? "\nsmelt shows no more of this output.\n" : text });
  };
  return run(module, { ...surroundings, ...program, write });
}
