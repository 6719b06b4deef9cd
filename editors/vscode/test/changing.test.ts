import { scenario } from "./scenario.ts";

const files = {
  "main.sml": "val box = Box {size = 2}\nfun total n = n + area box * 2\n",
  "p.mlb": "shape.sml\nmain.sml\n",
  "shape.sml":
    "datatype shape = Dot | Box of {size : int}\n" +
    "fun area (Box {size}) = size * size | area _ = 0\n",
};

scenario(
  "a label is renamed, a function extracted, and callers shown",
  { files },
  async (editor) => {
    const { page } = editor;
    await editor.status("p.mlb").waitFor();
    await editor.goTo(1, 17);
    const name = page.locator(".rename-box input");
    await editor.press("F2", name);
    await name.fill("side");
    await page.keyboard.press("Enter");
    await editor.line("{side = 2}").waitFor();

    await editor.codeAction("Extract a function", async () => {
      await editor.goTo(2, 19);
      await page.keyboard.press("Shift+End");
    });
    await editor.line("area box * 2").filter({ hasText: "helper" }).waitFor();

    await editor.goTo(2, 18);
    await editor.command("Calls: Show Call Hierarchy");
    await page.locator(".monaco-list-row", { hasText: "helper" }).waitFor();
    await editor.screenshot("callers");

    await editor.goTo(1, 12);
    await editor.command("smelt: Find Matches on This Datatype");
    await page.locator(".ref-tree .monaco-list-row", { hasText: "fun area" }).waitFor();
    await editor.screenshot("matches");
  },
);

scenario("a project file follows a source that is renamed", { files }, async (editor) => {
  const { page } = editor;
  await editor.status("p.mlb").waitFor();
  await editor.command("File: Reveal Active File in Explorer View");
  const name = page.locator(".explorer-item input");
  await editor.press("F2", name);
  await name.fill("start.sml");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "OK" }).click();
  await page.locator(".tab", { hasText: "start.sml" }).waitFor();
  await editor.open("p.mlb");
  await editor.line("start.sml").waitFor();
});
