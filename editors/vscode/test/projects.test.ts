import { everywhere } from "./scenario.ts";

const files = {
  "main.sml": "val copy = first\n",
  "a.mlb": "one.sml main.sml\n",
  "b.mlb": "two.sml main.sml\n",
  "one.sml": "val first = 1\n",
  "two.sml": "val first = true\n",
};

everywhere("another project is picked from the status bar", { files }, async (editor) => {
  await editor.line("val copy: int =").waitFor();
  await editor.status("smelt: a.mlb").click();
  await editor.page.locator(".quick-input-list .monaco-list-row", { hasText: "b.mlb" }).click();
  await editor.status("smelt: b.mlb").waitFor();
  await editor.line("val copy: bool =").waitFor();
});

const unseen = { "main.sml": "val n = unseen + 1\n", "app.mlb": "$(MYLIB)/lib.mlb main.sml\n" };

everywhere("the status bar says what is not checked", { files: unseen }, async (editor) => {
  await editor.status("smelt: app.mlb (not fully checked)").waitFor();
});
