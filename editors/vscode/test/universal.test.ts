// What the WebAssembly module does in another way than the program.

import { scenario } from "./scenario.ts";

const project = {
  "main.sml":
    'val whole = Lib.half + Lib.half\nval () = print "héllo\\n"\nval n = List.length [1]\n',
  "lib é/lib.sml": "structure Lib = struct val half = 21 end\n",
  "app.mlb": '$(SML_LIB)/basis/basis.mlb "lib é/lib.sml" main.sml\n',
};

for (const universal of ["node", "web"] as const) {
  const setup = { files: project, universal, settings: { "smelt.run.interpreter": true } };

  scenario(`a project is followed, browsed and run (${universal})`, setup, async (editor) => {
    const { page } = editor;
    await editor.status("smelt: app.mlb").waitFor();
    await editor.label("=\u00a042");
    await editor.command("smelt: Run File");
    await editor.terminal("héllo").waitFor();
    await editor.terminal("val whole = 42 : int").waitFor();
    await editor.screenshot("module run");

    const changed = "structure Lib = struct val half = 0.5 end\n";
    await editor.writeUntil("lib é/lib.sml", changed, editor.line("val whole: real ="));

    await editor.append('fun loop () : unit = loop ()\nval () = (print "looping\\n"; loop ())');
    await editor.command("smelt: Run Selection or Line");
    await editor.terminal("looping").click({ force: true });
    await page.keyboard.press("Control+c");
    await editor.terminal("[stopped]").waitFor();

    await editor.line("val n: int =").click();
    await editor.goTo(3, 16);
    await editor.press("F12", editor.line("val length : 'a list -> int"));
    await editor.hover("length", "'a list -> int", "val length :");
  });
}
