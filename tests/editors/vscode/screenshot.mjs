// Usage: node tests/editors/vscode/screenshot.mjs LOOKAHEAD.vsix
// Takes docs/images/vscode.png, after tests/editors/vscode/setup.
import * as fs from "node:fs";
import * as path from "node:path";
import { Workbench } from "./workbench.mjs";

const repository = path.join(import.meta.dirname, "../../..");
const name = "statements.y";
const code = new Workbench();
try {
  await code.start({
    vsix: path.resolve(process.argv[2]),
    files: { [name]: fs.readFileSync(path.join(repository, "examples", name)) },
    settings: { "security.workspace.trust.enabled": false, "breadcrumbs.enabled": false },
    view: { viewport: { width: 1400, height: 1000 }, colorScheme: "dark" },
  });
  await code.open(name);
  await code.command("Lookahead: Show Conflicts");
  await code.command("View: Toggle Primary Side Bar Visibility");
  await code.panel.locator(".fix[open] button").first().waitFor();
  // A tooltip stays until the mouse is somewhere else in the page.
  await code.page.mouse.click(400, 600);
  await code.page.locator(".workbench-hover").waitFor({ state: "hidden" });
  await code.page.screenshot({ path: path.join(repository, "docs/images/vscode.png") });
} finally {
  await code.stop();
}
