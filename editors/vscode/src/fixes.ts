import * as vscode from "vscode";
import { codeOf } from "./manual";
import type { FindingKey } from "./messages";

/** From "line:character-line:character". */
export function parseRange(text: string): vscode.Range {
  const [line = 0, character = 0, endLine = 0, endCharacter = 0] = text.split(/[:-]/).map(Number);
  return new vscode.Range(line, character, endLine, endCharacter);
}

async function quickFixes(
  uri: vscode.Uri,
  finding: FindingKey,
  resolved: number,
): Promise<vscode.CodeAction[]> {
  const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>(
    "vscode.executeCodeActionProvider",
    uri,
    parseRange(finding.range),
    vscode.CodeActionKind.QuickFix.value,
    resolved,
  );
  return actions.filter(
    (action) => action.diagnostics?.some((each) => codeOf(each) === finding.code) ?? true,
  );
}

export async function fixTitles(uri: vscode.Uri, finding: FindingKey): Promise<string[]> {
  return (await quickFixes(uri, finding, 0)).map((action) => action.title);
}

/** Asks for the fix afresh, so that its edit is never for an older text. */
export async function applyFix(uri: vscode.Uri, finding: FindingKey, title: string): Promise<void> {
  const actions = await quickFixes(uri, finding, Number.MAX_SAFE_INTEGER);
  const edit = actions.find((action) => action.title === title)?.edit;
  if (!edit || !(await vscode.workspace.applyEdit(edit))) {
    throw new Error(`"${title}" no longer applies, because the grammar has changed.`);
  }
}
