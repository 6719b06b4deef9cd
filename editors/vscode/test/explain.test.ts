import { scenario } from "./editor.ts";

const MAIN = `fun twice f x = f (f x)
val wrong = (fn n => n + 1) "two"
`;

scenario(
  "the stepper marks each step in the code",
  { files: { "main.sml": MAIN }, settings: { "editor.inlayHints.enabled": "off" } },
  async (editor) => {
    const { page } = editor;
    const stepper = page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
    const mark = page.locator('.view-overlays .cdr[class*="TextEditorDecorationType"]').first();

    await page.setViewportSize({ width: 1280, height: 720 });
    await editor.command("View: Toggle Primary Side Bar Visibility");
    await editor.squiggle("error").waitFor();

    await editor.goTo(1, 6);
    await editor.codeAction("Explain this type");
    await stepper.getByText("Step 1 of").waitFor();
    const first = await mark.getAttribute("style");
    for (let step = 2; step <= 5; step++) {
      await stepper.getByRole("button", { name: "Next" }).click();
      await stepper.getByText(`Step ${String(step)} of`).waitFor();
    }
    await mark.and(page.locator(`:not([style="${first ?? ""}"])`)).waitFor();
    await editor.screenshot("stepper");

    await page.getByRole("button", { name: "Choose View" }).click();
    await page
      .locator(".quick-input-list .monaco-list-row", { hasText: "Typing derivation" })
      .click();
    await stepper.getByRole("heading", { name: "Typing derivation" }).waitFor();
    await editor.screenshot("derivation");
    await editor.command("View: Close Editor");
    await mark.waitFor({ state: "detached" });

    await editor.goTo(2, 1);
    await page.keyboard.press("Shift+End");
    await editor.codeAction("Explain this type error");
    await stepper.getByRole("button", { name: "Next" }).press("End");
    await stepper.locator(".is-stuck").waitFor();
    await editor.screenshot("stuck");
  },
);
