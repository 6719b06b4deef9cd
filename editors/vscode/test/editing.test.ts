import { scenario } from "./scenario.ts";

const files = { "main.sml": "fun double (n : int) : int = n + n\nval _ = doubel 2\n" };

scenario("a quick fix, a completion and a rename change the text", { files }, async (editor) => {
  const { keyboard } = editor.page;
  await editor.squiggle("error").waitFor();
  await editor.goTo(2, 10);
  await editor.codeAction("`double`");
  await editor.line("val _ = double 2").waitFor();
  await editor.squiggle("error").waitFor({ state: "detached" });

  await editor.append("val _ = List.tabu");
  const suggestion = editor.page.locator(".suggest-widget .focused", { hasText: "tabulate" });
  await editor.press("Control+Space", suggestion);
  await editor.screenshot("completion");
  await keyboard.press("Enter");
  await editor.line("val _ = List.tabulate").waitFor();

  await editor.goTo(1, 6);
  const name = editor.page.locator(".rename-box input");
  await editor.press("F2", name);
  await name.fill("twice");
  await keyboard.press("Enter");
  await editor.line("val _ = twice 2").waitFor();
});

scenario("a value is found by its type", { files: { "main.sml": "val _ = " } }, async (editor) => {
  const { page } = editor;
  const search = async (query: string): Promise<void> => {
    await editor.command("smelt: Search by Type");
    await page.getByPlaceholder("'a list -> int").fill(query);
    await page.keyboard.press("Enter");
  };
  await editor.status("smelt: single file").waitFor();
  await editor.goTo(1, 9);
  await search("nowhere -> int");
  await editor.notification("nowhere").waitFor();

  await search("'a list -> int");
  await page.locator(".quick-input-list .focused", { hasText: "length" }).waitFor();
  await editor.screenshot("search");
  await page.keyboard.press("Enter");
  await editor.line("val _ = length").waitFor();
});

const PARTIAL = { files: { "main.sml": "datatype t = A | B\nfun go A = true\n" } };

scenario("the first hole is selected on a slow machine too", PARTIAL, async (editor) => {
  await editor.squiggle("warning").waitFor();
  await editor.goTo(2, 6);
  const action = await editor.offered("Add the missing clauses");
  await action.hover({ force: true });
  const browser = await editor.page.context().newCDPSession(editor.page);
  await browser.send("Emulation.setCPUThrottlingRate", { rate: 10 });
  await editor.page.keyboard.press("Enter");
  await editor.status("(1 selected)").waitFor();
});
