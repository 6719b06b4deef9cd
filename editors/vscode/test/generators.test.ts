import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import * as path from "node:path";
import type { Editor } from "./editor.ts";
import { scenario } from "./scenario.ts";

const TINY = path.join(import.meta.dirname, "../../../tests/grammars/tiny");
const read = (name: string) => readFileSync(path.join(TINY, name), "utf8");
const files = {
  "tiny.lex": read("tiny.lex"),
  ...Object.fromEntries(readdirSync(TINY).map((name) => [name, read(name)])),
};

/** Puts the cursor after the first `text` of a file that has only grown within its lines. */
async function goAfter(editor: Editor, name: string, text: string): Promise<void> {
  const lines = read(name).split("\n");
  const line = lines.findIndex((own) => own.includes(text));
  await editor.open(name);
  await editor.goTo(line + 1, (lines[line]?.indexOf(text) ?? 0) + text.length + 1);
}

scenario("a statement is added through lexer, grammar and tree", { files }, async (editor) => {
  const { page } = editor;
  await editor.status("smelt: sources.cm").waitFor();
  await goAfter(editor, "tiny.lex", '"if" => (Tokens.IF (yypos, yypos + 2));');
  await editor.type(' "while" => (Tokens.WHILE (yypos, 0));');
  await editor.hover("WHILE", "has no value named `WHILE`");
  await editor.screenshot("lexer");

  await goAfter(editor, "tiny.grm", "| PRINT exps (Ast.Print exps)");
  await editor.type(" | WHILE exp stm (Ast.While (exp, stm))");
  await editor.hover("WHILE", "no symbol named `WHILE` is declared");
  await goAfter(editor, "tiny.grm", "| PRINT exps (Ast.Print exps)");
  for (let step = 0; step < " | W".length; step++) await page.keyboard.press("ArrowRight");
  await editor.codeAction("Declare `WHILE` as a terminal");
  await editor.hover("While", "has no value named `While`");
  await editor.screenshot("grammar");

  await goAfter(editor, "ast.sml", "| Print of exp list");
  await editor.type(" | While of exp * stm ");
  await goAfter(editor, "eval.sml", "Ast.Block stms => foldl run env stms");
  await editor.squiggle("warning").waitFor();
  await editor.hover("case", "has no rule for `While _`");
  await editor.type(" | Ast.While (e, body) => run (body, env) ");
  await editor.line("Ast.While (e, body) => run (body, env)").waitFor();
  await page.getByRole("button", { name: "No Problems" }).waitFor();

  await goAfter(editor, "tiny.lex", '"if" => (Tokens.I');
  await editor.press("F12", page.locator(".tab.active", { hasText: "tiny.grm" }));
  const listed = await page.getByRole("treeitem").allInnerTexts();
  assert.ok(!listed.some((name) => /\.(grm|lex)\./.test(name)), listed.join());
});

const flex = { "main.sml": "", "scan.lex": "%{\n#include <stdio.h>\n%}\n%%\n. ECHO;\n" };

scenario("a lexer for C is left alone", { files: flex }, async (editor) => {
  await editor.ready();
  await editor.open("scan.lex");
  await editor.status("Plain Text").waitFor();
  await editor.status("smelt").waitFor({ state: "hidden" });
});
