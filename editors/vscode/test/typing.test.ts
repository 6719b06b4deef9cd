import assert from "node:assert/strict";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import * as path from "node:path";
import { everywhere, scenario } from "./scenario.ts";

const EMPTY = { files: { "main.sml": "" } };

function program(name: string): string {
  return readFileSync(path.join(import.meta.dirname, "../../../tests/typing", name), "utf8");
}

for (const [name, type] of [
  ["homework.sml", "mymap : ('a -> 'b) -> 'a list -> 'b list"],
  ["queue.sml", "insert : int * int list -> int list"],
] as const) {
  everywhere(`${name} comes out as it is typed`, EMPTY, async (editor) => {
    await editor.ready();
    await editor.type(program(name).replace(/^ +/gm, ""));
    assert.equal(await editor.saved("main.sml", program(name)), program(name));
    await editor.page.setViewportSize({ width: 1100, height: 1700 });
    await editor.page.keyboard.press("Control+Home");
    await editor.lens(type).waitFor();
    await editor.page.locator("#status\\.problems[aria-label^='No Problems']").waitFor();
    await editor.screenshot(name);
  });
}

let signalServer: (signal: NodeJS.Signals) => void;

/** Has the server say which process it is. */
function watchServer(home: string, extension: string): NodeJS.ProcessEnv {
  const [bundled, moved] = [path.join(extension, "server/smelt"), path.join(home, "smelt")];
  renameSync(bundled, moved);
  const script = '#!/bin/sh\necho $$ >"$MOVED_SERVER.pid"\nexec "$MOVED_SERVER" "$@"\n';
  writeFileSync(bundled, script, { mode: 0o755 });
  signalServer = (signal) => process.kill(Number(readFileSync(`${moved}.pid`, "utf8")), signal);
  return { MOVED_SERVER: moved };
}

scenario(
  "lines find their places when the server is behind the keys",
  { ...EMPTY, prepare: watchServer },
  async (editor) => {
    let text = "";
    /** The server hears of `keys` only after the last. They add `added` to the text. */
    async function typeAhead(keys: string, added: string): Promise<void> {
      signalServer("SIGSTOP");
      await editor.type(keys);
      signalServer("SIGCONT");
      text += added;
      assert.equal(await editor.saved("main.sml", text), text);
    }
    await editor.ready();
    await typeAhead("val f =\nfn 0 => 1\n| _ => 2", "val f =\n  fn 0 => 1\n   | _ => 2");
    // So far these read as an argument and as a keyword.
    await typeAhead("\n\nva", "\n\nva");
    await typeAhead("l x =\nlet\nin\nin", "l x =\n  let\n  in\n    in");
    await typeAhead("sert 1\nend;\nf", "sert 1\n  end;\nf");
    // A line that is indented by hand stays.
    await typeAhead("\n   1;\n", "\n   1;\n");
  },
);

everywhere("comments come out as they are typed", EMPTY, async (editor) => {
  const text = "(* hi *)\n(** a * b *)\n(* one\ntwo *)\nval product = (op * ) (2, 3)\n";
  await editor.ready();
  await editor.type(text);
  assert.equal(await editor.saved("main.sml", text), text);
});

const COUNTS = "val count = length [1]\nfun pair n = (n + 1, count)\nval last = pair 1\n";

everywhere(
  "the cursor moves only by what is typed",
  { files: { "main.sml": COUNTS } },
  async (editor) => {
    await editor.line("fun pair (n: int): int * int = (n + 1, count)").waitFor();
    await editor.goTo(2, 26);
    const start = await editor.cursorLeft();
    await editor.page.keyboard.press("ArrowRight");
    const width = (await editor.cursorLeft()) - start;
    // On the way the declaration has errors, and two other types.
    for (const [index, key] of Array.from(", real n, [n]").entries()) {
      await editor.type(key);
      // VS Code itself keeps hints at their width for a moment after each key.
      await editor.page.waitForTimeout(1500);
      const columns = ((await editor.cursorLeft()) - start) / width;
      assert.ok(Math.abs(columns - (index + 2)) < 1, `${String(columns)} columns after "${key}"`);
    }
    await editor.line("val last: int * int * real * int list =").waitFor();
    await editor.line("fun pair (n: int): int * int = (n + 1, count, real n, [n])").waitFor();
    await editor.page.keyboard.press("ArrowDown");
    await editor.line("fun pair (n: int): int * int * real * int list =").waitFor();
  },
);

const SOURCE = `structure Source = struct fun nth (items, spare) = hd items end
datatype color = Red | Green | Blue
fun name Red = "red"
val split = List.partition
`;

everywhere(
  "holes, fading, replacing and symbols",
  { files: { "main.sml": SOURCE } },
  async (editor) => {
    const { page } = editor;
    await editor.lens("name : color -> string").waitFor();
    await page.locator(".squiggly-inline-unnecessary", { hasText: "spare" }).waitFor();

    await editor.goTo(4, 21);
    const row = page.locator(".suggest-widget .focused", { hasText: /partition.*'a\s->\sbool/ });
    await editor.press("Control+Space", row);
    await editor.screenshot("completion rows");
    await page.keyboard.press("Shift+Tab");

    await editor.goTo(3, 6);
    await editor.codeAction("Add the missing clauses");
    await editor.status("(1 selected)").waitFor();
    await editor.type("name Red");
    const filled = SOURCE.replace(
      '"red"\n',
      '"red"\n  | name Green = name Red\n  | name Blue = _\n',
    );
    assert.equal(await editor.saved("main.sml", filled), filled);

    await editor.pick("#Source.nth", "Source.nth");
    await editor.status("Ln 1, Col 31").waitFor();
  },
);
