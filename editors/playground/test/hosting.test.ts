import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as path from "node:path";
import { SITE } from "./site.ts";
import { eventually, scenario, Visitor } from "./visitor.ts";

const built = (name: string): string => readFileSync(path.join(SITE, name), "utf8");

scenario(
  "the page works offline after one visit, and takes up a new build",
  async (visitor, host) => {
    // Not every server knows the module's media type.
    delete host.mediaTypes[".wasm"];
    await visitor.visit();
    await visitor.find("#offline").waitFor();

    const caches = () => visitor.page.evaluate(() => window.caches.keys());
    const [hash = ""] = /[0-9a-f]{64}/.exec(built("offline.js")) ?? [];
    host.files.set("offline.js", built("offline.js").replace(hash, "newer"));
    host.files.set("index.html", built("index.html").replace("<small>", "<small>Newer "));
    await visitor.page.evaluate(async () => {
      await (await navigator.serviceWorker.ready).update();
    });
    await eventually(caches, [`smelt ${host.address} newer`]);

    host.close();
    await visitor.page.context().setOffline(true);
    await visitor.visit("?theme=dark#example=first-program");
    await visitor.sees("h1 small", /^Newer/);
    await visitor.explains("#heading", /factorial : int -> int/);
    await visitor.click("Run");
    await visitor.sees("#printed", /^Hello, world!/);
  },
);

scenario("a course's page embeds it", async (visitor, host) => {
  await visitor.visit("#example=type-error");
  await visitor.explains("#heading", /real is needed/);
  await visitor.click("Share");
  await visitor.find("#share-dialog").waitFor();
  const frame = await visitor.find("#embedding").inputValue();
  const body = `<body style="max-width: 900px; margin: auto; font-family: serif"><h1>Week 3</h1><p>Mend this.</p>`;
  host.files.set("course.html", `<!doctype html>${body}${frame}`);

  async function enter(site: string): Promise<Visitor> {
    await visitor.page.goto(`${site}course.html`);
    const inner = await (await visitor.find("iframe").elementHandle()).contentFrame();
    assert.ok(inner);
    const student = new Visitor(visitor.page, host.address, inner);
    await student.checked();
    return student;
  }
  let student = await enter(host.address.replace("127.0.0.1", "localhost"));
  await student.explains("#heading", /real is needed/);
  await student.sees("#problems .likely", ["Change to real count"]);
  await visitor.focusIsOn("body");
  assert.deepEqual(await student.find("header button:visible").allInnerTexts(), [
    "Run",
    "Stop",
    "Explain",
    "Actions",
    "Reset",
    "New tab",
  ]);
  await student.screenshot("embedded");
  await student.click("Change to real count");
  await student.hasText(/total \/ real count/);
  await student.click("Run");
  await student.sees("#run-status", ["Finished."]);
  const opened = visitor.page.context().waitForEvent("page");
  await student.click("New tab");
  await new Visitor(await opened, host.address).hasText(/total \/ real count/);
  await visitor.page.bringToFront();

  // A private window, as this is, keeps nothing for a frame from another site. So it asks first.
  visitor.page.on("dialog", (dialog) => void dialog.accept());
  student = await enter(host.address);
  await student.click("Change to real count");
  await student.sees("#kept", ["Kept in this browser"]);
  student = await enter(host.address);
  await student.hasText(/total \/ real count/);
  await student.click("Reset");
  await student.hasText(/total \/ count/);
});

scenario("without the module the page says so, and still keeps the text", async (visitor, host) => {
  host.files.set("smelt.wasm", null);
  await visitor.page.goto(host.address);
  await visitor.sees(
    "#notice",
    /checker could not be loaded \(the server answered 404 for smelt.wasm/,
  );
  await visitor.sees("#summary", ["Not checked"]);
  await visitor.press("Control+a");
  await visitor.type("val mine = 1");
  await visitor.click("Run");
  await visitor.sees("#run-status", /^Not run/);
  await visitor.page.reload();
  await visitor.hasText("val mine = 1");
});

scenario("after a trap the checker starts again, and no text is lost", async (visitor, host) => {
  // No program is known to trap the module, so its worker is made to, on one word.
  const trap = `const encode = TextEncoder.prototype.encode;
    TextEncoder.prototype.encode = function (text) {
      if (text.includes('"text":"%"')) throw new WebAssembly.RuntimeError("unreachable");
      return encode.call(this, text);
    };`;
  host.files.set("worker.js", trap + built("worker.js"));
  await visitor.open('val n = 1 + "one"');
  await visitor.sees("#summary", ["1 error"]);
  await visitor.press("Control+End", "%");
  await visitor.sees("#notice", /smelt stopped checking/);
  await visitor.press("Backspace");
  await visitor.type("\nval m = 6 * 7");
  await visitor.sees(".result", /= 42/);
  await visitor.sees("#summary", ["1 error"]);
  await visitor.hasText('val n = 1 + "one"\nval m = 6 * 7');
});

scenario("the page links to the notices of what is in it", async (visitor) => {
  await visitor.visit();
  await visitor.click("Help");
  await visitor.screenshot("help");
  const texts = await visitor
    .find("#help-dialog a")
    .evaluateAll((links) =>
      Promise.all(
        links.map(async (link) => (await fetch((link as HTMLAnchorElement).href)).text()),
      ),
    );
  assert.ok(texts.every((text) => text.includes("Permission is hereby granted")));
  for (const name of ["@codemirror/view", "@lezer/common", "marked", "style-mod"]) {
    assert.ok(texts.at(-1)?.includes(`\n${name} `), name);
  }
});
