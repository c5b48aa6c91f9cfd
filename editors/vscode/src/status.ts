import * as vscode from "vscode";
import { isGrammar } from "./languages";
import type { Server } from "./server";
import { parserTitle } from "./target";

/** Shows the active grammar's dialect, target parsers and conflicts. */
export function showStatus(server: Server): vscode.Disposable {
  const item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Right, 101);
  item.name = "Lookahead";

  const update = () => {
    // While the panel has the focus, no text editor is active.
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const document =
      activeTextEditor?.document ??
      visibleTextEditors.map((editor) => editor.document).find(isGrammar);
    if (!document || !isGrammar(document)) {
      item.hide();
      return;
    }
    const status = server.statusOf(document);
    if (status) {
      const { dialect, parsers, conflicts } = status;
      const count = `${String(conflicts || "no")} conflict${conflicts === 1 ? "" : "s"}`;
      const icon = conflicts > 0 ? "$(warning)" : "$(check)";
      item.text = `${icon} ${dialect} · ${parsers.map(parserTitle).join(", ")} · ${count}`;
      item.tooltip = "Lookahead: choose the target parser";
      item.command = "lookahead.chooseParser";
    } else {
      item.text = server.failure ? "$(error) Lookahead" : "$(loading~spin) Lookahead";
      item.tooltip = server.failure ?? "Lookahead is reading the grammar";
      item.command = server.failure ? "lookahead.restart" : "lookahead.showLog";
    }
    item.show();
  };

  update();
  return vscode.Disposable.from(
    item,
    server.onDidChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.window.onDidChangeVisibleTextEditors(update),
  );
}
