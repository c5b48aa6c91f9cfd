import type * as vscode from "vscode";
import type { Range } from "vscode-languageclient";
import { lastCommit } from "./git";
import type { Work } from "./progress";
import type { Server } from "./server";

export interface Witness {
  rule: string;
  tokens: string[];
  input?: string;
  change: { message: string; new?: Range };
  groupings?: [was: string, now: string];
}

export interface Finding {
  message: string;
  range: Range;
}

export interface Verdict extends Record<"lost" | "gained" | "regrouped" | "relabelled", Witness[]> {
  verdict: "same" | "different" | "undecided";
  summary: string;
  conflicts: Record<"added" | "removed", Finding[]>;
  unmatchedTokens: Record<"old" | "new", string[]>;
  notes: string[];
}

/** The result of `lookahead.diff`, once it has all the files that it needs. */
export type Comparison = Verdict | { errors: Record<"old" | "new", Finding[]> };

/** Each round follows imports one level further. */
const maxRounds = 64;

/** Unicode, by its byte-order mark or its zero bytes, or else `fallback`. */
function decode(bytes: Uint8Array, fallback: string): string {
  const [first, second] = bytes;
  const isLittleEndian = (first === 0xff && second === 0xfe) || second === 0;
  const isBigEndian = (first === 0xfe && second === 0xff) || first === 0;
  const unicode = isLittleEndian ? "utf-16le" : isBigEndian ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(unicode, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder(fallback).decode(bytes);
  }
}

export async function compareWithLastCommit(
  server: Server,
  document: vscode.TextDocument,
  work: Work,
): Promise<Comparison> {
  const abort = new AbortController();
  work.token.onCancellationRequested(() => abort.abort());
  const commit = await lastCommit(document.uri, abort.signal);
  // If the editor has replaced bytes that are not UTF-8, the old text must lose them too.
  const isLossy = document.getText().includes("\uFFFD");
  const oldText = decode(commit.grammar, isLossy ? "utf-8" : "windows-1252");
  const oldFiles: Record<string, string | null> = {};

  for (let round = 0; round < maxRounds; ++round) {
    const result = await server.execute<Comparison | { needs: string[] }>(
      "lookahead.diff",
      document,
      { oldText, oldFiles },
      work,
    );
    if (!("needs" in result)) return result;
    const files = await commit.read(result.needs);
    result.needs.forEach((path, index) => {
      const bytes = files[index];
      oldFiles[path] = bytes ? decode(bytes, "windows-1252") : null;
    });
  }
  throw new Error("The committed grammar's imports are nested too deeply.");
}
