// The WebAssembly module of the last package, spoken to directly.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { StreamMessageReader, StreamMessageWriter } from "vscode-jsonrpc/node";
import type { Message } from "../../wasm/history.ts";
import type { Surroundings } from "../../wasm/instance.ts";
import { run } from "../../wasm/run.ts";
import { Server } from "../../wasm/server.ts";
import { Copies } from "../src/module/copies.ts";
import type { FromWorker } from "../src/module/messages.ts";
import { STACK_MEGABYTES } from "../src/module/node-stack.ts";

const EXTENSION = path.join(import.meta.dirname, "..");
const ROOT = path.join(EXTENSION, "../..");
const bytes = readFileSync(path.join(EXTENSION, "out/smelt.wasm"));
const module = new WebAssembly.Module(bytes);
const LIMIT = { timeout: 300_000 };

interface Published {
  uri: string;
  version?: number;
  diagnostics: { code: string; message: string }[];
}

class Client {
  readonly #inbox: Message[] = [];
  readonly #waiting = new Map<(message: Message) => boolean, (message: Message) => void>();
  #lastId = 0;
  send: (message: Message) => void = () => undefined;

  receive = (message: Message): void => {
    for (const [isWanted, resolve] of this.#waiting) {
      if (isWanted(message)) {
        this.#waiting.delete(isWanted);
        resolve(message);
        return;
      }
    }
    this.#inbox.push(message);
  };

  next(isWanted: (message: Message) => boolean): Promise<Message> {
    const index = this.#inbox.findIndex(isWanted);
    if (index >= 0) return Promise.resolve(this.#inbox.splice(index, 1)[0] ?? {});
    return new Promise((resolve) => this.#waiting.set(isWanted, resolve));
  }

  notify(method: string, params: object): void {
    this.send({ jsonrpc: "2.0", method, params });
  }

  async request(method: string, params: object): Promise<unknown> {
    const id = ++this.#lastId;
    this.send({ jsonrpc: "2.0", id, method, params });
    const { result, error } = await this.next((own) => own.id === id && !own.method);
    return error ?? result;
  }

  async initialize(folder?: string): Promise<this> {
    const textDocument = {
      publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1] } },
    };
    await this.request("initialize", { rootUri: folder, capabilities: { textDocument } });
    this.notify("initialized", {});
    return this;
  }

  open(uri: string, text: string): void {
    const textDocument = { uri, languageId: "sml", version: 1, text };
    this.notify("textDocument/didOpen", { textDocument });
  }

  async diagnostics(uri: string, version = 1): Promise<Published["diagnostics"]> {
    const { params } = await this.next(({ method, params }) => {
      const own = params as Published;
      return (
        method === "textDocument/publishDiagnostics" && own.uri === uri && own.version === version
      );
    });
    return (params as Published).diagnostics;
  }

  hover(uri: string, line: number, character: number): Promise<unknown> {
    const position = { line, character };
    return this.request("textDocument/hover", { textDocument: { uri }, position });
  }
}

/** On this thread, whose stack is no larger than a browser's. */
function inThisThread(surroundings: Surroundings = {}): Client {
  const client = new Client();
  const server = new Server(module, { ...surroundings, send: client.receive });
  client.send = (message) => {
    server.receive(message);
  };
  return client;
}

test("the module and the program agree on every test program", LIMIT, async (context) => {
  const cache = mkdtempSync(path.join(tmpdir(), "smelt-cache-"));
  const env = { ...process.env, XDG_CACHE_HOME: cache };
  const child = spawn(path.join(EXTENSION, "server/smelt"), ["lsp"], { env });
  const worker = new Worker(path.join(EXTENSION, "out/desktop-worker.js"), {
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
  context.after(async () => {
    child.kill();
    await worker.terminate();
    rmSync(cache, { recursive: true, force: true, maxRetries: 5 });
  });
  const [program, inWorker] = [new Client(), new Client()];
  const writer = new StreamMessageWriter(child.stdin);
  new StreamMessageReader(child.stdout).listen(program.receive);
  program.send = (message) => void writer.write({ ...message, jsonrpc: "2.0" });
  worker.postMessage({ kind: "start", module: bytes });
  worker.on("message", (message: FromWorker) => {
    if (message.kind === "protocol") inWorker.receive(message.message);
  });
  inWorker.send = (message) => {
    worker.postMessage({ kind: "protocol", message });
  };
  await Promise.all([program.initialize(), inWorker.initialize()]);

  const files = ["tests", "examples"]
    .flatMap((top) =>
      readdirSync(path.join(ROOT, top), { recursive: true }).map((own) => `${top}/${String(own)}`),
    )
    .filter((file) => /\.(sml|sig|fun|lex|grm|cm|mlb)$/.test(file) && !file.includes("/fuzz/"));
  let [diagnostics, hovers] = [0, 0];
  for (const file of files) {
    const uri = pathToFileURL(path.join(ROOT, file)).href;
    const text = readFileSync(path.join(ROOT, file), "utf8");
    const answers = async (client: Client): Promise<unknown[][]> => {
      client.open(uri, text);
      const found = await client.diagnostics(uri);
      const asked = text
        .split("\n")
        .flatMap((line, index) =>
          [...line.matchAll(/\w+|[^\w\s]+/g)].map((word) => client.hover(uri, index, word.index)),
        );
      const shown = await Promise.all(asked);
      client.notify("textDocument/didClose", { textDocument: { uri } });
      // The library is in the cache folder for one, and has a scheme of its own for the other.
      const library = new RegExp(`file://${cache}/smelt/\\w+|smelt-bundled:/\\w+`, "g");
      return JSON.parse(JSON.stringify([found, shown]).replace(library, "")) as unknown[][];
    };
    const [expected, actual] = await Promise.all([answers(program), answers(inWorker)]);
    assert.deepEqual(actual, expected, file);
    diagnostics += expected[0]?.length ?? 0;
    hovers += expected[1]?.filter(Boolean).length ?? 0;
  }
  context.diagnostic(
    `${String(files.length)} files, ${String(diagnostics)} diagnostics, ${String(hovers)} hovers`,
  );
  assert.ok(diagnostics > 100 && hovers > 1000);
});

const URI = "file:///main.sml";

test("a program too deep for a small stack gets the usual diagnostic", LIMIT, async () => {
  for (const deep of [
    `${"(".repeat(5000)}1${")".repeat(5000)}`,
    `${"let val a = ".repeat(5000)}1${" in a end".repeat(5000)}`,
    `${"1 :: ".repeat(5000)}[]`,
    `${"true andalso ".repeat(5000)}true`,
    `${"if true then 1 else ".repeat(5000)}1`,
  ]) {
    const client = await inThisThread().initialize();
    client.open(URI, `val x = ${deep}\nval y = 1 + "two"\n`);
    const codes = (await client.diagnostics(URI)).map(({ code }) => code);
    assert.deepEqual(
      codes.filter((code) => code !== "unused-variable"),
      ["limit-exceeded", "type-mismatch"],
      deep.slice(0, 20),
    );
  }
});

test("after a trap the server goes on with the same text", LIMIT, async () => {
  const client = await inThisThread({ depth: { nesting: 100, chain: 1_000_000 } }).initialize();
  const edit = (version: number, line: number, length: number, text: string): void => {
    const range = { start: { line, character: 0 }, end: { line, character: length } };
    const textDocument = { uri: URI, version };
    client.notify("textDocument/didChange", { textDocument, contentChanges: [{ range, text }] });
  };
  client.open(URI, 'val s = "😀"\r\n\r\n');
  edit(2, 2, 0, "val kept = [s]");
  const deep = `val x = ${"1 :: ".repeat(50_000)}[]`;
  edit(3, 1, 0, deep);
  assert.match(JSON.stringify(await client.hover(URI, 2, 4)), /-32603.*too deep/);
  await client.next(({ method }) => method === "window/showMessage");

  edit(4, 1, deep.length, "");
  assert.deepEqual(await client.diagnostics(URI, 4), []);
  assert.match(JSON.stringify(await client.hover(URI, 2, 4)), /string list/);
});

for (const folder of ["file:///c%3A/my%20work", "vscode-vfs://github/me/work", "memory:/work"]) {
  test(`a project is found under ${folder}`, LIMIT, async () => {
    const files = new Copies(undefined);
    const write = (name: string, text: string): void => {
      const contents = new TextEncoder().encode(text);
      files.change([[`${folder}/${name}`, { kind: "file", modified: Date.now(), contents }]]);
    };
    files.change(["", "/src"].map((own) => [folder + own, { kind: "folder" }]));
    write("src/app.mlb", "../one.sml main.sml");
    write("one.sml", "val one = 1.0");
    write("src/main.sml", "");
    const client = await inThisThread({ files }).initialize(folder);
    const uri = `${folder}/src/main.sml`;
    client.open(uri, "val two = one");
    assert.match(JSON.stringify(await client.hover(uri, 0, 4)), /real/);
    const place = { textDocument: { uri }, position: { line: 0, character: 10 } };
    const definition = JSON.stringify(await client.request("textDocument/definition", place));
    assert.ok(
      decodeURIComponent(definition).includes(decodeURIComponent(`"${folder}/one.sml"`)),
      definition,
    );
  });
}

test("a run has input, output, a trace and a status", LIMIT, async () => {
  const outcome = async (text: string): Promise<[number, string]> => {
    let written = "";
    const write = (_: string, own: string): void => {
      written += own;
    };
    return [await run(module, { uri: URI, text, input: "é\n", write }), written];
  };
  assert.deepEqual(await outcome("val () = print (TextIO.inputAll TextIO.stdIn)"), [0, "é\n"]);
  assert.deepEqual(await outcome("val x : int = hd []"), [
    1,
    "uncaught exception Empty\n  main.sml:1:15: raised here\n",
  ]);
  assert.match((await outcome("val x = y")).join(), /^1,main.sml:1:9: error: /);
});
