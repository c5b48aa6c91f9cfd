import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";
import { grammarLanguages, grammarSchemes } from "./languages";
import { locateServer } from "./locate";
import { linkToManual } from "./manual";
import type { Work } from "./progress";

/** The parameters of `lookahead/status`. */
export interface Status {
  uri: string;
  dialect: string;
  parsers: string[];
  conflicts: number;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** With the document's language, so that a setting under "[yacc]" holds for Yacc alone. */
function settingsFor({ scopeUri, section }: lsp.ConfigurationItem): unknown {
  const uri = scopeUri === undefined ? undefined : vscode.Uri.parse(scopeUri);
  const document = vscode.workspace.textDocuments.find(
    (open) => open.uri.toString() === uri?.toString(),
  );
  return (
    vscode.workspace.getConfiguration(undefined, document ?? uri).get(section ?? "lookahead") ??
    null
  );
}

const middleware: lsp.Middleware = {
  workspace: { configuration: ({ items }) => items.map(settingsFor) },
  handleDiagnostics: (uri, diagnostics, next) => next(uri, linkToManual(diagnostics)),
  provideDiagnostics: async (document, previous, token, next) => {
    const report = await next(document, previous, token);
    if (report && "items" in report) linkToManual(report.items);
    return report;
  },
};

/** The server sends only those code lenses whose commands are listed here. */
const lensCommands: lsp.StaticFeature = {
  fillClientCapabilities(capabilities) {
    const commands = ["lookahead.showPanel", "lookahead.showReferences"];
    capabilities.experimental = { commands: { commands } };
  },
  initialize: () => undefined,
  getState: () => ({ kind: "static" }),
  clear: () => undefined,
};

/** The language server's process, across restarts. */
export class Server {
  readonly log = vscode.window.createOutputChannel("Lookahead");
  private readonly statuses = new Map<string, Status>();
  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when a file has been analysed, and when the server starts or stops. */
  readonly onDidChange = this.changed.event;
  /** Why the server is not running, if it failed. */
  failure: string | undefined;
  private client: lsp.LanguageClient | undefined;
  private started = Promise.resolve();

  constructor(private readonly extensionPath: string) {}

  statusOf(document: vscode.TextDocument): Status | undefined {
    return this.statuses.get(document.uri.toString());
  }

  /** Restarts queue up, so that there are never two processes. */
  restart(): Promise<void> {
    this.started = this.started.then(async () => {
      await this.stop();
      await this.start().catch((error: unknown) => void this.reportFailure(error));
      this.changed.fire();
    });
    return this.started;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    this.statuses.clear();
    await client?.dispose().catch((error: unknown) => this.log.appendLine(messageOf(error)));
  }

  /** Makes the server ask for its settings again. */
  async settingsChanged(): Promise<void> {
    await this.started;
    if (!this.client?.isRunning()) return;
    await this.client.sendNotification(lsp.DidChangeConfigurationNotification.type, {
      settings: null,
    });
  }

  /** Runs one of the server's commands on a document. */
  async execute<Result>(
    command: string,
    document: vscode.TextDocument,
    options: object = {},
    { token, report }: Partial<Work> = {},
  ): Promise<Result> {
    await this.started;
    const client = this.runningClient();
    const params = { command, arguments: [{ uri: document.uri.toString(), ...options }] };
    // With no token of ours, the server's progress goes to the status bar.
    const workDoneToken = report && randomUUID();
    const listener =
      workDoneToken &&
      client.onProgress(lsp.WorkDoneProgress.type, workDoneToken, ({ message }) => report(message));
    try {
      const { type } = lsp.ExecuteCommandRequest;
      return (await client.sendRequest(type, { ...params, workDoneToken }, token)) as Result;
    } finally {
      listener?.dispose();
    }
  }

  /** Applies an edit that the server made for this version, unless the text has moved on. */
  async applyEdit(
    edit: lsp.WorkspaceEdit,
    document: vscode.TextDocument,
    version: number,
  ): Promise<boolean> {
    await this.started;
    const converted = await this.runningClient().protocol2CodeConverter.asWorkspaceEdit(edit);
    const isCurrent = !document.isClosed && document.version === version;
    return isCurrent && vscode.workspace.applyEdit(converted);
  }

  private runningClient(): lsp.LanguageClient {
    if (!this.client?.isRunning()) throw new Error(this.failure ?? "The server is not running.");
    return this.client;
  }

  private async start(): Promise<void> {
    this.failure = undefined;
    const command = locateServer(this.extensionPath);
    this.log.appendLine(`Starting ${command}`);
    const client = new lsp.LanguageClient(
      "lookahead",
      "Lookahead",
      { command, args: ["serve", "--stdio"] },
      {
        documentSelector: grammarSchemes.flatMap((scheme) =>
          grammarLanguages.map((language) => ({ scheme, language })),
        ),
        outputChannel: this.log,
        revealOutputChannelOn: lsp.RevealOutputChannelOn.Never,
        middleware,
      },
    );
    client.registerFeature(lensCommands);
    client.onNotification("lookahead/status", (status: Status) => {
      // A server that is being stopped still finishes its checks.
      if (client !== this.client) return;
      this.statuses.set(vscode.Uri.parse(status.uri).toString(), status);
      this.changed.fire();
    });
    // After a crash the client starts the server again at once, until it gives up.
    client.onDidChangeState(({ newState }) => {
      if (client !== this.client) return;
      this.statuses.clear();
      this.failure =
        newState === lsp.State.Stopped
          ? "Lookahead's server has crashed. Use the command Restart Server."
          : undefined;
      this.changed.fire();
    });
    this.client = client;
    // If the process ends early, `start` may never settle, and would hold up every restart.
    await new Promise<void>((resolve, reject) => {
      client.onDidChangeState(({ newState }) => {
        if (newState === lsp.State.Stopped) reject(new Error(`"${command}" ended at once.`));
      });
      client.start().then(resolve, reject);
    });
  }

  private async reportFailure(error: unknown): Promise<void> {
    this.failure = `Lookahead cannot start its server: ${messageOf(error)}`;
    this.log.appendLine(this.failure);
    const choice = await vscode.window.showErrorMessage(this.failure, "Open Setting", "Try Again");
    if (choice === "Try Again") await this.restart();
    if (choice === "Open Setting") {
      await vscode.commands.executeCommand(
        "workbench.action.openSettings",
        "lookahead.server.path",
      );
    }
  }
}
