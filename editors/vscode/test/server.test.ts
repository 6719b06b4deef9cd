import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { scenario } from "./scenario.ts";

const files = {
  "main.sml": "val size = length [1]\n",
  "app.mlb": "main.sml\n",
  ".vscode/settings.json": JSON.stringify({ "smelt.server.path": "/no/such/smelt" }),
};

scenario("a missing server is reported until it is set", { files }, async (editor) => {
  const report = editor.notification("smelt.server.path does not name a program");
  await report.waitFor();
  await editor.status("smelt: stopped").waitFor();

  await editor.command("Notifications: Clear All Notifications");
  await report.waitFor({ state: "detached" });
  await editor.command("smelt: Restart Server");
  await report.waitFor();

  await editor.configure({ "smelt.server.path": "" }, editor.status("smelt: app.mlb"));
  await editor.line("val size: int =").waitFor();
});

scenario(
  "an untrusted workspace is checked but cannot choose the server",
  { files, untrusted: true },
  async (editor) => {
    await editor.status("Restricted Mode").waitFor();
    await editor.status("smelt: app.mlb").waitFor();
  },
);

let putOnPath = (): void => undefined;

/** Leaves the start of a program for macOS where the server was. */
function bundleAnother(home: string, extension: string): NodeJS.ProcessEnv {
  const [bundled, bin] = [path.join(extension, "server/smelt"), path.join(home, "bin")];
  renameSync(bundled, path.join(home, "smelt"));
  writeFileSync(bundled, Buffer.from("cffaedfe0c00000100000000", "hex"), { mode: 0o755 });
  mkdirSync(bin);
  putOnPath = () => {
    renameSync(path.join(home, "smelt"), path.join(bin, "smelt"));
  };
  return { PATH: `${bin}:/usr/bin:/bin` };
}

scenario(
  "a bundled server that cannot run gives way to the module, or to one on PATH",
  { files: { "main.sml": files["main.sml"] }, prepare: bundleAnother },
  async (editor) => {
    await editor.notification("so its WebAssembly module is used").waitFor();
    await editor.line("val size: int =").waitFor();

    putOnPath();
    await editor.command("smelt: Restart Server");
    await editor.notification("so the one on PATH is used").waitFor();
    await editor.line("val size: int =").waitFor();
  },
);

const linked = {
  "main.sml": "",
  ".vscode/settings.json": JSON.stringify({
    "smelt.hints.maxLength": "[x](command:smelt.showLog)",
  }),
};

scenario("a bad setting is quoted as text", { files: linked }, async (editor) => {
  await editor.notification("(command:smelt.showLog)").waitFor();
});

const project = {
  "main.sml": "fun pair x = (x, first)\n",
  "first.sml": "val first = 1\n",
  "app.mlb": "first.sml main.sml\n",
};

scenario("hints follow the disk and can be accepted", { files: project }, async (editor) => {
  await editor.line("fun pair (x: 'a): 'a * int =").waitFor();
  editor.write("first.sml", "val first = true\n");
  await editor.line("fun pair (x: 'a): 'a * bool =").waitFor();

  await editor.page.locator(".view-line span span", { hasText: /^:\s'a\)$/ }).dblclick();
  await editor.page.locator(".tab.dirty").waitFor();
  const written = editor.line("fun pair (x: 'a) = (x, first)");
  await editor.configure({ "editor.inlayHints.enabled": "off" }, written);
});
