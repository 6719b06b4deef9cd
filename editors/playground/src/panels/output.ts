// Runs the program in a worker of its own, which Stop ends, and shows what it writes.

import { URI } from "../client.ts";
import { element, part } from "../dom.ts";
import type { Engine } from "../engine.ts";
import { OUTPUT_LIMIT, type Job, type RunEvent, type Stream } from "../messages.ts";
import { showTab } from "./tabs.ts";

const BATCH_MILLISECONDS = 50;
const CUT = `\nThe rest is not shown: the panel holds ${OUTPUT_LIMIT.toLocaleString("en")} characters.\n`;

interface Piece {
  stream: Stream | "cut";
  text: string;
}

export class Output {
  readonly #engine: Promise<Engine>;
  readonly #printed = part("printed", HTMLElement);
  readonly #status = part("run-status", HTMLElement);
  readonly #stop = part("stop", HTMLButtonElement);
  #run: { worker?: Worker } | undefined;
  #batch: Piece[] = [];

  constructor(engine: Promise<Engine>) {
    this.#engine = engine;
    this.#stop.addEventListener("click", () => {
      this.stop();
    });
  }

  async run(text: string): Promise<void> {
    this.clear();
    const run: { worker?: Worker } = (this.#run = {});
    this.#stop.disabled = false;
    this.#status.textContent = "Running…";
    showTab("output");
    const engine = await this.#engine.catch(() => undefined);
    if (this.#run !== run) return;
    if (!engine) {
      this.#end("Not run, because smelt could not be loaded.");
      return;
    }
    run.worker = engine.startWorker();
    run.worker.onmessage = ({ data }: MessageEvent<RunEvent>) => {
      if (this.#run === run) this.#receive(data);
    };
    run.worker.onerror = ({ message }) => {
      if (this.#run === run) this.#receive({ kind: "failed", reason: message });
    };
    const input = part("input", HTMLTextAreaElement).value;
    run.worker.postMessage({
      kind: "run",
      module: engine.module,
      uri: URI,
      text,
      input,
    } satisfies Job);
  }

  stop(): void {
    if (this.#run) this.#end("Stopped.");
  }

  clear(): void {
    this.#end("Run the program to see what it prints.");
    this.#printed.replaceChildren();
  }

  #receive(event: RunEvent): void {
    if (event.kind === "wrote") this.#add(event);
    else if (event.kind === "cut") this.#add({ stream: "cut", text: CUT });
    else if (event.kind === "failed") this.#end(`smelt could not go on: ${event.reason}`);
    else this.#end(event.status === 0 ? "Finished." : `Ended with status ${event.status}.`);
  }

  #add({ stream, text }: Piece): void {
    const last = this.#batch.at(-1);
    if (last?.stream === stream) last.text += text;
    else this.#batch.push({ stream, text });
    if (last) return;
    setTimeout(() => {
      this.#draw();
    }, BATCH_MILLISECONDS);
  }

  #draw(): void {
    const box = this.#printed;
    const isAtEnd = box.scrollTop + box.clientHeight >= box.scrollHeight - 4;
    for (const { stream, text } of this.#batch.splice(0)) box.append(element("span", stream, text));
    if (isAtEnd) box.scrollTop = box.scrollHeight;
  }

  #end(status: string): void {
    this.#run?.worker?.terminate();
    this.#run = undefined;
    this.#draw();
    if (document.activeElement === this.#stop) part("run", HTMLElement).focus();
    this.#stop.disabled = true;
    this.#status.textContent = status;
  }
}
