import { scenario } from "./editor.ts";

const files = {
  "main.sml": "val size = length [1]\n",
  "app.mlb": "main.sml\n",
  ".vscode/settings.json": JSON.stringify({ "smelt.server.path": "/no/such/smelt" }),
};

scenario("a missing server is reported until it is set", { files }, async (editor) => {
  const report = editor.notification("smelt.server.path does not name a program");
  await report.waitFor();
  await editor.status("smelt: stopped").waitFor();

  await editor.command("Notifications: Clear All Notifications");
  await report.waitFor({ state: "detached" });
  await editor.command("smelt: Restart Server");
  await report.waitFor();

  editor.configure({ "smelt.server.path": "" });
  await editor.status("smelt: app.mlb").waitFor();
  await editor.line("val size: int =").waitFor();
});

scenario(
  "an untrusted workspace is checked but cannot choose the server",
  { files, untrusted: true },
  async (editor) => {
    await editor.status("Restricted Mode").waitFor();
    await editor.status("smelt: app.mlb").waitFor();
  },
);
