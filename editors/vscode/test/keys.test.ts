import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as path from "node:path";
import type { Editor } from "./editor.ts";
import { scenario } from "./scenario.ts";

const EMPTY = { files: { "main.sml": "" } };

function program(name: string): string {
  return readFileSync(path.join(import.meta.dirname, "../../../tests", name), "utf8");
}

function stripped(text: string): string {
  return text.replace(/^ +/gm, "");
}

async function holds(editor: Editor, text: string): Promise<void> {
  assert.equal(await editor.saved("main.sml", text), text);
}

async function press(editor: Editor, ...keys: string[]): Promise<void> {
  for (const key of keys) await editor.page.keyboard.press(key);
}

/** Formats until `line` shows. While VS Code is starting, it asks no formatter, for a paste either. */
function format(editor: Editor, line: string): Promise<void> {
  return editor.commandUntil("Format Document", editor.line(line));
}

scenario("brackets, strings and pipes come out as they are typed", EMPTY, async (editor) => {
  let text = program("typing/keys.sml");
  await editor.ready();
  await editor.type(stripped(text));
  await holds(editor, text);

  await editor.type("(*");
  await holds(editor, `${text}(**)`);
  await press(editor, "Backspace", "Backspace");
  await holds(editor, text);

  // A bracket that is closed after its last item, and a string with a gap.
  await editor.type('val few = [\n1,\n2]\nval s = "a\\\n\\b"\n');
  text += 'val few = [\n  1,\n  2]\nval s = "a\\\n\\b"\n';
  // The gap gets blanks only if the answer to Enter comes before the backslash that ends it.
  const gapless = (saved: string): string => saved.replace(/^ +\\/m, "\\");
  assert.equal(await editor.saved("main.sml", text, gapless), text);

  const nested = "val nested =\n  [\n    1\n  ]\n";
  await press(editor, "Control+a", "Delete");
  await editor.type(stripped(nested));
  await holds(editor, nested);
});

scenario("300 lines of test programs come out token for token", EMPTY, async (editor) => {
  const names = ["typing/keys", "elaboration/core", "elaboration/modules", "language/core"];
  const paragraphs = names.flatMap((name) => program(`${name}.sml`).trim().split(/\n\n+/));
  const lines: string[] = [];
  for (const paragraph of paragraphs) if (lines.length < 300) lines.push(...paragraph.split("\n"));
  assert.ok(lines.length >= 300);
  const trimmed = (text: string): string => text.replace(/^ +| +$/gm, "");
  const text = trimmed(`${lines.join("\n")}\n`);
  await editor.ready();
  await editor.typeQuickly(text);
  assert.equal(await editor.saved("main.sml", text, trimmed), text);
});

const COMMENTED = `(* Closes a comment. *)
fun close s =
  s ^ "*)" (* at its end *)
val last = 1
`;

scenario(
  "a comment nests, and undoes itself",
  { files: { "main.sml": COMMENTED } },
  async (editor) => {
    await editor.ready();
    await press(editor, "Control+Home", "Shift+ArrowDown", "Shift+ArrowDown", "Shift+ArrowDown");
    await press(editor, "Control+/");
    await holds(editor, `(*(* ${COMMENTED.replace("end *)", "end *) *)")}`);
    await press(editor, "Control+/");
    await holds(editor, COMMENTED);

    await editor.goTo(4, 5);
    await press(editor, "Control+/");
    await holds(editor, COMMENTED.replace("val last = 1", "(* val last = 1 *)"));
    await press(editor, "Control+/");
    await holds(editor, COMMENTED);
    await editor.status("Ln 4, Col 5").waitFor();

    await press(editor, "Control+Shift+ArrowRight", "Control+Shift+a");
    await holds(editor, COMMENTED.replace("last", "(* last *)"));
  },
);

const HELPER = "(* Adds\n   one. *)\nfun next n =\n   n + 1\n";
const USER = "fun f x =\n   let\n      val y = x\n   in\n      y\n   end\n";
const INSIDE = USER.replace("      val", `${HELPER.replace(/^(?=.)/gm, "      ")}      val`);

scenario(
  "pasted and moved lines take their new depth",
  { files: { "main.sml": HELPER + USER.replace("   end", "end") } },
  async (editor) => {
    const down = (count: number, key: string): string[] => Array<string>(count).fill(key);
    await editor.ready();
    await format(editor, "   end");
    await holds(editor, HELPER + USER);
    await press(editor, "Control+Home", ...down(4, "Shift+ArrowDown"), ...down(2, "Alt+ArrowDown"));
    await holds(editor, INSIDE);
    await press(editor, ...down(2, "Alt+ArrowUp"));
    await holds(editor, HELPER + USER);

    await press(editor, "Control+Home", ...down(4, "Shift+ArrowDown"), "Control+x");
    await holds(editor, USER);
    await press(editor, ...down(2, "ArrowDown"), "Control+v");
    await holds(editor, INSIDE);

    // This copy starts after the blanks of its first line.
    await editor.goTo(5, 7);
    await press(editor, "Shift+ArrowDown", "Shift+End");
    await editor.status("selected").waitFor();
    await press(editor, "Control+c");
    await editor.press("Control+End", editor.status("Ln 11, Col 1"));
    await press(editor, "Control+v");
    await holds(editor, `${INSIDE}fun next n =\n   n + 1`);
  },
);

const PAD = "fun pad (text : string, width : int, left : bool) = text\n";

scenario("signature help follows the call", { files: { "main.sml": PAD } }, async (editor) => {
  const help = editor.page.locator(".parameter-hints-widget.visible");
  await editor.ready();
  await press(editor, "Control+End");
  for (const [keys, active] of [
    ["val cell = pad (", "string"],
    ['"a", ', "int"],
    ["4, ", "bool"],
  ] as const) {
    await editor.type(keys);
    await help.locator(".parameter.active", { hasText: active }).waitFor();
  }
  await editor.type("true)");
  await help.waitFor({ state: "detached" });
});

const OWN = program("layouts/own.sml");

scenario(
  "Format Document moves only what is out of place",
  { files: { "main.sml": OWN.replace("    fun name", "fun name") } },
  async (editor) => {
    await editor.ready();
    await format(editor, "    fun name");
    await holds(editor, OWN);
  },
);
