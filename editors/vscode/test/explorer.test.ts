import assert from "node:assert/strict";
import { scenario } from "./scenario.ts";

const files = {
  "p.mlb": "$(SML_LIB)/basis/basis.mlb\none/a.sml\none/b.sml\n",
  "one/a.sml": "val a = nowhere\n",
  "one/b.sml": "val b = 1\n",
};

scenario("a folder is renamed twice under its tabs", { files }, async (editor) => {
  const { page } = editor;
  const item = (name: string) => page.locator(".explorer-item").getByText(name, { exact: true });
  const problems = page.locator(".markers-panel .monaco-list-row");
  await item("one").click();
  for (const name of ["a.sml", "b.sml", "p.mlb"]) await editor.open(name);
  await editor.command("View: Focus Problems");
  await problems.filter({ hasText: "nowhere" }).waitFor();

  for (const [from, to] of [
    ["one", "two"],
    ["two", "three"],
  ] as const) {
    const input = page.locator(".explorer-item input");
    await item(from).click();
    await editor.press("F2", input);
    await input.fill(to);
    await input.press("Enter");
    await page.getByRole("button", { name: "OK" }).click();
    await item(to).waitFor();
    await editor.line(`${to}/a.sml`).waitFor();
  }
  await problems
    .filter({ has: page.locator(".label-description", { hasText: "three" }) })
    .waitFor();
  const gone = problems.filter({ has: page.locator(".label-description", { hasText: /one|two/ }) });
  await gone.first().waitFor({ state: "detached" });
  await editor.screenshot("renamed folder");
  assert.equal(await gone.count(), 0);
});
