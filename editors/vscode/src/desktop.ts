// The extension under Node, where it can start programs.

import { Worker } from "node:worker_threads";
import type * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { CompilerRunner } from "./compilers.ts";
import { start } from "./extension.ts";
import type { Host } from "./host.ts";
import type { ModuleWorker } from "./module/messages.ts";
import { STACK_MEGABYTES } from "./module/node-stack.ts";
import { chooseServer } from "./server-program.ts";

export { deactivate } from "./extension.ts";

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const host: Host = {
    reads: (uri) => uri.scheme === "file",
    startWorker: () =>
      Promise.resolve(startWorker(context.asAbsolutePath("out/desktop-worker.js"))),
    programClient: async (options, log) => {
      const choice = await chooseServer(context.extensionUri, log);
      if (choice === undefined || choice === "module") return choice;
      return new LanguageClient("smelt", { command: choice.program, args: ["lsp"] }, options);
    },
  };
  return start(context, host, new CompilerRunner());
}

function startWorker(script: string): ModuleWorker {
  const worker = new Worker(script, { resourceLimits: { stackSizeMb: STACK_MEGABYTES } });
  return {
    post: (message) => {
      worker.postMessage(message);
    },
    listen: (listener) => {
      worker.on("message", listener);
      worker.on("error", (error) => {
        listener({ kind: "failed", reason: String(error) });
      });
    },
    terminate: () => void worker.terminate(),
  };
}
