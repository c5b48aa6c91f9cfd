import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import * as path from "node:path";
import { session } from "./session.mjs";
import { eventually, expectCount, expectText, writeFile } from "./workbench.mjs";

const list = "list -> item | list , item\nitem -> id\n";
const sums = (precedence, more) =>
  `%token NUM\n${precedence}\n%%\ne: e '+' e\n | e '*' e\n | NUM\n | ${more}\n ;\n`;
const latin1 = Buffer.from('word -> "café"\n', "latin1");

const files = {
  "Inner.g4": "grammar Inner;\natom : 'disk' ;\n",
  "Middle.g4": "grammar Middle;\nimport Inner;\nitem : atom ;\n",
  "Outer.g4": "grammar Outer;\nimport Middle;\ntop : item ;\n",
  "broken.y": "%%\ns: missing;\n",
  "latin1.bnf": latin1,
  "list.bnf": list,
  "same.bnf": list,
  "sums.y": sums("%left '*'\n%left '+'", "'-' e"),
};

const { code, scenario } = session({
  files,
  settings: { "security.workspace.trust.enabled": false },
});

const git = (...args) => execFileSync("git", args, { cwd: code.folder, stdio: "pipe" });
const removeRepository = () =>
  fs.rmSync(path.join(code.folder, ".git"), { recursive: true, force: true });

/** Gives the folder a new repository whose commit has these files, and leaves its own alone. */
function commit(committed) {
  removeRepository();
  git("init");
  const tree = fs.mkdtempSync(path.join(code.home, "commit-"));
  for (const [name, text] of Object.entries(committed)) writeFile(path.join(tree, name), text);
  git("--work-tree", tree, "add", "--all");
  git("commit", "--message", "Add grammars");
}

const compare = () => code.command("Lookahead: Compare with Last Commit");
const view = () => code.page.locator(".part.panel .tree-explorer-viewlet-tree-view");
const row = (label) => view().getByText(label, { exact: true });

scenario(
  "an unsaved edit has a witness, and a click tries it",
  "list.bnf",
  async ({ page, panel }) => {
    commit({ "list.bnf": list });
    await code.goTo(2, 11);
    await page.keyboard.type(" | num");
    await code.goTo(1, 1);
    await compare();
    await expectText(view(), /list\.bnf.*Gained.*num/);
    await row("num").click();
    // The cursor goes to `item`, but the input is read from the witness's rule.
    await panel.getByLabel("Tree of list for num").waitFor();
    await code.expectCursor(2, 17);
    assert.equal(code.read("list.bnf"), list);

    await code.goTo(2, 17);
    await page.keyboard.type("ber");
    await expectText(view(), /edited since/);
    await page.getByRole("button", { name: "Compare Again" }).click();
    await row("number").click();
    await panel.getByLabel("Tree of list for number").waitFor();
  },
);

scenario("shows groupings, conflicts and unmatched tokens", "sums.y", async ({ panel }) => {
  commit({ "sums.y": sums("%left '+'\n%left '*'", "'x'") });
  await compare();
  await expectText(view(), /Lost.*x.*Regrouped.*was: .*\(NUM \* NUM\).*now: .*\(NUM \+ NUM\)/);
  await row("x").click();
  await eventually(async () =>
    assert.equal(await panel.getByLabel("Input to parse").inputValue(), "x"),
  );
  await expectText(panel.locator(".verdict"), /Rejected/);
  await view().getByRole("tree").press("End");
  await expectText(
    view(),
    /New conflicts.*line 8.*only in the commit: 'x'.*only in this text: '-'/,
  );
  await row("line 8").click();
  await code.expectCursor(8, 9);
});

scenario("takes imports from the commit, and not from the disk", "Outer.g4", async () => {
  commit({ ...files, "Inner.g4": "grammar Inner;\natom : 'committed' ;\n" });
  await compare();
  await expectText(view(), /Outer\.g4.*Lost.*committed.*Gained.*disk/);
});

scenario("reads a commit in UTF-16 or with a byte-order mark", "same.bnf", async () => {
  const marked = (word) => `\uFEFF${list.replace("id", `id | ${word}`)}`;
  for (const [word, bytes] of Object.entries({
    é8: Buffer.from(marked("é8")),
    éle: Buffer.from(marked("éle"), "utf16le"),
    ébe: Buffer.from(marked("ébe"), "utf16le").swap16(),
  })) {
    commit({ "same.bnf": bytes });
    await compare();
    await row(word).waitFor();
    await expectCount(row("Gained"), 0);
  }
});

scenario("an unchanged file is the same, even if it is not UTF-8", "latin1.bnf", async () => {
  commit(files);
  await compare();
  await expectText(view(), /latin1\.bnf.*the same/);
});

scenario("lists the errors that prevent a comparison", "broken.y", async () => {
  commit({ "broken.y": "%%\ns: absent;\n" });
  await compare();
  await expectText(view(), /Not compared.*in this text.*missing.*in the commit.*absent/);
});

scenario("says why there is nothing to compare with", "same.bnf", async () => {
  removeRepository();
  await compare();
  await code.expectError(/same\.bnf is not in a git repository/);
  git("init");
  await compare();
  await code.expectError(/has no commit yet/);
  commit({ "list.bnf": list });
  await compare();
  await code.expectError(/same\.bnf is not in the last commit/);
});

scenario("shows progress, and can be cancelled", "same.bnf", async ({ page }) => {
  commit({ "same.bnf": list });
  // Git waits for ever to read its settings from this pipe.
  const settings = path.join(code.folder, ".git/config");
  fs.rmSync(settings);
  execFileSync("mkfifo", [settings]);
  const progress = page.locator(".notification-toast", { hasText: "Comparing" });
  // VS Code shows an earlier comparison's notification for a moment after it has ended.
  await expectCount(progress, 0);
  await compare();
  await progress.getByRole("button", { name: "Cancel" }).click();
  await expectCount(progress, 0);
  commit({ "same.bnf": list });
  await compare();
  await expectText(view(), /same\.bnf.*the same/);
});

scenario("an untitled grammar has no commit", "same.bnf", async ({ page }) => {
  await code.command("File: New Untitled Text File");
  await page.locator('.monaco-editor[data-uri^="untitled:"]').waitFor();
  await code.command("Change Language Mode");
  await code.pick("BNF");
  await expectText(code.status, /bnf/);
  await compare();
  await code.expectError(/has no file yet/);
});
