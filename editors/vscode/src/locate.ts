import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

const programSuffix = process.platform === "win32" ? ".exe" : "";
const program = `lookahead${programSuffix}`;

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

/** A relative entry would let the opened folder supply the program. */
function onPath(name: string): string[] {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return folders
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.join(folder, name));
}

export function findOnPath(name: string): string | undefined {
  return onPath(name + programSuffix).find(isProgram);
}

function placesOfSetting(setting: string): string[] {
  const file = setting.replace(/^~(?=[/\\])/, os.homedir());
  if (path.isAbsolute(file)) return [file];
  if (path.basename(file) === file) return onPath(file);
  const folders = vscode.workspace.isTrusted ? (vscode.workspace.workspaceFolders ?? []) : [];
  return folders.map((folder) => path.join(folder.uri.fsPath, file));
}

/** The server's path. Throws an error that says where it was looked for. */
export function locateServer(extensionPath: string): string {
  // VS Code hides an untrusted workspace's value: see `restrictedConfigurations` in package.json.
  const setting = vscode.workspace.getConfiguration("lookahead").get("server.path", "").trim();
  const places = setting
    ? placesOfSetting(setting)
    : [
        path.join(extensionPath, "dist/bin", program),
        ...onPath(program),
        path.join(fs.realpathSync(extensionPath), "../../build/bin", program),
      ];
  const found = places.find(isProgram);
  if (found) return found;
  throw new Error(
    setting
      ? `the setting lookahead.server.path names "${setting}", which is not a program.`
      : `there is no "${program}" in the extension or on PATH. Install it, or set lookahead.server.path.`,
  );
}
