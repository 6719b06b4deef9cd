import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { eventually, linkTo, scenario, type Visitor } from "./visitor.ts";

// Browsers hold values like this one. It must open in every later release, so never change it.
const VERSION_1 = {
  key: "smelt.program.1234-5678",
  value: String.raw`{"version":1,"name":"week 3","text":"val answer = 6 * 7\n","edited":1798761600000}`,
};

async function keptTexts({ page }: Visitor): Promise<string[]> {
  const values = await page.evaluate(() => Object.values(localStorage) as string[]);
  return values.map((value) => (JSON.parse(value) as { text: string }).text).sort();
}

scenario("work of version 1 opens, and what cannot be read is left alone", async (visitor) => {
  const others = { "smelt.program.newer": '{"version":2,"files":[]}', "smelt.program.broken": "{" };
  await visitor.visit();
  await visitor.page.evaluate((all) => Object.assign(localStorage, all), {
    ...others,
    [VERSION_1.key]: VERSION_1.value,
  });
  await visitor.page.reload();
  await visitor.sees(".result", ["= 42"]);
  assert.equal(await visitor.find("#name").inputValue(), "week 3");
  await visitor.type(" ");
  await visitor.click("Programs");
  await visitor.sees("#stored li", /^week 3.*2 more cannot be read/);
  const { [VERSION_1.key]: written, ...rest } = await visitor.page.evaluate(() =>
    Object.fromEntries(Object.entries<string>(localStorage)),
  );
  assert.match(
    written ?? "",
    /^\{"version":1,"name":"week 3","text":" val answer = 6 \* 7\\n","edited":\d+\}$/,
  );
  assert.deepEqual(rest, others);
});

scenario("work outlasts a reload, a link and an example", async (visitor) => {
  await visitor.visit();
  await visitor.click("Programs");
  await visitor.click("New program");
  await visitor.type("val mine = 1");
  await visitor.page.reload();
  await visitor.hasText("val mine = 1");

  await visitor.visit(linkTo("val theirs = 2", "&name=linked"));
  await visitor.hasText("val theirs = 2");
  await visitor.goTo("2");
  await visitor.type("4");
  await visitor.page.reload();
  await visitor.hasText("val theirs = 42");

  await visitor.click("Programs");
  await visitor.click(/^Modules/);
  await visitor.hasText(/signature STACK/);
  await visitor.press("Control+z");
  assert.deepEqual(await keptTexts(visitor), ["val mine = 1", "val theirs = 42"]);
  await visitor.page.goBack();
  await visitor.hasText("val theirs = 42");

  await visitor.click("Programs");
  await visitor.sees("#stored strong", ["linked", "untitled"]);
  await visitor.screenshot("programs");
  visitor.page.once("dialog", (dialog) => void dialog.accept());
  await visitor.click("Delete linked");
  await visitor.click(/^untitled/);
  await visitor.hasText("val mine = 1");
  assert.deepEqual(await keptTexts(visitor), ["val mine = 1"]);
});

scenario("two tabs that edit one program lose nothing", async (visitor) => {
  await visitor.open("");
  await visitor.type("val n = 1");
  await visitor.sees("#kept", ["Kept in this browser"]);
  const other = await visitor.inNewTab();
  await other.visit();
  await other.press("End", "2");
  await eventually(() => keptTexts(visitor), ["val n = 12"]);
  await visitor.page.bringToFront();
  await visitor.press("3");
  await visitor.sees("#notice", /changed in another tab/);
  assert.deepEqual(await keptTexts(visitor), ["val n = 12", "val n = 13"]);
});

scenario("a full storage is reported, and the program is not left unasked", async (visitor) => {
  await visitor.open("");
  await visitor.page.evaluate(() => {
    for (let size = 1 << 23; size >= 1; size >>= 1) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {
        // A smaller piece may fit.
      }
    }
  });
  await visitor.type("val mine = 1");
  await visitor.sees("#notice", /storage is full or switched off/);
  await visitor.sees("#kept", ["Not kept"]);
  await visitor.click("Programs");
  const question = visitor.page.waitForEvent("dialog").then((dialog) => dialog.dismiss());
  await visitor.click(/^Modules/);
  await question;
  await visitor.sees("#notice", /^Use Save/);
  await visitor.hasText("val mine = 1");
});

scenario("a file is opened and saved", async (visitor) => {
  async function choose(name: string, buffer: Buffer): Promise<void> {
    const chooser = visitor.page.waitForEvent("filechooser");
    await visitor.click("Open");
    await (await chooser).setFiles({ name, mimeType: "application/octet-stream", buffer });
  }
  await visitor.open("");
  await visitor.type("val mine = 1");
  await choose("week.sml", Buffer.from('\ufeffval s = "é"\r\nval n = size s\r\n'));
  await visitor.sees(".result", /= 2$/);
  await visitor.press("Control+End");
  await visitor.type("val m = n");
  const download = visitor.page.waitForEvent("download");
  await visitor.press("Control+s");
  assert.equal((await download).suggestedFilename(), "week.sml");
  const saved = 'val s = "é"\nval n = size s\nval m = n';
  assert.equal(readFileSync(await (await download).path(), "utf8"), saved);

  await choose("picture.png", Buffer.from([0x89, 0x50, 0xff]));
  await visitor.sees("#notice", /“picture.png” is not text in UTF-8/);
  await choose("huge.sml", Buffer.alloc(1_000_001, " "));
  await visitor.sees("#notice", /“huge.sml” is too large/);
  await eventually(() => keptTexts(visitor), ["val mine = 1", saved]);
});
