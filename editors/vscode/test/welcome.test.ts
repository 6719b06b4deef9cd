import { scenario } from "./scenario.ts";

// The pictures in `media` are cut from this scenario's screenshots.
scenario("the walkthrough can be followed", { files: {} }, async (editor) => {
  const { page } = editor;
  await page.setViewportSize({ width: 1400, height: 800 });
  await editor.command("View: Close Primary Side Bar");
  const offer = page.locator(".quick-input-list").getByText("Get started with Standard ML");
  await editor.commandUntil("Welcome: Open Walkthrough", offer);
  await offer.click();
  await editor.picture(page.locator(".getting-started-media img"));
  await editor.screenshot("walkthrough");

  const lines: string[] = [];
  /** Opens a step, and adds the line that it gives, which is then drawn as `shown`. */
  const follow = async (title: string, shown: string): Promise<void> => {
    const step = page.locator(".getting-started-step", { hasText: title });
    await step.locator(".step-title").click();
    lines.push(`${(await step.locator("code").first().textContent()) ?? ""}\n`);
    await editor.replace(lines.join(""), editor.line(shown));
  };
  await page.getByRole("button", { name: "New Standard ML File", exact: true }).click();
  await editor.ready();
  await follow("Write a function", "fun square");
  await editor.line("fun square (x: int): int =").waitFor();
  await editor.screenshot("walkthrough write");

  await follow("Point at a name", "val squares");
  await editor.line("val squares: int list =").waitFor();
  await editor.hover("map", "(int -> int) -> int list -> int list");
  await editor.screenshot("walkthrough hover");

  await follow("Fix a mistake", "val count");
  await editor.squiggle("error").waitFor();
  await editor.ready();
  await editor.goTo(3, 15);
  await editor.offered("`length`");
  await editor.screenshot("walkthrough fix");
  await editor.codeAction("`length`");
  await editor.line("val count: int = length squares").waitFor();

  await editor.command("smelt: Run File");
  await editor.terminal("val count = 3").waitFor();
  await editor.screenshot("walkthrough run");
});

scenario("the extension's page shows its icon and text", { files: {} }, async (editor) => {
  const { page } = editor;
  await editor.command("Extensions: Show Installed Extensions");
  await page.locator(".extension-list-item", { hasText: "smelt: Standard ML" }).first().click();
  await editor.picture(page.locator(".extension-editor img.icon[src*='icon.png']"));
  const text = page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  await text.getByRole("heading", { name: "Run code and tests" }).waitFor();
  for (const image of await text.locator("img").all()) await editor.picture(image);
  await editor.screenshot("page");
});
