import * as path from "node:path";
import * as vscode from "vscode";
import { LSPErrorCodes, ResponseError } from "vscode-languageclient/node";
import { applyFix, fixesOf } from "./fixes";
import { layOutGraphs } from "./graphs";
import { isGrammar } from "./languages";
import type { Controls, FindingKey, FromPanel, Tab, ToPanel } from "./messages";
import { panelPage } from "./page";
import { messageOf, type Server } from "./server";

/** The result of `lookahead.panel`. */
interface PanelResult {
  html: string;
  stylesheet: string;
  rule: string;
}

/** The side panel. It follows the cursor of the grammar that was active last. */
export class Panel implements vscode.WebviewPanelSerializer {
  static readonly viewType = "lookahead.panel";

  document: vscode.TextDocument | undefined;
  private position = new vscode.Position(0, 0);
  /** A rule that was asked for by name, until the cursor moves. */
  private rule: string | undefined;
  private view: vscode.WebviewPanel | undefined;
  /** Unknown until the page has loaded. */
  private controls: Controls | undefined;
  private firstMessage: ToPanel | undefined;
  private request: vscode.CancellationTokenSource | undefined;
  private readonly dist: vscode.Uri;

  constructor(
    private readonly server: Server,
    context: vscode.ExtensionContext,
  ) {
    this.dist = vscode.Uri.joinPath(context.extensionUri, "dist");
    context.subscriptions.push(
      vscode.window.registerWebviewPanelSerializer(Panel.viewType, this),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      // A document is opened again when its language changes, which may make it a grammar.
      vscode.workspace.onDidOpenTextDocument(() => this.follow(vscode.window.activeTextEditor)),
      vscode.workspace.onDidCloseTextDocument(() => void this.refresh()),
      server.onDidChange(() => void this.refresh()),
    );
    this.follow(vscode.window.activeTextEditor ?? vscode.window.visibleTextEditors[0]);
  }

  show(document: vscode.TextDocument, tab?: Tab, rule?: string, input?: string): void {
    this.document = document;
    this.rule = rule;
    // Only someone who is about to type an input needs the focus.
    const preserveFocus = tab !== "try" || input !== undefined;
    if (this.view) {
      this.view.reveal(undefined, preserveFocus);
    } else {
      const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus };
      const options = { retainContextWhenHidden: true, enableFindWidget: true };
      this.adopt(vscode.window.createWebviewPanel(Panel.viewType, "Lookahead", place, options));
    }
    if (!tab) {
      void this.refresh();
      return;
    }
    const select: ToPanel = { kind: "select", tab, fromRule: rule !== undefined, input };
    if (this.controls) this.post(select);
    else this.firstMessage = select;
  }

  deserializeWebviewPanel(view: vscode.WebviewPanel): Promise<void> {
    if (this.view) view.dispose();
    else this.adopt(view);
    return Promise.resolve();
  }

  private adopt(view: vscode.WebviewPanel): void {
    this.view = view;
    view.webview.options = { enableScripts: true, localResourceRoots: [this.dist] };
    view.webview.html = panelPage(view.webview, this.dist);
    view.webview.onDidReceiveMessage((message: FromPanel) =>
      this.receive(message).catch((error: unknown) =>
        vscode.window.showErrorMessage(messageOf(error)),
      ),
    );
    let wasVisible = view.visible;
    view.onDidChangeViewState(() => {
      if (view.visible && !wasVisible) void this.refresh();
      wasVisible = view.visible;
    });
    view.onDidDispose(() => {
      this.request?.cancel();
      this.view = this.controls = undefined;
    });
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (!editor || !isGrammar(editor.document)) return;
    if (editor.document === this.document && editor.selection.active.isEqual(this.position)) return;
    this.document = editor.document;
    this.position = editor.selection.active;
    this.rule = undefined;
    void this.refresh();
  }

  private post(message: ToPanel): void {
    void this.view?.webview.postMessage(message);
  }

  private async receive(message: FromPanel): Promise<void> {
    if (message.kind === "controls") {
      this.controls = message.controls;
      if (this.firstMessage) this.post(this.firstMessage);
      else void this.refresh();
      this.firstMessage = undefined;
      return;
    }
    const document = this.document;
    if (!document) return;
    switch (message.kind) {
      case "goToRange":
        await this.reveal(document, { selection: parseRange(message.range) });
        break;
      case "goToSymbol": {
        const { symbol } = message;
        const found = await this.server.execute<{ range?: string }>("lookahead.panel", document, {
          symbol,
        });
        if (found.range) await this.reveal(document, { selection: parseRange(found.range) });
        break;
      }
      case "listFixes":
        await this.listFixes(document, message.finding);
        break;
      case "applyFix":
        await applyFix(this.server, document, message.finding, message.fix);
    }
  }

  /** A refresh cancels this, and its content makes the page ask again. */
  private async listFixes(document: vscode.TextDocument, finding: FindingKey): Promise<void> {
    const token = this.request?.token;
    try {
      const fixes = await fixesOf(this.server, document, finding, token);
      if (!token?.isCancellationRequested) this.post({ kind: "fixes", finding, fixes });
    } catch (error) {
      if (token?.isCancellationRequested || isSuperseded(error)) return;
      this.post({ kind: "fixes", finding, fixes: [], failure: messageOf(error) });
    }
  }

  /** Shows a grammar without covering the panel. */
  async reveal(
    document: vscode.TextDocument,
    options: vscode.TextDocumentShowOptions,
  ): Promise<void> {
    const shown = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
    const viewColumn = shown?.viewColumn ?? vscode.ViewColumn.One;
    await vscode.window.showTextDocument(document, { viewColumn, ...options });
  }

  private async refresh(): Promise<void> {
    const { view, controls, document, position, rule } = this;
    this.request?.cancel();
    if (!view?.visible || !controls) return;
    if (!document || document.isClosed) {
      this.post({ kind: "notice", text: "Open a grammar to see it here." });
      return;
    }
    view.title = `Lookahead: ${path.basename(document.fileName)}`;
    this.request = new vscode.CancellationTokenSource();
    const { token } = this.request;
    const { line, character } = position;
    const state = controls.state === "" ? undefined : Number(controls.state);
    const options = { ...controls, state, position: { line, character }, rule };
    let isDone = false;

    const show = async (explain: boolean) => {
      const message = await this.fetch(document, { ...options, explain }, token);
      if (!message || isDone || token.isCancellationRequested) return;
      isDone = explain;
      this.post(message);
    };
    // If the search for examples takes a while, show what is known without them.
    const impatience =
      controls.tab === "conflicts" ? setTimeout(() => void show(false), 300) : undefined;
    await show(true);
    clearTimeout(impatience);
  }

  private async fetch(
    document: vscode.TextDocument,
    options: { tab: Tab; explain: boolean },
    token: vscode.CancellationToken,
  ): Promise<ToPanel | undefined> {
    try {
      const result = await this.server.execute<PanelResult>("lookahead.panel", document, options, {
        token,
      });
      const html = await layOutGraphs(result.html);
      return { ...result, kind: "content", tab: options.tab, html, busy: !options.explain };
    } catch (error) {
      return isSuperseded(error) ? undefined : { kind: "notice", text: messageOf(error) };
    }
  }
}

/** From "line:character-line:character". */
function parseRange(text: string): vscode.Range {
  const [line = 0, character = 0, endLine = 0, endCharacter = 0] = text.split(/[:-]/).map(Number);
  return new vscode.Range(line, character, endLine, endCharacter);
}

/** The text changed under a request. The next status brings another refresh. */
function isSuperseded(error: unknown): boolean {
  const { ContentModified, RequestCancelled, ServerCancelled } = LSPErrorCodes;
  return (
    error instanceof ResponseError &&
    [ContentModified, RequestCancelled, ServerCancelled].some((code) => code === error.code)
  );
}
