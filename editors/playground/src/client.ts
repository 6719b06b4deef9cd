// The page's end of the Language Server Protocol, for the one document that is open.
//
// The editor works before the module has loaded: messages wait until the server has started.

import type { Text, Transaction } from "@codemirror/state";
import type { InitializeResult, ServerCapabilities } from "vscode-languageserver-protocol";
import { CAPABILITIES } from "./capabilities.ts";
import type { Engine } from "./engine.ts";
import type { Job } from "./messages.ts";
import { reasonOf, tell } from "./notice.ts";
import { rangeOf } from "./places.ts";

export const URI = "file:///playground/main.sml";

interface Message {
  id?: number | string;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: { message: string };
}

export class Client {
  #worker: Worker | undefined;
  /** What is to be sent once the server has started. */
  #held: Message[] | undefined = [];
  readonly #waiting = new Map<Message["id"], (answer: Message) => void>();
  readonly #listeners = new Set<(message: Message) => void>();
  #lastId = 0;
  #version = 0;
  #capabilities: ServerCapabilities | undefined;

  /** It grows with each edit, and with each document that is opened. */
  get version(): number {
    return this.#version;
  }

  get capabilities(): ServerCapabilities | undefined {
    return this.#capabilities;
  }

  async start(engine: Engine): Promise<void> {
    const worker = (this.#worker = engine.startWorker());
    worker.postMessage({ kind: "check", module: engine.module } satisfies Job);
    const result = await new Promise<InitializeResult>((resolve, reject) => {
      worker.onerror = ({ message }) => {
        reject(new Error(message));
      };
      worker.onmessage = ({ data }: MessageEvent<Message>) => {
        this.#receive(data);
      };
      const params = { processId: null, rootUri: null, capabilities: CAPABILITIES };
      this.#post({ id: this.#expect(resolve, reject), method: "initialize", params });
    });
    this.#capabilities = result.capabilities;
    this.#post({ method: "initialized", params: {} });
    for (const message of this.#held ?? []) this.#post(message);
    this.#held = undefined;
  }

  /** Puts `text` in the place of the document, about which the server forgets everything. */
  open(text: Text): void {
    if (this.#version > 0) this.notify("textDocument/didClose", {});
    const version = ++this.#version;
    const textDocument = { uri: URI, languageId: "sml", version, text: text.toString() };
    this.notify("textDocument/didOpen", { textDocument });
  }

  change({ changes, startState }: Transaction): void {
    const contentChanges: object[] = [];
    // The last comes first, so that none moves the range of the next.
    changes.iterChanges((from, to, _start, _end, inserted) => {
      contentChanges.push({
        range: rangeOf(startState.doc, { from, to }),
        text: inserted.toString(),
      });
    });
    contentChanges.reverse();
    const textDocument = { uri: URI, version: ++this.#version };
    this.notify("textDocument/didChange", { textDocument, contentChanges });
  }

  notify(method: string, params: object): void {
    this.#send({ method, params: { textDocument: { uri: URI }, ...params } });
  }

  request<Result>(method: string, params: object): Promise<Result> {
    return new Promise((resolve, reject) => {
      const id = this.#expect(resolve, reject);
      this.#send({ id, method, params: { textDocument: { uri: URI }, ...params } });
    });
  }

  /** A request that the page makes by itself. It gives `undefined` if it fails or the text changes. */
  async ask<Result>(method: string, params: object): Promise<Result | undefined> {
    const version = this.#version;
    const result = await this.request<Result>(method, params).catch(() => undefined);
    return version === this.#version ? result : undefined;
  }

  /** The same for a request of the user's, who is told why it has no answer. */
  async demand<Result>(method: string, params: object): Promise<Result | undefined> {
    const version = this.#version;
    try {
      const result = await this.request<Result>(method, params);
      if (version === this.#version) return result;
      tell("The program changed before smelt could answer. Try again.");
    } catch (error) {
      tell(reasonOf(error));
    }
    return undefined;
  }

  /** Calls `listener` for each such message from the server. Gives the function that ends that. */
  on(method: string, listener: (params: never) => void): () => void {
    const filter = (message: Message): void => {
      if (message.method === method) listener(message.params as never);
    };
    this.#listeners.add(filter);
    return () => this.#listeners.delete(filter);
  }

  #expect(resolve: (result: never) => void, reject: (error: Error) => void): number {
    this.#waiting.set(++this.#lastId, ({ result, error }) => {
      if (error) reject(new Error(error.message));
      else resolve(result as never);
    });
    return this.#lastId;
  }

  #receive(message: Message): void {
    if (message.method === undefined) {
      this.#waiting.get(message.id)?.(message);
      this.#waiting.delete(message.id);
      return;
    }
    if (message.id !== undefined) this.#post({ id: message.id, result: null });
    for (const listener of this.#listeners) listener(message);
  }

  #send(message: Message): void {
    if (this.#held) this.#held.push(message);
    else this.#post(message);
  }

  #post(message: Message): void {
    this.#worker?.postMessage({ jsonrpc: "2.0", ...message });
  }
}
