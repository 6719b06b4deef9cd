// A real VS Code with the packaged extension installed, shown in a browser that the tests drive.

import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { chromium, type Locator, type Page } from "playwright-core";
import which from "which";

const ENTRY = path.join(import.meta.dirname, "host/node_modules/code-server/out/node/entry.js");
const TARGET = path.join(import.meta.dirname, "../../../target");
const PACKAGE = process.env.SMELT_VSIX ?? path.join(TARGET, "package/smelt.vsix");
const TIMEOUT_MILLISECONDS = 60_000;
const ATTEMPT_MILLISECONDS = 3000;
const KEY_MILLISECONDS = 20;
const PAUSE_MILLISECONDS = 400;

const SETTINGS = {
  "chat.disableAIFeatures": true,
  "editor.fontSize": 16,
  "editor.minimap.enabled": false,
  "extensions.autoUpdate": false,
  "files.autoSave": "off",
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "terminal.integrated.gpuAcceleration": "off",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

const BROWSER_ARGUMENTS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

interface Setup {
  /** The workspace, by path. The first file is opened. */
  files: Record<string, string>;
  settings?: Record<string, unknown>;
  untrusted?: boolean;
  /** Is given the editor's home and the installed extension, and adds to the editor's environment. */
  prepare?: (home: string, extension: string) => NodeJS.ProcessEnv;
}

/** A test with an editor and a workspace of its own. A failure leaves a screenshot. */
export function scenario(name: string, setup: Setup, run: (editor: Editor) => Promise<void>): void {
  test(name, { timeout: 30 * TIMEOUT_MILLISECONDS }, async (context) => {
    const home = mkdtempSync(path.join(tmpdir(), "smelt-vscode-"));
    const workspace = path.join(home, "workspace");
    mkdirSync(workspace);
    writeFiles(workspace, setup.files);
    const settings = JSON.stringify({ ...SETTINGS, ...setup.settings });
    writeFiles(home, { "data/User/settings.json": settings });
    const executablePath = which.sync(process.env.CHROMIUM ?? "chromium");
    const host = startHost(home, setup);
    context.after(() => {
      if (host.pid !== undefined && host.exitCode === null) process.kill(-host.pid, "SIGKILL");
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    });
    const url = await address(host);
    const browser = await chromium.launch({ executablePath, args: BROWSER_ARGUMENTS });
    const editor = new Editor(await browser.newPage({ viewport: { width: 1100, height: 620 } }));
    try {
      editor.page.setDefaultTimeout(TIMEOUT_MILLISECONDS);
      await editor.page.goto(`${url}?folder=${encodeURIComponent(workspace)}`);
      await editor.page.locator(".explorer-folders-view").waitFor();
      for (const first of Object.keys(setup.files).slice(0, 1)) await editor.open(first);
      await run(editor);
    } catch (error) {
      await editor.screenshot(`failed ${name}`);
      throw error;
    } finally {
      await browser.close();
    }
  });
}

function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
}

/** The host leads a process group, so that all it starts can be ended with it. */
function startHost(home: string, setup: Setup): ChildProcess {
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: home };
  const common = [
    ENTRY,
    `--config=${home}/config.yaml`,
    `--user-data-dir=${home}/data`,
    `--extensions-dir=${home}/extensions`,
    "--disable-telemetry",
    "--disable-update-check",
  ];
  execFileSync(process.execPath, [...common, "--install-extension", PACKAGE], {
    env,
    stdio: "pipe",
  });
  const serve = ["--bind-addr=127.0.0.1:0", "--auth=none", "--disable-proxy"];
  if (!setup.untrusted) serve.push("--disable-workspace-trust");
  const extensions = path.join(home, "extensions");
  const extension = readdirSync(extensions).find((name) => name.startsWith("smelt.")) ?? "";
  const added = setup.prepare?.(home, path.join(extensions, extension));
  return spawn(process.execPath, [...common, ...serve], {
    // As when started from a terminal, the editor keeps this environment and asks no login shell.
    env: { ...env, VSCODE_CLI: "1", ...added },
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
}

function address(host: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    host.once("exit", () => {
      reject(new Error("VS Code did not start; run `npm run test:install` first"));
    });
    if (!host.stdout) return;
    createInterface(host.stdout).on("line", (line) => {
      const url = /listening on (http:\S+)/.exec(line)?.[1];
      if (url) resolve(url);
    });
  });
}

/** The editor draws spaces as non-breaking ones. */
function drawn(text: string): RegExp {
  return new RegExp(text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&").replaceAll(" ", "\\s"));
}

/** What a user can do and see. Each method that looks for something waits until it is there. */
export class Editor {
  readonly page: Page;

  constructor(page: Page) {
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
    return this.write(".vscode/settings.json", JSON.stringify(settings), effect);
  }

  /** Changes a file on disk until `effect` shows. The editor misses changes while it starts to watch. */
  write(name: string, text: string, effect: Locator): Promise<void> {
    return retry(effect, () => {
      writeFiles(this.#folder(), { [name]: text });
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
    const file = `vscode-${name.replace(/\W+/g, "-")}.png`;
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

/** Repeats a gesture that the editor drops when it is busy, until its result shows. */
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
