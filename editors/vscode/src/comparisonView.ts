import * as path from "node:path";
import * as vscode from "vscode";
import { compareWithLastCommit } from "./compare";
import { rowsOf, type Row } from "./comparisonRows";
import type { Panel } from "./panel";
import { withProgress } from "./progress";
import type { Server } from "./server";

/** The tree that shows the latest comparison, until the next one. */
export class ComparisonView implements vscode.TreeDataProvider<Row> {
  private static readonly id = "lookahead.comparison";

  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView(ComparisonView.id, {
    treeDataProvider: this,
  });
  private shown: { document: vscode.TextDocument; version: number; rows: Row[] } | undefined;
  private latestRequest = 0;

  constructor(
    private readonly server: Server,
    private readonly panel: Panel,
    context: vscode.ExtensionContext,
  ) {
    context.subscriptions.push(
      this.view,
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document === this.shown?.document) this.describe();
      }),
    );
  }

  async compare(document: vscode.TextDocument): Promise<void> {
    const request = ++this.latestRequest;
    const { version } = document;
    const result = await withProgress("Comparing with the last commit", (work) =>
      compareWithLastCommit(this.server, document, work),
    );
    if (!result || request !== this.latestRequest) return;
    this.shown = { document, version, rows: rowsOf(result) };
    this.describe();
    this.changed.fire(undefined);
    await vscode.commands.executeCommand("setContext", "lookahead.hasComparison", true);
    await vscode.commands.executeCommand(`${ComparisonView.id}.focus`);
  }

  async compareAgain(): Promise<void> {
    if (this.shown)
      await this.compare(await vscode.workspace.openTextDocument(this.shown.document.uri));
  }

  async activate({ range, trial }: Row): Promise<void> {
    if (!this.shown) return;
    // The grammar may have been closed since.
    const document = await vscode.workspace.openTextDocument(this.shown.document.uri);
    const selection =
      range &&
      new vscode.Range(
        range.start.line,
        range.start.character,
        range.end.line,
        range.end.character,
      );
    await this.panel.reveal(document, { selection, preserveFocus: true });
    if (trial) this.panel.show(document, "try", trial.rule, trial.input);
  }

  getChildren(row?: Row): Row[] | undefined {
    return row ? row.children : this.shown?.rows;
  }

  getTreeItem(row: Row): vscode.TreeItem {
    const { Expanded, None } = vscode.TreeItemCollapsibleState;
    const item = new vscode.TreeItem(row.label, row.children ? Expanded : None);
    if (row.range ?? row.trial) {
      item.command = { command: "lookahead.activateRow", title: "Show", arguments: [row] };
    }
    const { description, tooltip, iconPath } = row;
    return Object.assign(item, { description, tooltip, iconPath });
  }

  private describe(): void {
    if (!this.shown) return;
    const { document, version } = this.shown;
    const warning = document.version === version ? "" : " It has been edited since.";
    this.view.message = `${path.basename(document.fileName)}, compared with the last commit.${warning}`;
  }
}
