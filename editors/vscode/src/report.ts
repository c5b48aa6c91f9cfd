import * as path from "node:path";
import * as vscode from "vscode";
import { layOutGraphs } from "./graphs";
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
  const saved = await vscode.window.withProgress(
    {
      location: vscode.ProgressLocation.Notification,
      title: "Writing the report",
      cancellable: true,
    },
    async (_progress, token) => {
      try {
        const { text } = await server.execute<{ text: string }>(
          "lookahead.report",
          document,
          {},
          token,
        );
        await vscode.workspace.fs.writeFile(target, Buffer.from(await layOutGraphs(text)));
        return true;
      } catch (error) {
        if (token.isCancellationRequested) return false;
        throw error;
      }
    },
  );
  if (!saved) return;
  const offers = vscode.env.remoteName === undefined ? ["Open in Browser"] : [];
  if (
    await vscode.window.showInformationMessage(`Saved ${path.basename(target.path)}.`, ...offers)
  ) {
    await vscode.env.openExternal(target);
  }
}
