import { scenario } from "./editor.ts";

const MAIN = `(* Twice its argument. *)
fun double n = n + n

val doubled = map double [1, 2, 3]
`;

scenario("types and errors show as one types", { files: { "main.sml": MAIN } }, async (editor) => {
  await editor.line("val doubled: int list =").waitFor();
  await editor.status("smelt: single file").waitFor();
  await editor.hover("double", "int -> int");
  await editor.screenshot("hover");

  await editor.append('val wrong = double "two"');
  await editor.squiggle("error").waitFor();
  await editor.screenshot("error");
  await editor.page.keyboard.press("Shift+Home");
  await editor.page.keyboard.press("Delete");
  await editor.squiggle("error").waitFor({ state: "detached" });

  editor.configure({ "smelt.hints.bindings": false });
  await editor.line("val doubled = map").waitFor();
});
