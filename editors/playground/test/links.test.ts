import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { eventually, linkTo, scenario } from "./visitor.ts";

// Links like this one are in lecture notes. It must open in every later release, so never change it.
const VERSION_1 =
  "#v=1&name=week+3&view=eval&at=3.5-3.5&step=2&into=map&code=eJzT0FI4t1tBS5MrrTRPITMvWSFPwRaItRUMucoScxQSc3KA_NzEArBctKGOglEsFwCM_w59";

scenario("a link of version 1 opens", async (visitor) => {
  await visitor.visit(VERSION_1);
  await visitor.hasText("(* λ *)\nfun inc n = n + 1\nval all = map inc [1, 2]\n");
  assert.equal(await visitor.find("#name").inputValue(), "week 3");
  await visitor.explains("#count", /^Step 2 of/);
  await visitor.explains("#note", /the definition of inc/);
  await visitor.visit("#example=occurs-check");
  await visitor.hasText(/val self = fn x => x x/);
});

scenario(
  "Share brings the program and the open explanation to another tab",
  async (visitor) => {
    await visitor.open("");
    await visitor.type('val face = "😀" val f = fn g => g (g 1)');
    await visitor.press("Control+e");
    await visitor.explains("#heading", /int/);
    await visitor.find("#views [value=w]").click();
    await visitor.explains("#count", /^Step 1 of/);
    await visitor.focusIsInExplanation();
    await visitor.press("End");
    await visitor.explains("#count", /^Step (\d+) of \1$/);
    const step = await visitor.explanation.locator("#note").innerText();
    await visitor.marksStep();
    await visitor.click("Share");
    await visitor.sees("#copied", ["The link is copied."]);
    await visitor.screenshot("share");
    const link = await visitor.page.evaluate(() => navigator.clipboard.readText());

    const reader = await visitor.inNewTab();
    await reader.page.goto(link);
    await reader.hasText(await visitor.text());
    await reader.sees(
      "#views [aria-pressed=true]",
      await visitor.find("#views [value=w]").allTextContents(),
    );
    await eventually(() => reader.explanation.locator("#note").innerText(), step);
    await reader.marksStep();
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

scenario(
  "a damaged or oversized link gets a clear message, and the work stays",
  async (visitor) => {
    await visitor.open("");
    await visitor.type("val mine = 1");
    await visitor.sees("#kept", ["Kept in this browser"]);
    const good = linkTo("val theirs = 2");
    const links: [string, RegExp][] = [
      [good.slice(0, -3), /damaged: its program is cut short or altered/],
      ["#%%%", /damaged: it has no version/],
      [good.replace(/code=(....)./, "code=$1A"), /cut short or altered/],
      [good.replace("v=1", "v=2"), /format 2, and needs a newer playground/],
      ["#v=1&code=*", /cut short or altered/],
      [linkTo(Buffer.from([0xff, 0xfe])), /not text in UTF-8/],
      [linkTo("val x = 1", "&view=why&at=9.1-9.2"), /about no place in its program/],
      [linkTo("val x = 1", "&view=why&at=1.5&step=0"), /its step is not a number/],
      [linkTo(" ".repeat(50_000_000)), /program in this link is too large/],
      [`#v=1&code=${"A".repeat(100_000)}`, /link is too long/],
      ["#example=none", /example that the playground does not have/],
    ];
    for (const [link, message] of links) {
      await visitor.visit(link);
      await visitor.sees("#notice", message);
      await visitor.hasText("val mine = 1");
    }
    await visitor.screenshot("damaged link");

    await visitor.visit(linkTo("val x = 1", "&view=other&at=1.5&later=field"));
    await visitor.sees("#notice", /There is no view other/);
    await visitor.hasText("val x = 1");

    const noise = `(* ${randomBytes(90_000).toString("base64").replace(/.{80}/g, "$&\n")} *)`;
    await visitor
      .find("#file")
      .setInputFiles({ name: "big.sml", mimeType: "text/plain", buffer: Buffer.from(noise) });
    await visitor.hasText(/^\(\* /);
    await visitor.click("Share");
    await visitor.sees("#notice", /too large for a link. Save the program/);
  },
);

scenario("text from a program or a link stays text", async (visitor) => {
  const markup = "<img src=x onerror=alert(1)></script><b>[a](b)";
  const text = `(* ${markup} *)\nval s = "${markup}"\nval () = print s\nval n = 1 + "${markup}"`;
  const literally = /<img src=x onerror=alert\(1\)><\/script><b>\[a\]\(b\)/;
  const hasNoMarkup = async () => {
    assert.equal(await visitor.find("img[src=x], b, main a").count(), 0);
  };
  await visitor.page.setViewportSize({ width: 1800, height: 720 });
  await visitor.visit(linkTo(text, `&name=${encodeURIComponent(markup)}&view=why&at=2.5`));
  await visitor.explains("#source", literally);
  assert.equal(await visitor.explanation.locator("img, b").count(), 0);
  await visitor.sees(".result", /<img src=x/);
  await visitor.sees("#problems", /1 \+|string/);
  await visitor.goTo("s =");
  await visitor.press("Control+i");
  await visitor.sees(".hover", literally);
  await hasNoMarkup();

  await visitor.press("Control+End", "Shift+Home", "Delete", "Control+Enter");
  await visitor.sees("#printed", [markup]);
  await visitor.click("Programs");
  await visitor.sees("#stored strong", [markup]);
  await hasNoMarkup();
});
