// Usage: node build.mjs [OUT.vsix SERVER]
// Bundles the extension into dist/, and with arguments also packages it with the server inside.
import * as fs from "node:fs";
import * as path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const extension = path.dirname(fileURLToPath(import.meta.url));
const repository = path.resolve(extension, "../..");
const dist = path.join(extension, "dist");

/** @returns {Promise<string[]>} the files that went into the bundles */
async function bundle() {
  const common = { absWorkingDir: extension, bundle: true, minify: true, outdir: dist };
  const pages = ["panel.ts", "repair.ts", "panel.css", "preview.css"];
  await build({ ...common, entryPoints: pages.map((name) => `webview/${name}`) });
  const host = await build({
    ...common,
    entryPoints: ["src/extension.ts"],
    platform: "node",
    target: "node20",
    external: ["vscode"],
    metafile: true,
  });
  return Object.keys(host.metafile.inputs);
}

/** @param {string[]} bundled */
function writeNotices(bundled) {
  const folders = bundled.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const notices = [...new Set(folders)].map((relative) => {
    const folder = path.join(extension, relative);
    /** @param {string} file */
    const read = (file) => fs.readFileSync(path.join(folder, file), "utf8");
    const { name, version, license } = JSON.parse(read("package.json"));
    const texts = fs.readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    return [`${name} ${version} (${license})`, ...texts.map(read)].join("\n\n");
  });
  const linked = fs.readFileSync(path.join(repository, "cmake/linked-packages.txt"), "utf8");
  for (const name of linked.trim().split("\n")) {
    const file = `/usr/share/doc/${name}/copyright`;
    if (fs.existsSync(file)) notices.push(`${name}\n\n${fs.readFileSync(file, "utf8")}`);
  }
  fs.writeFileSync(path.join(dist, "NOTICES.txt"), notices.join("\n\n"));
}

function copyFromRepository() {
  const copies = {
    LICENSE: "LICENSE",
    "README.md": "dist/manual/README.md",
    docs: "dist/manual/docs",
    "schema/lookahead.schema.json": "dist/lookahead.schema.json",
  };
  for (const [from, to] of Object.entries(copies)) {
    fs.cpSync(path.join(repository, from), path.join(extension, to), { recursive: true });
  }
}

/**
 * @param {string} file
 * @param {string} server
 */
async function writePackage(file, server) {
  const bundled = path.join(dist, "bin/lookahead");
  fs.cpSync(server, bundled, { dereference: true });
  const { createVSIX } = await import("@vscode/vsce");
  await createVSIX({
    cwd: extension,
    packagePath: path.resolve(file),
    target: `${process.platform}-${process.arch}`,
    dependencies: false,
    allowMissingRepository: true,
  });
  // An extension that runs from this folder must find the latest build, not this copy.
  fs.rmSync(bundled);
}

fs.rmSync(dist, { recursive: true, force: true });
writeNotices(await bundle());
copyFromRepository();
const [output, server] = process.argv.slice(2);
if (output && server) await writePackage(output, server);
