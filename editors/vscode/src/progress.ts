import * as vscode from "vscode";

export interface Work {
  token: vscode.CancellationToken;
  report?: (message: string | undefined) => void;
}

/** Shows a notification with a Cancel button. Gives nothing if that was pressed. */
export async function withProgress<Result>(
  title: string,
  run: (work: Work) => Promise<Result>,
): Promise<Result | undefined> {
  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
  return vscode.window.withProgress(options, async (progress, token) => {
    try {
      const result = await run({ token, report: (message) => progress.report({ message }) });
      return token.isCancellationRequested ? undefined : result;
    } catch (error) {
      if (token.isCancellationRequested) return undefined;
      throw error;
    }
  });
}
