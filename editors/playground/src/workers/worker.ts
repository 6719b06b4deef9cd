// A worker is either the language server or one run of a program, as its first message says.

import { run } from "../../../wasm/run.ts";
import { Server } from "../../../wasm/server.ts";
import type { Job, RunEvent } from "../messages.ts";
import { Batches } from "./batches.ts";

self.onmessage = ({ data: job }: MessageEvent<Job>) => {
  if (job.kind === "check") serve(job.module);
  else void runProgram(job);
};

function serve(module: WebAssembly.Module): void {
  const server = new Server(module, {
    send: (message) => {
      self.postMessage(message);
    },
  });
  self.onmessage = ({ data }: MessageEvent<object>) => {
    server.receive(data);
  };
}

async function runProgram({ module, uri, text, input }: Job & { kind: "run" }): Promise<void> {
  const batches = new Batches(report);
  try {
    const status = await run(module, { uri, text, input, write: batches.write.bind(batches) });
    batches.flush();
    report({ kind: "ended", status });
  } catch (error) {
    report({ kind: "failed", reason: String(error) });
  }
}

function report(event: RunEvent): void {
  self.postMessage(event);
}
