// What the extension and a worker that holds the WebAssembly module say to each other.

import type { Message } from "../../../wasm/history.ts";
import type { Program } from "../../../wasm/run.ts";

/** A file or folder that the module cannot read by itself. The contents of unwanted files are left out. */
export type Copy =
  { kind: "folder" } | { kind: "file"; modified: number; contents: Uint8Array | undefined };

/** Without a copy, the URI is gone with all under it. */
export type CopyChange = [uri: string, copy: Copy | undefined];

export type ToWorker =
  | { kind: "start"; module: Uint8Array<ArrayBuffer> }
  | { kind: "copies"; changes: CopyChange[] }
  | { kind: "protocol"; message: Message }
  | { kind: "run"; program: Program };

export type FromWorker =
  | { kind: "protocol"; message: object }
  | { kind: "output"; text: string }
  | { kind: "ended"; status: number }
  | { kind: "failed"; reason: string };

export interface ModuleWorker {
  post(message: ToWorker): void;
  /** A worker that dies says `failed`. */
  listen(listener: (message: FromWorker) => void): void;
  terminate(): void;
}
