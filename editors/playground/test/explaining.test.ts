import assert from "node:assert/strict";
import { eventually, scenario } from "./visitor.ts";

scenario(
  "the first screen has types, values, tests, and an error with its reason and fix",
  async (visitor) => {
    await visitor.visit();
    await visitor.sees(".function-type", /sum : int list -> int/);
    await visitor.sees(".result", /= 10.*\["c"\].*✓ passed.*not run/);
    await visitor.explains("#heading", /xs is 'a list, but int is needed/);
    await visitor.sees(".mark.found", ["_ :: xs"]);
    await visitor.sees(".mark.needed", ["1 + xs"]);
    await visitor.sees(".mark.conflict", ["xs"]);
    await visitor.sees("#problems .likely", ["Change to count xs"]);
    await visitor.screenshot("first screen");

    await visitor.click("Change to count xs");
    await visitor.sees(".result.passed", ["✓ passed", "✓ passed"]);
    await visitor.explains("#heading.typed", /count|xs/);
    await visitor.sees(".mark.conflict", []);
  },
);

scenario("every view opens beside the code and marks it", async (visitor) => {
  await visitor.open(
    "fun inc n = n + 1\nval pair = let val id = fn x => x in (id 1, map inc [2]) end\n",
  );
  await visitor.goTo("pair");
  await visitor.press("Control+e");
  await visitor.explains("#heading", /pair : int \* int list/);
  await visitor.focusIsInExplanation();

  const views = await visitor
    .find("#views button")
    .evaluateAll((all) => (all as HTMLButtonElement[]).map(({ value, title }) => [value, title]));
  assert.deepEqual(views.map(([name]) => name).sort(), [
    "bidirectional",
    "derivation",
    "equations",
    "eval",
    "explicit",
    "rewrite",
    "w",
    "why",
  ]);
  for (const [name = "", title = ""] of views.filter(([name]) => name !== "why")) {
    await visitor.find(`#views [value=${name}]`).click();
    await eventually(
      () => visitor.explanation.locator("#heading").allTextContents().catch(String),
      [title],
    );
    await visitor.focusIsInExplanation();
    if (name !== "explicit") {
      await visitor.press("ArrowRight", "ArrowRight");
      await visitor.explains("#count", /^Step 3 of/);
    }
    await visitor.marksStep();
    await visitor.screenshot(`view ${name}`);
  }
  await visitor.press("Escape");
  await visitor.focusIsOn(".cm-content");
  await visitor.click("Close the explanation");
  await visitor.sees(".mark", []);
});

scenario("an explanation follows names, calls and edits", async (visitor) => {
  await visitor.open("fun inc n = n + 1\nval all = map inc [2]\n");
  await visitor.goTo("all");
  await visitor.press("Control+i");
  await visitor.click("Why this type?");
  await visitor.explains("#heading", /^all : int list/);
  await visitor.explanation.getByRole("button", { name: "Why inc?" }).click();
  await visitor.explains("#heading", /^inc : int -> int/);

  await visitor.goTo("1\n");
  await visitor.press("ArrowRight");
  await visitor.type(".0");
  await visitor.explains("#heading", /^inc : real -> real/);
  await visitor.sees(".mark", /1\.0/);
  await visitor.focusIsOn(".cm-content");
  await visitor.press("Backspace", "Backspace");

  await visitor.find(".result").getByText("= [3]").waitFor();
  await visitor.press("ArrowDown", "End", "Control+i");
  await visitor.click("Step through");
  await visitor.explanation.getByRole("button", { name: "Step into map" }).click();
  await visitor.explains("#note", /the definition of map/);

  await visitor.goTo("fun");
  await visitor.press("Control+a", "Delete");
  await visitor.find(".stale").waitFor();
  await visitor.sees(".mark", []);
});

scenario("each example teaches what it says", async (visitor) => {
  const lessons: [string, string[], RegExp][] = [
    ["A first program", [], /factorial : int -> int/],
    ["A type error and its reason", ["type-mismatch"], /count is int, but real is needed/],
    ["Let-polymorphism", ["type-mismatch"], /let val id = fn x => x/],
    ["The value restriction", ["value-restriction"], /value restriction|not polymorphic/],
    ["The occurs check", ["infinite-type", "infinite-type"], /occurs in/],
    ["Modules", ["type-mismatch"], /^push : 'a \* 'a list -> 'a list/],
    ["Evaluation, step by step", [], /map double \(append/],
  ];
  await visitor.visit();
  for (const [title, codes, lesson] of lessons) {
    await visitor.click("Programs");
    await visitor.click(new RegExp(`^${title}`));
    await visitor.explains("body > :not(script)", lesson);
    await visitor.checked();
    await visitor.sees("#problems .code", codes);
    await visitor.sees(".result", /=|not run/);
    await visitor.screenshot(`example ${title}`);
  }
});
