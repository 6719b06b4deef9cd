// Runs a file or a selection with the interpreter in the WebAssembly module, and shows it in a terminal.

import * as vscode from "vscode";
import type { Program } from "../../../wasm/run.ts";
import { askHowToRun, INTERPRETER, saveAll } from "../run-script.ts";
import type { ModuleClient } from "./client.ts";

const INTERRUPT = "\x03";

export class ModuleRunner {
  #terminal: vscode.Terminal | undefined;

  /** Nothing lasts from one run to the next, so a selection comes with all that is above it. */
  async run(
    client: ModuleClient,
    document: vscode.TextDocument,
    range?: vscode.Range,
  ): Promise<void> {
    const run = await askHowToRun(document, INTERPRETER, range);
    if (!(await saveAll(run?.documents ?? []))) return;
    const text = range && run ? run.script : document.getText(range);
    const program = { uri: document.uri.toString(), text, answers: true };
    this.#terminal?.dispose();
    const pty = terminalFor(client, program);
    this.#terminal = vscode.window.createTerminal({ name: "Standard ML", pty, isTransient: true });
    this.#terminal.show(true);
  }

  dispose(): void {
    this.#terminal?.dispose();
  }
}

function terminalFor(client: ModuleClient, program: Program): vscode.Pseudoterminal {
  const written = new vscode.EventEmitter<string>();
  const starting = client.startWorker();
  let hasEnded = false;
  const write = (text: string): void => {
    if (!hasEnded) written.fire(text.replaceAll("\n", "\r\n"));
  };
  const end = (words: string): void => {
    write(`[${words}]\n`);
    hasEnded = true;
    void starting.then((worker) => {
      worker.terminate();
    });
  };
  const open = async (): Promise<void> => {
    const worker = await starting;
    worker.listen((message) => {
      if (message.kind === "output") write(message.text);
      else if (message.kind === "failed") end(message.reason);
      else if (message.kind === "ended") end(`ended with status ${String(message.status)}`);
    });
    worker.post({ kind: "run", program });
  };
  return {
    onDidWrite: written.event,
    open: () =>
      void open().catch((error: unknown) => {
        write(String(error));
      }),
    close: () => {
      end("stopped");
    },
    handleInput: (keys) => {
      if (keys.includes(INTERRUPT)) end("stopped");
    },
  };
}
