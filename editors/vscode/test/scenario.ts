// A real VS Code with a packaged extension installed, shown in a browser that the tests drive.

import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { createInterface } from "node:readline";
import { after, test } from "node:test";
import { chromium, type Browser } from "playwright-core";
import which from "which";
import manifest from "../package.json" with { type: "json" };
import { Editor, TARGET, TIMEOUT_MILLISECONDS, writeFiles } from "./editor.ts";
import { Transcript } from "./transcript.ts";

const ENTRY = path.join(import.meta.dirname, "host/node_modules/code-server/out/node/entry.js");
const PACKAGE = process.env.SMELT_VSIX ?? path.join(TARGET, "package/smelt.vsix");
const UNIVERSAL = path.join(TARGET, `package/smelt-${manifest.version}-universal.vsix`);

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
  /** Installs the universal package, and runs it in this kind of extension host. */
  universal?: "node" | "web";
  /** Is given the editor's home and the installed extension, and adds to the editor's environment. */
  prepare?: (home: string, extension: string) => NodeJS.ProcessEnv;
}

type Run = (editor: Editor) => Promise<void>;

// The scenarios of a file share the browser, and each package is unpacked once.
let launching: Promise<Browser> | undefined;
const installations = new Map<string, string>();

after(async () => {
  await (await launching)?.close();
  for (const home of installations.values()) rmSync(home, { recursive: true, force: true });
});

/** A test with an editor and a workspace of its own. A failure leaves a screenshot. */
export function scenario(name: string, setup: Setup, run: Run): void {
  test(name, { timeout: 30 * TIMEOUT_MILLISECONDS }, async (context) => {
    const home = mkdtempSync(path.join(tmpdir(), "smelt-vscode-"));
    const workspace = path.join(home, "workspace");
    mkdirSync(workspace);
    writeFiles(workspace, setup.files);
    const settings = JSON.stringify({ ...SETTINGS, ...setup.settings });
    writeFiles(home, { "data/User/settings.json": settings });
    const extension = install(home, setup);
    const transcript = setup.universal ? undefined : new Transcript(home, extension);
    const host = startHost(home, setup, setup.prepare?.(home, extension));
    context.after(() => {
      if (host.pid !== undefined && host.exitCode === null) process.kill(-host.pid, "SIGKILL");
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    });
    const url = await address(host);
    const executablePath = which.sync(process.env.CHROMIUM ?? "chromium");
    launching ??= chromium.launch({ executablePath, args: BROWSER_ARGUMENTS });
    const page = await (await launching).newPage({ viewport: { width: 1100, height: 620 } });
    const editor = new Editor(page, setup.universal);
    try {
      page.setDefaultTimeout(TIMEOUT_MILLISECONDS);
      await page.goto(`${url}?folder=${encodeURIComponent(workspace)}`);
      await page.locator(".explorer-folders-view").waitFor();
      for (const first of Object.keys(setup.files).slice(0, 1)) await editor.open(first);
      await run(editor);
      await transcript?.audit();
    } catch (error) {
      await editor.screenshot(`failed ${name}`);
      throw error;
    } finally {
      await page.close();
    }
  });
}

/** The same scenario with the program, and with the WebAssembly module in both kinds of host. */
export function everywhere(name: string, setup: Setup, run: Run): void {
  scenario(name, setup, run);
  scenario(`${name} (module under Node)`, { ...setup, universal: "node" }, run);
  scenario(`${name} (module in a web worker)`, { ...setup, universal: "web" }, run);
}

function hostArguments(home: string): string[] {
  return [
    ENTRY,
    `--config=${home}/config.yaml`,
    `--user-data-dir=${home}/data`,
    `--extensions-dir=${home}/extensions`,
    "--disable-telemetry",
    "--disable-update-check",
  ];
}

function hostEnvironment(home: string): NodeJS.ProcessEnv {
  return { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: home };
}

/** Gives the folder of the extension. */
function install(home: string, { universal }: Setup): string {
  const file = universal ? UNIVERSAL : PACKAGE;
  let installed = installations.get(file);
  if (!installed) {
    installed = mkdtempSync(path.join(tmpdir(), "smelt-vsix-"));
    installations.set(file, installed);
    execFileSync(process.execPath, [...hostArguments(installed), "--install-extension", file], {
      env: hostEnvironment(installed),
      stdio: "pipe",
    });
  }
  const extensions = path.join(home, "extensions");
  cpSync(path.join(installed, "extensions"), extensions, { recursive: true });
  const list = path.join(extensions, "extensions.json");
  writeFileSync(list, readFileSync(list, "utf8").replaceAll(installed, home));
  const name = readdirSync(extensions).find((own) => own.startsWith("smelt.")) ?? "";
  if (universal === "web") withoutNode(path.join(extensions, name, "package.json"));
  return path.join(extensions, name);
}

/** code-server has a Node host too, and uses the browser's only for an extension that has no choice. */
function withoutNode(file: string): void {
  const fields = JSON.parse(readFileSync(file, "utf8")) as Record<string, unknown>;
  writeFileSync(file, JSON.stringify({ ...fields, main: undefined, extensionKind: undefined }));
}

/** The host leads a process group, so that all it starts can be ended with it. */
function startHost(home: string, setup: Setup, added: NodeJS.ProcessEnv | undefined): ChildProcess {
  const serve = ["--bind-addr=127.0.0.1:0", "--auth=none", "--disable-proxy"];
  if (!setup.untrusted) serve.push("--disable-workspace-trust");
  return spawn(process.execPath, [...hostArguments(home), ...serve], {
    // As when started from a terminal, the editor keeps this environment and asks no login shell.
    env: { ...hostEnvironment(home), VSCODE_CLI: "1", ...added },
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
