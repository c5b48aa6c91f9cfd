import * as vscode from "vscode";

/** Opens the bundled manual: its front page, or the entry of a diagnostic code. */
export async function openManual(extension: vscode.Uri, code?: string): Promise<void> {
  const page = vscode.Uri.joinPath(
    extension,
    "dist/manual",
    code ? "docs/diagnostics.md" : "README.md",
  );
  await vscode.commands.executeCommand(
    "markdown.showPreviewToSide",
    page.with({ fragment: code ?? "" }),
  );
}

function codeOf(diagnostic: vscode.Diagnostic): string {
  return String(
    typeof diagnostic.code === "object" ? diagnostic.code.value : (diagnostic.code ?? ""),
  );
}

/** Links each code to the bundled manual, which works offline and matches this version. */
export function linkToManual(diagnostics: vscode.Diagnostic[]): vscode.Diagnostic[] {
  for (const diagnostic of diagnostics) {
    const value = codeOf(diagnostic);
    const query = JSON.stringify([value]);
    diagnostic.code = {
      value,
      target: vscode.Uri.from({ scheme: "command", path: "lookahead.openManual", query }),
    };
  }
  return diagnostics;
}
