import assert from "node:assert/strict";
import { test } from "node:test";
import { compilerFolders, pathForCompiler, searchPath, type System } from "../src/folders.ts";

const windows: System = {
  platform: "win32",
  env: {
    PATH: String.raw`C:\Windows;"D:\My Tools";.;bin`,
    ProgramFiles: String.raw`C:\Program Files`,
    "ProgramFiles(x86)": String.raw`C:\Program Files (x86)`,
  },
};
const mac: System = { platform: "darwin", env: { PATH: "/usr/bin::.", SMLNJ_HOME: "relative" } };

test("only the absolute entries of PATH are searched", () => {
  assert.deepEqual(searchPath(windows), [String.raw`C:\Windows`, String.raw`D:\My Tools`]);
  assert.deepEqual(searchPath(mac), ["/usr/bin"]);
});

test("compilers are sought where their installers put them", () => {
  assert.ok(compilerFolders(windows).includes(String.raw`C:\Program Files (x86)\SMLNJ\bin`));
  assert.ok(compilerFolders(windows).includes(String.raw`C:\Program Files\Poly ML`));
  assert.deepEqual(compilerFolders(mac).slice(0, 2), ["/usr/local/smlnj/bin", "/opt/homebrew/bin"]);
});

test("an accent in a user's name stays out of a path on Windows", () => {
  const file = String.raw`C:\Users\Zoë\Temp\run-1.sml`;
  const from = (folder: string): string => pathForCompiler(windows, folder, file);
  assert.equal(from(String.raw`c:\Users\Zoë\hw`), String.raw`..\Temp\run-1.sml`);
  assert.equal(from(String.raw`D:\hw`), file);
  assert.equal(pathForCompiler(windows, "C:\\", "C:\\a.sml"), "C:\\a.sml");
  assert.equal(pathForCompiler(mac, "/Zoë", "/Zoë/a.sml"), "/Zoë/a.sml");
});
