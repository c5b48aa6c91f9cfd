import type * as vscode from "vscode";
import type { WorkspaceEdit } from "vscode-languageclient";
import type { FindingKey, Fix } from "./messages";
import type { Server } from "./server";

export async function fixesOf(
  server: Server,
  document: vscode.TextDocument,
  finding: FindingKey,
  token?: vscode.CancellationToken,
): Promise<(Fix & { edit?: WorkspaceEdit })[]> {
  const result = await server.execute<{ fixes: Fix[] }>("lookahead.fixes", document, finding, {
    token,
  });
  return result.fixes;
}

/** Asks for the fix afresh, so that its edit is never for an older text. */
export async function applyFix(
  server: Server,
  document: vscode.TextDocument,
  finding: FindingKey,
  shown: Fix,
): Promise<void> {
  const { version } = document;
  const fixes = await fixesOf(server, document, finding);
  // An id may hold a position, so in another text it can name an edit that the user has not seen.
  const edit = fixes.find(({ fix, diff }) => fix === shown.fix && diff === shown.diff)?.edit;
  if (!edit || !(await server.applyEdit(edit, document, version))) {
    throw new Error(`"${shown.title}" no longer applies, because the grammar has changed.`);
  }
}
