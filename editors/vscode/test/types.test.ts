import { scenario } from "./editor.ts";

const MAIN = `(* Twice its argument. *)
fun double n = n + n

val doubled = map double [1, 2, 3]
`;

scenario("types and errors show as one types", { files: { "main.sml": MAIN } }, async (editor) => {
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
});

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
scenario("a hover shows scheme and instance", picture, async (editor) => {
  await editor.page.setViewportSize({ width: 960, height: 500 });
  await editor.command("View: Toggle Primary Side Bar Visibility");
  await editor.squiggle("error").waitFor();
  await editor.line("val sizes: int list =").waitFor();
  await editor.lens("fold : ").waitFor();
  await editor.hover("fold", "-> int -> string tree -> int", "val total");
  await editor.screenshot("hover");
});
