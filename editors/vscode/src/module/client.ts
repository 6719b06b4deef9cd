// A client of the server in the WebAssembly module.

import * as vscode from "vscode";
import {
  AbstractMessageReader,
  AbstractMessageWriter,
  BaseLanguageClient,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type DataCallback,
  type FileEvent,
  type LanguageClientOptions,
  type Message,
  type MessageTransports,
} from "vscode-languageclient";
import type { Host } from "../host.ts";
import type { CopyChange, ModuleWorker } from "./messages.ts";
import { Mirror } from "./mirror.ts";

export function moduleUri(extension: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(extension, "out/smelt.wasm");
}

export class ModuleClient extends BaseLanguageClient {
  readonly #host: Host;
  readonly #extension: vscode.Uri;
  readonly #mirror: Mirror;
  #worker: ModuleWorker | undefined;

  constructor(host: Host, extension: vscode.Uri, options: LanguageClientOptions) {
    super("smelt", "smelt", options);
    this.#host = host;
    this.#extension = extension;
    const folders = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri);
    this.#mirror = new Mirror(folders.filter((uri) => !host.reads(uri)));
    this.#mirror.onDidChange((changes) => {
      this.#passOn(changes);
    });
  }

  /** A fresh worker that has the module and the workspace's files. */
  async startWorker(): Promise<ModuleWorker> {
    const module = new Uint8Array(await vscode.workspace.fs.readFile(moduleUri(this.#extension)));
    const worker = await this.#host.startWorker();
    worker.post({ kind: "start", module });
    worker.post({ kind: "copies", changes: await this.#mirror.all() });
    return worker;
  }

  override async dispose(timeout?: number): Promise<void> {
    try {
      await super.dispose(timeout);
    } finally {
      this.#worker?.terminate();
      this.#mirror.dispose();
    }
  }

  protected async createMessageTransports(): Promise<MessageTransports> {
    this.#worker?.terminate();
    const worker = await this.startWorker();
    this.#worker = worker;
    return { reader: new Reader(worker), writer: new Writer(worker) };
  }

  /** The editor's own report of a change may reach the server before the copy does. */
  #passOn(copies: CopyChange[]): void {
    this.#worker?.post({ kind: "copies", changes: copies });
    if (!this.isRunning()) return;
    const changes = copies.map(([uri, copy]): FileEvent => ({
      uri,
      type: copy ? FileChangeType.Created : FileChangeType.Deleted,
    }));
    void this.sendNotification(DidChangeWatchedFilesNotification.type, { changes });
  }
}

class Reader extends AbstractMessageReader {
  readonly #received = new vscode.EventEmitter<Message>();

  constructor(worker: ModuleWorker) {
    super();
    worker.listen((message) => {
      if (message.kind === "protocol") {
        this.#received.fire(message.message as Message);
      } else if (message.kind === "failed") {
        this.fireError(new Error(message.reason));
        this.fireClose();
      }
    });
  }

  listen(callback: DataCallback): vscode.Disposable {
    return this.#received.event(callback);
  }
}

class Writer extends AbstractMessageWriter {
  readonly #worker: ModuleWorker;

  constructor(worker: ModuleWorker) {
    super();
    this.#worker = worker;
  }

  /** It goes through JSON, since the editor's own objects say there how they are to be sent. */
  write(message: Message): Promise<void> {
    this.#worker.post({ kind: "protocol", message: JSON.parse(JSON.stringify(message)) as object });
    return Promise.resolve();
  }

  end(): void {
    this.#worker.terminate();
  }
}
