import assert from "node:assert/strict";
import { everywhere } from "./scenario.ts";

const MAIN = `(* Twice its argument. *)
fun double n = n + n

val doubled = map double [1, 2, 3]
`;

everywhere(
  "types and errors show as one types",
  { files: { "main.sml": MAIN } },
  async (editor) => {
    await editor.line("val doubled: int list =").waitFor();
    await editor.status("smelt: single file").waitFor();
    await editor.hover("double", "int -> int");

    await editor.append('val wrong = double "two"');
    await editor.squiggle("error").waitFor();
    await editor.screenshot("error");
    await editor.page.keyboard.press("Shift+Home");
    await editor.page.keyboard.press("Delete");
    await editor.squiggle("error").waitFor({ state: "detached" });

    await editor.goTo(4, 28);
    for (const type of ["int", "int list"]) {
      await editor.page.keyboard.press("Shift+Alt+T");
      await editor.label(type);
    }
    await editor.screenshot("selection type");

    await editor.configure({ "smelt.hints.bindings": false }, editor.line("val doubled = map"));
  },
);

const TREE = `datatype 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

(* Combines the items of a tree from left to right. *)
fun fold _ sum Leaf = sum
  | fold f sum (Node (l, x, r)) = fold f (f (x, fold f sum l)) r

val words = Node (Leaf, "smelt", Leaf)
val sizes = map size ["one", "three"]
val wrong = "four" :: sizes
val total = fold (fn (word, n) => size word + n) 0 words
`;

const picture = {
  files: { "tree.sml": TREE },
  settings: { "editor.hover.above": false },
};

// This is the picture in the README.
everywhere("a hover shows scheme and instance", picture, async (editor) => {
  await editor.page.setViewportSize({ width: 960, height: 500 });
  await editor.command("View: Toggle Primary Side Bar Visibility");
  await editor.squiggle("error").waitFor();
  await editor.line("val sizes: int list =").waitFor();
  await editor.lens("fold : ").waitFor();
  await editor.hover("fold", "-> int -> string tree -> int", "val total");
  await editor.screenshot("hover");
});

everywhere("the line being typed shows its type", { files: { "new.sml": "" } }, async (editor) => {
  await editor.ready();
  await editor.type("fun square x = x * x");
  const left = await editor.cursorLeft();
  await editor.label("square : int -> int");
  assert.equal(await editor.cursorLeft(), left);
  await editor.screenshot("typed line");
  await editor.type(" * 1.0");
  await editor.label("square : real -> real");
  await editor.type("\n");
  await editor.line("fun square (x: real): real =").waitFor();
});

const COUNT = `fun count [] = 0
  | count (_ :: rest) = 1 + count rest
val n = count 3
`;

everywhere("an error is one row in Problems", { files: { "main.sml": COUNT } }, async (editor) => {
  const { page } = editor;
  await editor.squiggle("error").waitFor();
  await editor.command("View: Focus Problems");
  const rows = page.locator(".markers-panel .monaco-list-row");
  await rows.filter({ hasText: "is needed" }).waitFor();
  // The other row is the file's.
  assert.equal(await rows.count(), 2);
  await editor.hover("3", "is declared here with type 'a list -> int", "val n");
  await editor.screenshot("one row");
  await page.locator(".monaco-hover:visible a", { hasText: "Line 1" }).click();
  await editor.status("Ln 1, Col 5").waitFor();
});

const LIGHTS = {
  "ast.sml": "structure Light = struct datatype t = Red | Green\nend\n",
  "go.sml": `open Light
datatype wine = Red | White
fun old (SOME x) = x
fun go Green = true (* at once *)
  | go Light.Red = false (* wait *)
`,
  "p.mlb": "$(SML_LIB)/basis/basis.mlb ast.sml go.sml\n",
};

everywhere("a new constructor leads to the clauses to add", { files: LIGHTS }, async (editor) => {
  await editor.status("smelt: p.mlb").waitFor();
  await editor.goTo(1, 50);
  await editor.type(" | White");
  await editor.command("View: Focus Problems");
  const rows = editor.page.locator(".markers-panel .monaco-list-row");
  const warning = rows.filter({ hasText: "White" });
  await warning.waitFor();
  // The other row is the file's, and its old warning has none.
  assert.equal(await rows.count(), 2);
  await editor.screenshot("new warning");

  await warning.dblclick();
  await editor.lens("go : Light.t -> bool").waitFor();
  await editor.goTo(4, 6);
  await editor.codeAction("Add the missing clauses");
  await editor.status("(1 selected)").waitFor();
  await editor.type("1 > 2");
  const filled = `${LIGHTS["go.sml"]}  | go Light.White = 1 > 2\n`;
  assert.equal(await editor.saved("go.sml", filled), filled);
});

const LONG = `val people = [{name = "Ada", born = 1815, friends = ["Charles"], poet = SOME "no"}]
val half = 7 div 2 handle Div => 0
`;

everywhere(
  "a short hint and a keyword say more",
  { files: { "main.sml": LONG } },
  async (editor) => {
    await editor.line("…} list =").waitFor();
    await editor.hover("born", "name : string, poet : string option} list", "val people");
    await editor.screenshot("hint tooltip");
    await editor.hover("div", "on a zero divisor", "val half");
    await editor.hover("handle", "unless that raises an exception", "val half");
  },
);
