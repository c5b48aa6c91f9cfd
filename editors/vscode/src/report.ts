import * as path from "node:path";
import * as vscode from "vscode";
import { layOutGraphs } from "./graphs";
import { withProgress } from "./progress";
import type { Server } from "./server";

export async function saveReport(server: Server, document: vscode.TextDocument): Promise<void> {
  const target = await vscode.window.showSaveDialog({
    title: "Save Report",
    filters: { HTML: ["html"] },
    defaultUri: document.isUntitled
      ? undefined
      : document.uri.with({ path: `${document.uri.path}.html` }),
  });
  if (!target) return;
  const saved = await withProgress("Writing the report", async (work) => {
    const { text } = await server.execute<{ text: string }>("lookahead.report", document, {}, work);
    await vscode.workspace.fs.writeFile(target, Buffer.from(await layOutGraphs(text)));
    return true;
  });
  if (!saved) return;
  const offers = vscode.env.remoteName === undefined ? ["Open in Browser"] : [];
  if (
    await vscode.window.showInformationMessage(`Saved ${path.basename(target.path)}.`, ...offers)
  ) {
    await vscode.env.openExternal(target);
  }
}
