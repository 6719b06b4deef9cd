// The extension in a browser, where it has only the WebAssembly module.

import * as vscode from "vscode";
// It gives the protocol's library its timers and encodings.
import "vscode-languageclient/browser";
import { start } from "./extension.ts";
import type { Host } from "./host.ts";
import type { FromWorker, ModuleWorker } from "./module/messages.ts";

export { deactivate } from "./extension.ts";

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const host: Host = {
    reads: () => false,
    startWorker: () => startWorker(vscode.Uri.joinPath(context.extensionUri, "out/web-worker.js")),
    programClient: () => Promise.resolve("module"),
  };
  return start(context, host);
}

/** The extension's files may have addresses that only the editor can read. */
async function startWorker(script: vscode.Uri): Promise<ModuleWorker> {
  const text = new Uint8Array(await vscode.workspace.fs.readFile(script));
  const address = URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
  const worker = new Worker(address);
  return {
    post: (message) => {
      worker.postMessage(message);
    },
    listen: (listener) => {
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        listener(data);
      };
      worker.onerror = ({ message }) => {
        listener({ kind: "failed", reason: message });
      };
    },
    terminate: () => {
      worker.terminate();
      URL.revokeObjectURL(address);
    },
  };
}
