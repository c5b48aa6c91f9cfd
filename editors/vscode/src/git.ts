// The only module that knows how committed files are obtained.
import { execFile } from "node:child_process";
import * as fs from "node:fs/promises";
import * as path from "node:path";
import * as vscode from "vscode";
import { findOnPath } from "./locate";

/** A grammar and its neighbours, as they were committed. */
export interface Commit {
  grammar: Uint8Array;
  /** Takes paths relative to the grammar's folder. An absent file gives null. */
  read: (paths: string[]) => Promise<(Uint8Array | null)[]>;
}

/** A failure without a complaint is how `rev-parse --quiet` says no, so it gives empty output. */
function git(folder: string, args: string[], signal: AbortSignal, input = ""): Promise<Buffer> {
  const program = findOnPath("git");
  if (!program) throw new Error("Comparing needs git, which is not on PATH.");
  // One of git's messages is recognised by its English wording.
  const env = { ...process.env, LC_ALL: "C" };
  const options = { cwd: folder, env, signal, encoding: "buffer", maxBuffer: Infinity } as const;
  return new Promise((resolve, reject) => {
    const child = execFile(program, args, options, (error, output, complaint) => {
      if (!error || (error.code === 1 && complaint.length === 0)) resolve(output);
      else reject(new Error(`git failed: ${complaint.toString().trim() || error.message}`));
    });
    // If git ends before it has read its input, its own complaint says why.
    child.stdin?.on("error", () => undefined).end(input);
  });
}

/** Takes the output of `git cat-file --batch` apart. Whatever is not a file gives null. */
function splitBatch(output: Buffer): (Uint8Array | null)[] {
  const files = [];
  for (let at = 0, end; (end = output.indexOf("\n", at)) >= 0;) {
    const [, type, size] = /(\w+) (\d+)$/.exec(output.toString("utf8", at, end)) ?? [];
    at = end + 1;
    files.push(type === "blob" ? output.subarray(at, at + Number(size)) : null);
    if (size) at += Number(size) + 1;
  }
  return files;
}

/** Throws an error that tells the user why there is nothing to compare with. */
export async function lastCommit(uri: vscode.Uri, signal: AbortSignal): Promise<Commit> {
  if (uri.scheme !== "file") throw new Error("This grammar has no file yet, so it has no commit.");
  if (!vscode.workspace.isTrusted) {
    throw new Error(
      "Comparing needs a trusted workspace, as a repository can make git run programs.",
    );
  }
  // An open file may have been deleted.
  const file = await fs.realpath(uri.fsPath).catch(() => uri.fsPath);
  const { dir: folder, base: name } = path.parse(file);
  const ask = async (...args: string[]) =>
    (await git(folder, ["rev-parse", ...args], signal)).toString().replace(/\n$/, "");

  const prefix = await ask("--show-prefix").catch((error: unknown) => {
    const isOutside = String(error).includes("not a git repository");
    throw isOutside ? new Error(`${name} is not in a git repository.`) : error;
  });
  const hash = await ask("--verify", "--quiet", "HEAD^{commit}");
  if (!hash) throw new Error(`The repository of ${name} has no commit yet.`);

  const read = async (paths: string[]) => {
    const requests = paths.map((relative) => {
      const full = path.posix.join(prefix, relative);
      // These would end or confuse the batch, so they ask for the root, which is no file.
      return `${hash}:${/^\.\.(\/|$)|\n/.test(full) ? "" : full}\n`;
    });
    const batch = ["cat-file", "--batch", "--follow-symlinks"];
    return splitBatch(await git(folder, batch, signal, requests.join("")));
  };
  const [grammar] = await read([name]);
  if (!grammar) throw new Error(`${name} is not in the last commit.`);
  return { grammar, read };
}
