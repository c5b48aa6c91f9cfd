import * as vscode from "vscode";
import type { Row } from "./comparisonRows";
import { ComparisonView } from "./comparisonView";
import { fixAll } from "./fixAll";
import { grammarLanguages, isGrammar } from "./languages";
import { openManual } from "./manual";
import type { Tab } from "./messages";
import { Panel } from "./panel";
import { saveReport } from "./report";
import { Server } from "./server";
import { showStatus } from "./status";
import { chooseParser } from "./target";

/** The arguments of the server's code lenses. */
interface PanelLink {
  uri?: string;
  rule?: string;
  tab?: Tab;
}

interface ReferencesLink {
  uri: string;
  position: { line: number; character: number };
}

let running: Server | undefined;

async function showReferences(link: ReferencesLink): Promise<void> {
  const place = [
    vscode.Uri.parse(link.uri),
    new vscode.Position(link.position.line, link.position.character),
  ];
  const locations = await vscode.commands.executeCommand(
    "vscode.executeReferenceProvider",
    ...place,
  );
  await vscode.commands.executeCommand("editor.action.showReferences", ...place, locations);
}

function commandsOf(context: vscode.ExtensionContext, server: Server, panel: Panel) {
  const comparison = new ComparisonView(server, panel, context);
  const current = (): vscode.TextDocument => {
    if (!panel.document || panel.document.isClosed) throw new Error("Open a grammar first.");
    return panel.document;
  };
  return {
    // The button in the editor's title passes a Uri, which has none of a link's fields.
    showPanel: async ({ uri, tab, rule }: PanelLink = {}) =>
      panel.show(
        uri ? await vscode.workspace.openTextDocument(vscode.Uri.parse(uri)) : current(),
        tab,
        rule,
      ),
    showConflicts: () => panel.show(current(), "conflicts"),
    tryInput: () => panel.show(current(), "try"),
    showTables: () => panel.show(current(), "tables"),
    showReferences,
    fixAll: () => fixAll(server, current(), vscode.Uri.joinPath(context.extensionUri, "dist")),
    compare: () => comparison.compare(current()),
    compareAgain: () => comparison.compareAgain(),
    activateRow: (row: Row) => comparison.activate(row),
    saveReport: () => saveReport(server, current()),
    chooseParser: () => chooseParser(server, current()),
    openManual: (code?: string) => openManual(context.extensionUri, code),
    restart: () => server.restart(),
    showLog: () => server.log.show(),
  };
}

export function activate(context: vscode.ExtensionContext): void {
  const server = (running = new Server(context.extensionPath));
  const panel = new Panel(server, context);
  const setContext = (key: string, value: unknown) =>
    vscode.commands.executeCommand("setContext", key, value);
  const noteGrammars = () =>
    setContext("lookahead.isGrammar", vscode.workspace.textDocuments.some(isGrammar));

  context.subscriptions.push(
    server.log,
    showStatus(server),
    ...Object.entries(commandsOf(context, server, panel)).map(([name, run]) =>
      vscode.commands.registerCommand(`lookahead.${name}`, run),
    ),
    vscode.workspace.onDidOpenTextDocument(noteGrammars),
    vscode.workspace.onDidCloseTextDocument(noteGrammars),
    // Granting trust changes the setting too, if the workspace has a value for it.
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("lookahead.server.path")) void server.restart();
      else if (change.affectsConfiguration("lookahead")) void server.settingsChanged();
    }),
  );
  void setContext("lookahead.languages", grammarLanguages);
  void noteGrammars();
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
