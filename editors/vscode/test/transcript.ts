// A record of all that the editor and the bundled program say to each other.
//
// A test repeats a gesture that the editor has dropped. That would also hide a request that smelt
// dropped, failed or answered with nothing, so the record is searched for those afterwards.

import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { TIMEOUT_MILLISECONDS } from "./editor.ts";

export interface Message {
  id?: number;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: { code: number; message: string };
}

const INTERNAL_ERROR = -32603;

export class Transcript {
  readonly #folder: string;

  /** Puts a script that keeps the record in the place of the extension's program. */
  constructor(home: string, extension: string) {
    this.#folder = path.join(home, "transcript");
    mkdirSync(this.#folder);
    const [bundled, moved] = [path.join(extension, "server/smelt"), path.join(home, "real/smelt")];
    mkdirSync(path.dirname(moved));
    renameSync(bundled, moved);
    const script = `#!/bin/bash
[[ $1 == lsp ]] || exec '${moved}' "$@"
record='${this.#folder}'/$EPOCHREALTIME
exec '${moved}' "$@" < <(/usr/bin/tee "$record.in") > >(/usr/bin/tee "$record.out")
`;
    writeFileSync(bundled, script, { mode: 0o755 });
  }

  /** Fails if the last server has not answered all that it has been asked, or has answered badly. */
  async audit(): Promise<void> {
    const last = readdirSync(this.#folder).sort().at(-1);
    if (!last) return;
    const read = (end: string): Message[] =>
      messages(readFileSync(path.join(this.#folder, path.parse(last).name + end)));
    const sent = read(".in");
    const deadline = Date.now() + TIMEOUT_MILLISECONDS;
    while (faults(sent, read(".out")).some(isLate) && Date.now() < deadline) await sleep(100);
    assert.deepEqual(faults(sent, read(".out")), []);
  }
}

function isLate(fault: string): boolean {
  return fault.endsWith("was never answered");
}

export function faults(sent: Message[], received: Message[]): string[] {
  const answers = new Map(received.filter(({ method }) => !method).map((own) => [own.id, own]));
  const found: string[] = [];
  /** The requests that got nothing, since the server last heard of a change. */
  const fruitless = new Set<string>();
  for (const { id, method, params } of sent) {
    if (!method || method === "$/cancelRequest") continue;
    // A run adds to hovers and actions, and a choice of project changes anything.
    if (id === undefined || ["smelt/values", "smelt/chooseProject"].includes(method)) {
      fruitless.clear();
    }
    if (id === undefined) continue;
    const [request, answer] = [`${method} ${JSON.stringify(params)}`, answers.get(id)];
    if (!answer) found.push(`${request} was never answered`);
    else if (answer.error?.code === INTERNAL_ERROR) found.push(`${request} failed`);
    else if (answer.error) continue;
    else if (isNothing(answer.result)) fruitless.add(request);
    else if (fruitless.has(request)) found.push(`${request} got nothing until it was repeated`);
  }
  return found;
}

function isNothing(result: unknown): boolean {
  return result === null || (Array.isArray(result) && result.length === 0);
}

/** The whole messages in a stream of the protocol. */
function messages(bytes: Buffer): Message[] {
  const found: Message[] = [];
  for (let at = 0; ;) {
    const blank = bytes.indexOf("\r\n\r\n", at);
    if (blank < 0) return found;
    const start = blank + 4;
    at = start + Number(/\d+/.exec(bytes.toString("utf8", at, blank)));
    if (at > bytes.length) return found;
    found.push(JSON.parse(bytes.toString("utf8", start, at)) as Message);
  }
}
