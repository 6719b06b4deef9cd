// Someone at the playground, with keys and a mouse. Each scenario has a browser profile of its own.

import assert from "node:assert/strict";
import * as path from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { deflateSync } from "node:zlib";
import type {
  Browser,
  BrowserContextOptions,
  Frame,
  FrameLocator,
  Locator,
  Page,
} from "playwright-core";
import { launch, serve, TARGET, type Host } from "./site.ts";

const TIMEOUT_MILLISECONDS = Number(process.env.SMELT_TIMEOUT ?? 60_000);

let browser: Promise<Browser> | undefined;
after(async () => (await browser)?.close());

/** It also fails if the page throws, breaks its own policy, or asks another host for anything. */
export function scenario(
  name: string,
  act: (visitor: Visitor, host: Host) => Promise<void>,
  options: BrowserContextOptions = {},
): void {
  test(name, async () => {
    const host = await serve();
    const context = await (
      await (browser ??= launch())
    ).newContext({ viewport: { width: 1200, height: 720 }, ...options });
    context.setDefaultTimeout(TIMEOUT_MILLISECONDS);
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(String(error.error().stack)));
    context.on("console", (message) => {
      if (/Content Security|CodeMirror/.test(message.text())) faults.push(message.text());
    });
    context.on("request", (request) => {
      const { protocol, port } = new URL(request.url());
      if (protocol.startsWith("http") && port !== new URL(host.address).port)
        faults.push(request.url());
    });
    const visitor = new Visitor(await context.newPage(), host.address);
    try {
      await act(visitor, host);
      assert.deepEqual(faults, []);
    } catch (error) {
      await visitor.screenshot(`failed ${name}`).catch(() => undefined);
      throw error;
    } finally {
      await context.close();
      host.close();
    }
  });
}

/** A link as docs/playground.md says to write one, made without the page's own code. */
export function linkTo(text: string | Buffer, fields = ""): string {
  return `#v=1${fields}&code=${deflateSync(text).toString("base64url")}`;
}

/** Waits until `read` gives what is expected. It only looks, and never asks smelt again. */
export async function eventually(read: () => Promise<unknown>, expected: unknown): Promise<void> {
  const deadline = Date.now() + TIMEOUT_MILLISECONDS;
  for (;;) {
    const actual = await read();
    const isMet =
      expected instanceof RegExp
        ? expected.test(String(actual))
        : isDeepStrictEqual(actual, expected);
    if (isMet) return;
    if (Date.now() > deadline) {
      if (expected instanceof RegExp) assert.match(String(actual), expected);
      assert.deepEqual(actual, expected);
    }
    await sleep(30);
  }
}

export class Visitor {
  readonly page: Page;
  readonly #site: string;
  /** The playground's own frame, if it is embedded. */
  readonly #frame: Frame;

  constructor(page: Page, site: string, frame = page.mainFrame()) {
    [this.page, this.#site, this.#frame] = [page, site, frame];
  }

  async visit(suffix = ""): Promise<void> {
    await this.page.goto(this.#site + suffix);
    await this.checked();
  }

  /** Opens `text` by a link. */
  async open(text: string): Promise<void> {
    await this.visit(linkTo(text));
    await this.hasText(text);
  }

  async checked(): Promise<void> {
    await this.sees("#summary", /No problems|\d/);
  }

  async inNewTab(): Promise<Visitor> {
    return new Visitor(await this.page.context().newPage(), this.#site);
  }

  find(selector: string): Locator {
    return this.#frame.locator(selector);
  }

  async click(name: string | RegExp, within = "body"): Promise<void> {
    await this.find(within).getByRole("button", { name, exact: true }).click();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text: string): Promise<void> {
    return this.page.keyboard.type(text);
  }

  /** Waits for the texts of all that match `selector`; a pattern is for all of them together. */
  sees(selector: string, expected: string[] | RegExp): Promise<void> {
    return eventually(() => this.find(selector).allTextContents(), expected);
  }

  get explanation(): FrameLocator {
    return this.#frame.frameLocator("#frames iframe:not(.loading)");
  }

  explains(selector: string, expected: RegExp): Promise<void> {
    // The frame may be replaced while it is read.
    return eventually(
      () => this.explanation.locator(selector).allTextContents().catch(String),
      expected,
    );
  }

  focusIsOn(selector: string): Promise<void> {
    return eventually(
      () => this.#frame.evaluate((it) => document.activeElement?.matches(it), selector),
      true,
    );
  }

  /** The frame has a process of its own, which hears of the focus after the page does. */
  focusIsInExplanation(): Promise<void> {
    return eventually(
      () =>
        this.explanation
          .locator("body")
          .evaluate(() => document.hasFocus())
          .catch(String),
      true,
    );
  }

  /** The program as it is on the screen, without what smelt draws in it. */
  async text(): Promise<string> {
    return (await this.code("#editor .cm-line")).join("\n");
  }

  /** The same for each piece of it that matches `selector`. */
  code(selector: string): Promise<string[]> {
    return this.find(selector).evaluateAll((lines) => {
      const copies = lines.map((line) => line.cloneNode(true) as Element);
      for (const copy of copies) {
        for (const drawn of copy.querySelectorAll("[contenteditable=false]")) drawn.remove();
      }
      return copies.map((copy) => copy.textContent);
    });
  }

  /** Waits until the code has the mark that the stepper's own copy of it has. */
  async marksStep(): Promise<void> {
    const step = await this.explanation.locator("#source mark").innerText();
    await eventually(async () => (await this.code(".mark")).join(""), step);
  }

  hasText(expected: string | RegExp): Promise<void> {
    return eventually(() => this.text(), expected);
  }

  /** Takes the cursor to where `code` first stands, by keys.  */
  async goTo(code: string): Promise<void> {
    const text = await this.text();
    assert.ok(text.includes(code), `${code} is not in ${text}`);
    await this.find("#editor .cm-content").focus();
    await this.press("Control+Home");
    await this.press(...Array<string>(text.indexOf(code)).fill("ArrowRight"));
  }

  async screenshot(name: string): Promise<void> {
    const file = `playground-${name.replace(/\W+/g, "-")}.png`;
    await this.page.screenshot({ path: path.join(TARGET, "screenshots", file) });
  }
}
