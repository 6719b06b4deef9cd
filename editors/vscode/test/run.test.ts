import { mkdirSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { scenario } from "./scenario.ts";

const files = { [`it's "é" $(x).sml`]: "val answer = 6 * 7\n" };

scenario("a file with an awkward name runs, and then a line", { files }, async (editor) => {
  await editor.status("smelt: single file").waitFor();
  await editor.command("smelt: Run File");
  await editor.terminal("val answer = 42").waitFor();

  await editor.append("val next = answer + 1");
  await editor.command("smelt: Run Selection or Line");
  await editor.terminal("val next = 43").waitFor();
});

const project = {
  "main.sml": 'structure Main = struct val () = print (Int.toString (Lib.half * 2) ^ "!\\n") end\n',
  "src/lib.sml": "structure Lib = struct val half = 21 end\n",
  "sources.cm": "Group is $/basis.cm main.sml src/lib.sml\n",
};

scenario("a member of a project runs with the rest of it", { files: project }, async (editor) => {
  await editor.status("smelt: sources.cm").waitFor();
  await editor.command("smelt: Run File");
  await editor.terminal("42!").waitFor();
});

/** Like Poly/ML for Windows, it is not on PATH and does not read the terminal. */
function installDeafCompiler(home: string): NodeJS.ProcessEnv {
  mkdirSync(path.join(home, "bin"));
  const script = '#!/bin/sh\n/bin/sleep 600 | /usr/bin/poly "$@"\n';
  writeFileSync(path.join(home, "bin/PolyML.exe"), script, { mode: 0o755 });
  return { SMLNJ_HOME: home };
}

scenario(
  "a compiler with a window of its own is given each run as an argument",
  {
    files: {
      "main.sml": "val answer = 6 * 7\n",
      // A remote editor drops a user's value for this, once it has read the setting's scope.
      ".vscode/settings.json": JSON.stringify({ "smelt.run.compiler": "PolyML.exe" }),
    },
    prepare: installDeafCompiler,
  },
  async (editor) => {
    await editor.status("smelt: single file").waitFor();
    await editor.command("smelt: Run File");
    await editor.terminal("val answer = 42").waitFor();

    await editor.append("val other = 6 * 8");
    await editor.command("smelt: Run Selection or Line");
    await editor.terminal("val other = 48").waitFor();
  },
);

scenario(
  "a line knows the definitions above it, and a run just after typing is saved first",
  {
    files: { "main.sml": "val half = 21\nval whole = half * 2\n" },
    settings: { "files.autoSave": "afterDelay", "files.autoSaveDelay": 0 },
  },
  async (editor) => {
    await editor.ready();
    await editor.goTo(2, 1);
    await editor.command("smelt: Run Selection or Line");
    await editor.terminal("val whole = 42").waitFor();

    await editor.append("val long = List.tabulate (30, fn n => n)");
    await editor.page.keyboard.press("Control+F5");
    await editor.terminal("28,29]").waitFor();
  },
);
