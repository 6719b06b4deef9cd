// What a user can do and see in a real VS Code.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import type { Locator, Page } from "playwright-core";

export const TARGET = path.join(import.meta.dirname, "../../../target");
export const TIMEOUT_MILLISECONDS = 60_000;
const ATTEMPT_MILLISECONDS = 3000;
const KEY_MILLISECONDS = 20;
const PAUSE_MILLISECONDS = 400;

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
}

/** The editor draws spaces as non-breaking ones. */
function drawn(text: string): RegExp {
  return new RegExp(text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&").replaceAll(" ", "\\s"));
}

/** What a user can do and see. Each method that looks for something waits until it is there. */
export class Editor {
  readonly page: Page;
  /** Ends the names of the screenshots. */
  readonly #suffix: string;

  constructor(page: Page, variant?: string) {
    this.#suffix = variant ? `-${variant}` : "";
    this.page = page;
  }

  /** Opens a file at the top of the workspace. */
  async open(name: string): Promise<void> {
    const item = this.page.getByRole("treeitem").getByText(name, { exact: true });
    await retry(this.page.locator(".tab.active", { hasText: name }), () => item.dblclick());
    await this.page.locator(".editor-instance .view-line").first().waitFor();
  }

  /** Waits for the server, and puts the cursor in the text. */
  async ready(): Promise<void> {
    await this.status("smelt: single file").waitFor();
    await this.page.locator(".editor-instance .view-lines").click();
  }

  command(title: string): Promise<void> {
    return this.pick(`>${title}`, title);
  }

  /** Runs a command until `effect` shows, for one that lists what extensions have added so far. */
  commandUntil(title: string, effect: Locator): Promise<void> {
    return retry(effect, () => this.command(title));
  }

  /** Types `query` into the palette, and chooses the first row that has `text`. */
  async pick(query: string, text: string): Promise<void> {
    const row = this.page.locator(".quick-input-list .monaco-list-row", { hasText: text }).first();
    await this.#ask(query, row);
    await row.click();
  }

  /** Types at the end of the file, without saving. */
  async append(text: string): Promise<void> {
    await this.page.locator(".editor-instance .view-lines").click();
    await this.page.keyboard.press("Control+End");
    await this.page.keyboard.insertText(text);
  }

  /** Replaces the text until `effect` shows, for when another pane may take the focus meanwhile. */
  replace(text: string, effect: Locator): Promise<void> {
    return retry(effect, async () => {
      await this.page.locator(".editor-instance .view-lines").click();
      await this.page.waitForTimeout(PAUSE_MILLISECONDS);
      await this.page.keyboard.press("Control+a");
      await this.page.keyboard.insertText(text);
    });
  }

  /** Presses the key for each character. Before Enter it pauses as a person does, so popups open. */
  async type(text: string): Promise<void> {
    for (const key of text) {
      if (key === "\n") await this.#settle();
      await this.page.keyboard.press(key === "\n" ? "Enter" : key, { delay: KEY_MILLISECONDS });
    }
  }

  /** Types as fast as the browser takes keys, but lets suggestions open before Enter. */
  async typeQuickly(text: string): Promise<void> {
    for (const line of text.split(/(?<=\n)/)) {
      await this.page.keyboard.type(line.trimEnd());
      if (/\w\n/.test(line)) await this.#settle();
      if (line.endsWith("\n")) await this.page.keyboard.press("Enter");
    }
  }

  /** Saves until the file holds `expected`, and otherwise gives what it last held, as `seen`. */
  async saved(name: string, expected: string, seen = (text: string) => text): Promise<string> {
    const deadline = Date.now() + TIMEOUT_MILLISECONDS;
    for (;;) {
      await this.page.keyboard.press("Control+s");
      await this.page.waitForTimeout(PAUSE_MILLISECONDS);
      const text = seen(readFileSync(path.join(this.#folder(), name), "utf8"));
      if (text === expected || Date.now() > deadline) return text;
    }
  }

  /** How far from the left the cursor is drawn, in pixels. */
  async cursorLeft(): Promise<number> {
    await this.#settle();
    const cursor = this.page.locator(".editor-instance .cursors-layer .cursor").first();
    return cursor.evaluate((element: HTMLElement) => element.offsetLeft);
  }

  /** The line above a function. */
  lens(text: string): Locator {
    return this.page.locator(".editor-instance .codelens-decoration", { hasText: drawn(text) });
  }

  /** Replaces the workspace's settings, as a user who edits the file does, until `effect` shows. */
  configure(settings: Record<string, unknown>, effect: Locator): Promise<void> {
    return this.writeUntil(".vscode/settings.json", JSON.stringify(settings), effect);
  }

  /** Changes a file on disk, once. */
  write(name: string, text: string): void {
    writeFiles(this.#folder(), { [name]: text });
  }

  /** For a change that the editor has to notice. It misses those made while it starts to watch. */
  writeUntil(name: string, text: string, effect: Locator): Promise<void> {
    return retry(effect, () => {
      this.write(name, text);
    });
  }

  /** Presses a key until `effect` shows. */
  press(key: string, effect: Locator): Promise<void> {
    return retry(effect, () => this.page.keyboard.press(key));
  }

  /** A line as it is drawn, inlay hints included. */
  line(text: string): Locator {
    return this.page.locator(".editor-instance .view-line", { hasText: drawn(text) }).first();
  }

  squiggle(severity: "error" | "warning"): Locator {
    return this.page.locator(`.editor-instance .squiggly-${severity}`).first();
  }

  status(text: string): Locator {
    return this.page.locator(".statusbar-item", { hasText: text });
  }

  terminal(text: string): Locator {
    return this.page.locator(".xterm-rows", { hasText: drawn(text) });
  }

  notification(text: string): Locator {
    return this.page.locator(".notification-toast", { hasText: text });
  }

  /** Points at `word`, in the first line that has `line`, until the hover shows `expected`. */
  async hover(word: string, expected: string, line = word): Promise<void> {
    const hover = this.page.locator(".monaco-hover:visible", { hasText: drawn(expected) });
    await retry(hover.first(), async () => {
      const { x, y } = await this.line(line).evaluate(centreOfWord, word);
      await this.page.mouse.move(0, 0);
      await this.page.mouse.move(x, y, { steps: 3 });
    });
  }

  /** Puts the cursor at a line and column, which count from 1. */
  async goTo(line: number, column: number): Promise<void> {
    const offer = this.page.locator(".quick-input-list", { hasText: `line ${String(line)}` });
    await this.#ask(`:${String(line)}:${String(column)}`, offer);
    await this.page.keyboard.press("Enter");
  }

  /** Opens the menu of code actions at the cursor until it offers `title`, and gives that row. */
  async offered(title: string, select?: () => Promise<void>): Promise<Locator> {
    const action = this.page.locator(".action-widget .monaco-list-row", { hasText: title }).first();
    await retry(action, async () => {
      // In an open menu, the key that opens it would run the first action.
      await this.page.keyboard.press("Escape");
      await select?.();
      await this.page.keyboard.press("Control+.");
    });
    return action;
  }

  /** Chooses from the menu of code actions at the cursor, or for what `select` selects. */
  async codeAction(title: string, select?: () => Promise<void>): Promise<void> {
    const action = await this.offered(title, select);
    // The menu ignores the pointer until it has moved.
    await action.hover({ force: true });
    await action.click();
  }

  /** Text that a decoration adds after a line, which is drawn by CSS. */
  async label(text: string): Promise<void> {
    await this.page.waitForFunction(
      (content) =>
        Array.from(document.querySelectorAll(".view-line span")).some(
          (span) => getComputedStyle(span, "::after").content === content,
        ),
      JSON.stringify(text),
    );
  }

  /** Fails if an image does not load. */
  async picture(image: Locator): Promise<void> {
    await image.evaluate((element: HTMLImageElement) => element.decode());
  }

  async screenshot(name: string): Promise<void> {
    const file = `vscode-${name.replace(/\W+/g, "-")}${this.#suffix}.png`;
    await this.page.screenshot({ path: path.join(TARGET, "screenshots", file) });
  }

  #folder(): string {
    return new URL(this.page.url()).searchParams.get("folder") ?? "";
  }

  /** Waits until the text and its popups have stopped changing. */
  async #settle(): Promise<void> {
    const shown = this.page.locator(".editor-instance .view-lines, .suggest-widget.visible");
    for (let [before, now] = ["", " "]; before !== now;) {
      before = (await shown.allInnerTexts()).join();
      await this.page.waitForTimeout(PAUSE_MILLISECONDS);
      now = (await shown.allInnerTexts()).join();
    }
  }

  /**
   * Types into the palette until it offers `offer`. An open palette does not learn of a command that
   * is enabled later, as those that need trust are some seconds after start-up, so each try opens it anew.
   */
  async #ask(text: string, offer: Locator): Promise<void> {
    const input = this.page.locator(".quick-input-box input");
    await retry(offer, async () => {
      if (await input.isVisible()) await input.press("Escape");
      await this.page.keyboard.press("F1");
      await input.fill(text, { timeout: ATTEMPT_MILLISECONDS });
    });
  }
}

/**
 * Repeats a gesture that the editor drops when it is busy, until its result shows. If it was smelt
 * that dropped it, the scenario fails afterwards: see `transcript.ts`.
 */
async function retry(result: Locator, gesture: () => Promise<void> | void): Promise<void> {
  for (let attempts = 20; ; attempts--) {
    try {
      await gesture();
      await result.waitFor({ timeout: ATTEMPT_MILLISECONDS });
      return;
    } catch (error) {
      if (attempts === 0) throw error;
    }
  }
}

/** Runs in the browser. */
function centreOfWord(line: Element, word: string): { x: number; y: number } {
  const texts = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
  for (let text = texts.nextNode(); text; text = texts.nextNode()) {
    const start = text.textContent?.indexOf(word) ?? -1;
    if (start < 0) continue;
    const range = document.createRange();
    range.setStart(text, start);
    range.setEnd(text, start + word.length);
    const box = range.getBoundingClientRect();
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }
  throw new Error(`"${word}" is not drawn as one token`);
}
