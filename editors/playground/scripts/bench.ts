// Times edits of a 200-line program in Chromium, and looks whether the page waits for the checker.

import { readFileSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import * as path from "node:path";
import { deflateSync, gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { launch, serve, SITE } from "../test/site.ts";

const LINES = 200;
const KEY_MILLISECONDS = 120;
const TYPED = 'val extra = map (fn n => n * 2) [length (explode "abc"), 3]';
const ENDLESS = "fun loop n : int = loop (n + 1)\nval a = loop 0\nval b = loop 1\n";

/** Goes before the worker's own script. */
const STAMP = `{
  const post = postMessage;
  postMessage = (message) => post({ ...message, sentAt: performance.timeOrigin + performance.now() });
}`;

/** Times in milliseconds, taken in the page. */
interface Times {
  /** From sending an edit, and from its key, to its diagnostics. */
  answers: number[];
  /** From sending an edit until the worker sends them. The page may be drawing when they come. */
  checks: number[];
  keys: number[];
  /** When each request for values was sent and answered. */
  runs: { start: number; end: number }[];
  /** When a timer that asks for every 4 ms has run. */
  ticks: number[];
  first: number;
}

declare const times: Times;

/** Runs in the page before its own script, and listens to what it says to the worker. */
function watch(): void {
  const own: Times = { answers: [], checks: [], keys: [], runs: [], ticks: [], first: 0 };
  Object.assign(window, { times: own });
  interface Message {
    id?: number;
    method?: string;
    sentAt: number;
    params?: { version?: number; textDocument?: { version?: number } };
  }
  const edits = new Map<number | undefined, { key: number; sent: number }>();
  const runs = new Map<number | undefined, number>();
  let key = 0;
  addEventListener("keydown", ({ timeStamp }) => (key = timeStamp), true);
  window.Worker = class extends Worker {
    constructor(address: string | URL) {
      super(address);
      this.addEventListener(
        "message",
        ({ data: { id, method, params, sentAt } }: MessageEvent<Message>) => {
          const now = performance.now();
          const start = method ? undefined : runs.get(id);
          if (start !== undefined) own.runs.push({ start, end: now });
          if (method !== "textDocument/publishDiagnostics" || params?.version === undefined) return;
          own.first ||= now;
          // An edit that the next has overtaken is answered with that one.
          for (const [version = 0, edit] of edits) {
            if (version > params.version) continue;
            own.answers.push(now - edit.sent);
            own.checks.push(sentAt - performance.timeOrigin - edit.sent);
            own.keys.push(now - edit.key);
            edits.delete(version);
          }
        },
      );
    }
    override postMessage(message: Message): void {
      const sent = performance.now();
      if (message.method === "smelt/values") runs.set(message.id, sent);
      if (message.method === "textDocument/didChange")
        edits.set(message.params?.textDocument?.version, { key, sent });
      super.postMessage(message);
    }
  };
}

/** Whole programs of the repository, one after another. */
function program(): string {
  const files = ["examples/tour.sml", "tests/typing/homework.sml", "tests/typing/queue.sml"];
  const examples = ["first-program", "evaluation"].map(
    (name) => `editors/playground/src/examples/${name}.sml`,
  );
  const text = [...files, ...examples]
    .map((file) => readFileSync(`../../${file}`, "utf8"))
    .join("\n");
  const lines = text.split("\n").length;
  if (lines < LINES) throw new Error(`the program has only ${lines} lines`);
  return text;
}

async function type(page: Page, text: string): Promise<void> {
  await page.keyboard.type(text, { delay: KEY_MILLISECONDS });
}

async function report(page: Page, what: string): Promise<void> {
  await page.waitForTimeout(1000);
  const { answers, checks, keys } = await page.evaluate(() => ({
    answers: times.answers.splice(0),
    checks: times.checks.splice(0),
    keys: times.keys.splice(0),
  }));
  console.log(
    `${what}, ${answers.length} edits\n  edit to answer sent  ${spread(checks)}\n  edit to diagnostics  ${spread(answers)}\n  key to diagnostics   ${spread(keys)}`,
  );
}

function spread(all: number[]): string {
  const sorted = all.toSorted((one, other) => one - other);
  const at = (share: number): string =>
    (sorted[Math.ceil(share * sorted.length) - 1] ?? NaN).toFixed(1);
  return `median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms, worst ${at(1)} ms`;
}

async function timeEdits(page: Page): Promise<void> {
  await page.keyboard.press("Control+End");
  await type(page, `${TYPED}\n`);
  await report(page, "A new declaration at the end, just after loading");

  await page.keyboard.press("Control+Home");
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "End"]) await page.keyboard.press(key);
  for (let round = 0; round < 30; round++) {
    await type(page, "x");
    await page.keyboard.press("Backspace", { delay: KEY_MILLISECONDS });
  }
  await report(page, "Breaking and mending the first function");
}

/** Gives the checker a program that runs to its limit, and types while it does. */
async function timeBusyChecker(page: Page): Promise<void> {
  await page.keyboard.press("Control+Home");
  await page.evaluate(() => {
    times.runs = [];
    setInterval(() => times.ticks.push(performance.now()), 4);
  });
  await page.keyboard.insertText(`${ENDLESS}\n`);
  await page.waitForTimeout(550);
  await type(page, "(* x *)");
  await page.waitForFunction(() => times.runs.length > 0);
  const { runs, ticks } = await page.evaluate(() => times);
  const [{ start, end } = { start: 0, end: 0 }] = runs;
  const during = [start, ...ticks.filter((tick) => start < tick && tick < end), end];
  const gaps = during.slice(1).map((tick, index) => tick - (during[index] ?? tick));
  console.log(`While the checker is busy for ${(end - start).toFixed(0)} ms, and keys are pressed`);
  console.log(`  between the page's 4 ms ticks  ${spread(gaps)}`);
}

const [host, browser] = [await serve(), await launch()];
try {
  const text = program();
  host.files.set("worker.js", STAMP + readFileSync(path.join(SITE, "worker.js"), "utf8"));
  const page = await browser.newPage({ viewport: { width: 1400, height: 800 } });
  await page.addInitScript(watch);
  await page.goto(`${host.address}#v=1&code=${deflateSync(text).toString("base64url")}`);
  await page.locator("#offline").waitFor();
  await page.waitForFunction(() => times.runs.length > 0);
  const packed = (name: string): string =>
    (gzipSync(readFileSync(path.join(SITE, name))).length / 1e6).toFixed(2);
  console.log(
    `Chromium ${browser.version()}, ${cpus().length} cores, load ${loadavg()[0]?.toFixed(1) ?? ""}`,
  );
  console.log(`Gzipped: smelt.wasm ${packed("smelt.wasm")} MB, page.js ${packed("page.js")} MB`);
  const first = await page.evaluate(() => times.first);
  console.log(
    `${text.split("\n").length} lines; the first diagnostics come ${first.toFixed(0)} ms after the visit starts`,
  );
  await timeEdits(page);
  await timeBusyChecker(page);
} finally {
  await browser.close();
  host.close();
}
