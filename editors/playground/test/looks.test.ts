import assert from "node:assert/strict";
import { eventually, scenario, type Visitor } from "./visitor.ts";

const [LIGHT, DARK] = ["rgb(255, 255, 255)", "rgb(27, 29, 34)"];

async function hasBackground(visitor: Visitor, colour: string): Promise<void> {
  await visitor.explains("#heading", /is needed/);
  for (const body of [visitor.find("body"), visitor.explanation.locator("body")]) {
    await eventually(() => body.evaluate((it) => getComputedStyle(it).backgroundColor), colour);
  }
}

scenario(
  "the page and its explanation follow the system's colours, or the address's",
  async (visitor) => {
    await visitor.visit();
    await hasBackground(visitor, LIGHT);
    await visitor.page.emulateMedia({ colorScheme: "dark" });
    await hasBackground(visitor, DARK);
    await visitor.sees(".result", /passed/);
    await visitor.screenshot("dark");
    await visitor.press("F8");
    await visitor.sees(".hover", /declared here/);
    await visitor.screenshot("dark hover");
    await visitor.visit("?theme=light");
    await hasBackground(visitor, LIGHT);
  },
);

scenario(
  "all of it fits a phone, and works by touch",
  async (visitor) => {
    async function fits(selector: string): Promise<void> {
      const outside = await visitor.find(selector).evaluateAll((all) =>
        all
          .filter((it) => {
            const { left, right, bottom } = it.getBoundingClientRect();
            return left < 0 || right > 360 || bottom > 740 || it.scrollWidth > it.clientWidth + 1;
          })
          .map((it) => `${it.tagName} #${it.id}`),
      );
      assert.deepEqual(outside, []);
    }
    await visitor.visit();
    await visitor.explains("#heading", /is needed/);
    await visitor.sees(".result", /passed/);
    await fits("html, header button, footer > *, .cm-scroller, #problems, aside");
    await visitor.screenshot("phone");

    await visitor.find(".problem.error").tap();
    await visitor.find("#actions").tap();
    await visitor.sees(".menu", /Change to count xs.*Rename/);
    await fits(".menu");
    await visitor.screenshot("phone actions");
    await visitor.find(".menu .likely").tap();
    await visitor.sees("#summary", ["No problems"]);

    await visitor.page.emulateMedia({ colorScheme: "dark" });
    await visitor.find("#programs").tap();
    await fits("dialog[open]");
    await visitor.screenshot("phone programs");
    await visitor.find(".choice").getByText("A first program").tap();
    await visitor.hasText(/factorial/);
    await visitor.find("#run").tap();
    await visitor.sees("#printed", /^Hello, world!/);
    await visitor.checked();
    await visitor.screenshot("phone dark");
  },
  { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true, deviceScaleFactor: 2 },
);

scenario("the keyboard reaches every part, and leaves the editor", async (visitor) => {
  await visitor.visit();
  await visitor.explains("#heading", /is needed/);
  await visitor.sees("#problems .likely", /Change/);
  const text = await visitor.text();
  await visitor.focusIsOn(".cm-content");
  await visitor.press("Escape", "Tab");
  await visitor.focusIsOn("#problems .place");
  await visitor.press("Tab", "Tab");
  await visitor.focusIsOn("#problems .likely");
  await visitor.press("Tab", "Tab", "Tab", "ArrowRight");
  await visitor.focusIsOn("#output-tab[aria-selected=true]");
  await visitor.press("ArrowLeft", "Tab");
  await visitor.focusIsOn("#views button");
  assert.equal(await visitor.text(), text);

  await visitor.goTo("fun sum");
  await visitor.press("Control+.");
  await visitor.focusIsOn(".menu button:first-child");
  await visitor.press("ArrowUp");
  await visitor.focusIsOn(".menu button:last-child");
  await visitor.press("Escape");
  await visitor.sees(".menu", []);
  await visitor.press("Escape");
  for (const id of ["share", "save", "open", "actions", "explain", "run", "name", "programs"]) {
    await visitor.press("Shift+Tab");
    await visitor.focusIsOn(`#${id}`);
  }
  await visitor.press("Enter", "Tab", "Tab", "Enter");
  await visitor.hasText(/factorial/);
  await visitor.focusIsOn(".cm-content");
});
