import * as path from "node:path";
import * as vscode from "vscode";
import type { WorkspaceEdit } from "vscode-languageclient";
import type { FromRepair, Repair } from "./messages";
import { repairPage } from "./page";
import { withProgress } from "./progress";
import type { Server } from "./server";

/** Shows the repair beside the grammar, until the user decides or closes it. */
function confirm(repair: Repair, name: string, dist: vscode.Uri): Promise<boolean> {
  const view = vscode.window.createWebviewPanel(
    "lookahead.repair",
    `Fix All: ${name}`,
    vscode.ViewColumn.Beside,
    { enableScripts: true, enableFindWidget: true, localResourceRoots: [dist] },
  );
  view.webview.html = repairPage(view.webview, dist);
  return new Promise((resolve) => {
    view.onDidDispose(() => resolve(false));
    view.webview.onDidReceiveMessage((message: FromRepair) => {
      if (message.kind === "ready") {
        void view.webview.postMessage(repair);
        return;
      }
      resolve(message.kind === "apply");
      view.dispose();
    });
  });
}

export async function fixAll(
  server: Server,
  document: vscode.TextDocument,
  dist: vscode.Uri,
): Promise<void> {
  const { version } = document;
  const name = path.basename(document.fileName);
  const repair = await withProgress("Looking for fixes", (work) =>
    server.execute<Repair & { edit: WorkspaceEdit }>("lookahead.fix", document, {}, work),
  );
  if (!repair) return;
  if (repair.steps.length === 0 && repair.remaining.length === 0) {
    void vscode.window.showInformationMessage(`${name} has no conflicts to fix.`);
    return;
  }
  if (!(await confirm(repair, name, dist))) return;
  if (!(await server.applyEdit(repair.edit, document, version))) {
    throw new Error(`Nothing was applied, because ${name} has changed. Run the command again.`);
  }
}
