// The language server in a worker: it takes steps between messages, and starts again after a trap.

import { History, type Message } from "./history.ts";
import { Instance, type Surroundings } from "./instance.ts";

export interface ServerOptions extends Surroundings {
  send: (message: object) => void;
}

const INTERNAL_ERROR = -32603;
const WARNING = 2;
/** Starts the id of each request that is replayed, whose answer the client has had. */
const REPLAYED = "smelt/replayed/";

const decoder = new TextDecoder();

/** The client must count columns in UTF-16 units, which is the protocol's default. */
export class Server {
  readonly #module: WebAssembly.Module;
  readonly #options: ServerOptions;
  readonly #history = new History();
  readonly #unanswered = new Set<number | string>();
  /** The files that the client shows diagnostics for. */
  readonly #marked = new Set<string>();
  readonly #stepSoon = afterWaitingMessages(() => {
    this.#step();
  });
  /** After a trap there is none until the client asks for more, or the same work would trap for ever. */
  #instance: Instance | undefined;
  #hasRegistered = false;
  #hasWarned = false;

  constructor(module: WebAssembly.Module, options: ServerOptions) {
    this.#module = module;
    this.#options = options;
  }

  /** Takes one JSON-RPC message. */
  receive(message: Message): void {
    const { id, method } = message;
    if (method === undefined && !this.#instance) return;
    if (method !== undefined && id !== undefined && id !== null) this.#unanswered.add(id);
    const earlier = this.#instance ? [] : this.#history.replay().map(asReplayed);
    this.#history.note(message);
    this.#instance ??= new Instance(this.#module, this.#options, (_, bytes) => {
      this.#forward(JSON.parse(decoder.decode(bytes)) as Message);
    });
    this.#guarded((instance) => {
      for (const each of [...earlier, message]) instance.receive(each);
      this.#stepSoon();
    });
  }

  #step(): void {
    this.#guarded((instance) => {
      if (instance.step()) this.#stepSoon();
      else this.#hasWarned = false;
    });
  }

  #forward(message: Message): void {
    const { id, method, params } = message;
    if (method === undefined && id !== undefined && id !== null) {
      if (String(id).startsWith(REPLAYED)) return;
      this.#unanswered.delete(id);
    } else if (method === "client/registerCapability") {
      // The server does not wait for the answer.
      if (this.#hasRegistered) return;
      this.#hasRegistered = true;
    } else if (method === "textDocument/publishDiagnostics") {
      const { uri, diagnostics } = params as { uri: string; diagnostics: unknown[] };
      if (diagnostics.length > 0) this.#marked.add(uri);
      else this.#marked.delete(uri);
    }
    this.#options.send(message);
  }

  #guarded(work: (instance: Instance) => void): void {
    const instance = this.#instance;
    if (!instance) return;
    try {
      work(instance);
    } catch (error) {
      this.#instance = undefined;
      this.#giveUp(instance.describe(error));
    }
  }

  /** Takes back all that the spoilt instance has promised or shown. */
  #giveUp(reason: string): void {
    const send = (message: Message): void => {
      this.#forward({ jsonrpc: "2.0", ...message });
    };
    const error = { code: INTERNAL_ERROR, message: `smelt stopped: ${reason}` };
    for (const id of [...this.#unanswered]) send({ id, error });
    for (const uri of [...this.#marked]) {
      send({ method: "textDocument/publishDiagnostics", params: { uri, diagnostics: [] } });
    }
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    // A notification would make a link of `[text](target)`.
    const cause = reason.replaceAll("](", "] (");
    const message = `smelt stopped checking: ${cause}. It starts again at your next edit.`;
    send({ method: "window/showMessage", params: { type: WARNING, message } });
  }
}

function asReplayed(message: Message, index: number): Message {
  return message.id === undefined ? message : { ...message, id: REPLAYED + String(index) };
}

/** A function that has `task` run once, after the messages that wait. A timer would add 4 ms. */
function afterWaitingMessages(task: () => void): () => void {
  let isDue = false;
  const run = (): void => {
    isDue = false;
    task();
  };
  // In Node a port would be emptied before any other is looked at.
  const { setImmediate } = globalThis as { setImmediate?: (task: () => void) => void };
  const channel = setImmediate ? undefined : new MessageChannel();
  if (channel) channel.port1.onmessage = run;
  return () => {
    if (isDue) return;
    isDue = true;
    setImmediate?.(run);
    channel?.port2.postMessage(undefined);
  };
}
