import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { session } from "./session.mjs";
import { briefly, eventually, expectCount, expectText } from "./workbench.mjs";

const danglingElse = `%token IF THEN ELSE GO
%%
stmt: IF THEN stmt
    | IF THEN stmt ELSE stmt
    | GO { return $1; }
    ;
`;

const expressions = `# lookahead: parser=lalr1
sum -> sum + term | term
term -> ( sum ) | id
`;

const files = {
  // The folder is not trusted, so no test would find a server if this were obeyed.
  ".vscode/settings.json": '{"lookahead.server.path": "/chosen/by/the/workspace"}',
  "clash.bnf": "# lookahead: parser=ll1\ncall -> id ( args ) | id [ args ]\nargs -> num | ε\n",
  "crash.bnf": expressions,
  "else.y": danglingElse,
  "lenses.y": danglingElse,
  "markup.y": `%token B "</script><b>"\n%%\ns: B s | B | '"' ']' | "\\"]";\n`,
  "missing.bnf": expressions,
  "rename.bnf": expressions,
  "sums.bnf": expressions,
  "typing.bnf": expressions,
};

const { code, scenario } = session({ files });

/** Starts from the command, because the panel may not be open yet. */
async function showTab(name) {
  if ((await code.page.locator("iframe.webview").count()) === 0) {
    await code.command("Lookahead: Show Panel");
  }
  await code.panel.getByRole("tab", { name }).click();
}

scenario("sees a clash, hovers, factors it out and sees it go", "clash.bnf", async () => {
  const squiggles = code.editor.locator(".squiggly-warning, .squiggly-error");
  await squiggles.first().waitFor();
  await expectText(code.status, /bnf · LL\(1\) · 1 conflict/);
  await code.hover("id ( args )", /first-first/);
  await code.hover("args -> ", /FIRST.*num.*FOLLOW.*\).*\]/s);
  await code.goTo(2, 10);
  await code.quickFix(/factor/i);
  await code.expectSaved("clash.bnf", /call -> id call_tail\ncall_tail -> \( args \)/);
  await expectCount(squiggles, 0);
  await expectText(code.status, /no conflicts/);
});

scenario("renames a rule", "rename.bnf", async ({ page }) => {
  await code.goTo(3, 2);
  await eventually(async () => {
    await page.keyboard.press("F2");
    await page.locator("input.rename-input:visible").fill("atom", briefly);
  });
  await page.keyboard.press("Enter");
  await code.expectSaved("rename.bnf", /sum -> sum \+ atom \| atom\natom -> \( sum \)/);
});

scenario("the status bar changes the target parser", "sums.bnf", async ({ status }) => {
  const choose = (entry) =>
    eventually(async () => {
      await status.click(briefly);
      await code.pick(entry);
    });
  await expectText(status, /LALR\(1\) · no conflicts/);
  await choose("LL(1),");
  await expectText(status, / LL\(1\) · 1 conflict/);
  await choose("As configured");
  await expectText(status, /LALR\(1\) · no conflicts/);
});

scenario("colours the C in an action, and a lens opens the panel", "lenses.y", async () => {
  await eventually(async () => {
    const colourOf = (word) =>
      code.editor.locator(".view-line > span > span", { hasText: word }).getAttribute("class");
    assert.equal(await colourOf(/^\s*return\s*$/), await colourOf(/^%token\s*$/));
  });
  await code.editor.locator(".codelens-decoration a", { hasText: /conflict/ }).click();
  await code.panel.getByRole("tab", { name: "Conflicts", selected: true }).waitFor();
  await expectText(code.panel.locator(".finding > summary"), /ELSE/);
});

scenario("the panel follows the cursor and the text", "typing.bnf", async ({ page, panel }) => {
  const diagram = (rule) => panel.getByLabel(`Railroad diagram of ${rule}`);
  await showTab("Rule");
  await code.goTo(2, 1);
  await expectText(panel.locator("dl"), /FIRST\( idFOLLOW\+ \) \$/);
  await diagram("sum").getByText("term").first().click();
  await code.expectCursor(3, 5);
  await diagram("term").waitFor();
  await code.goTo(3, 21);
  await page.keyboard.type(" | number");
  await diagram("term").getByText("number", { exact: true }).waitFor();
});

scenario("the panel proves a conflict and fixes it", "else.y", async ({ panel, status }) => {
  await showTab("Conflicts");
  const trees = panel.getByLabel("Tree of stmt for IF THEN IF THEN stmt ELSE stmt");
  await expectCount(trees, 2);
  for (const tree of await trees.all()) await tree.locator("a.marked").first().waitFor();
  await panel.getByRole("link", { name: "line 4" }).click();
  await expectText(code.page.locator('[id="status.editor.selection"]'), /Ln 4,/);
  await expectText(status, /yacc · LALR\(1\) · 1 conflict/);
  await panel.locator('[data-fix^="prefer-shift(ELSE"] button').click();
  await expectText(panel.locator("#content"), /No conflicts/);
  await expectText(status, /no conflicts/);
});

scenario("the panel tries input and steps through its trace", "sums.bnf", async ({ panel }) => {
  await showTab("Try");
  const input = panel.getByLabel("Input to parse");
  await panel.getByRole("link", { name: "id + id", exact: true }).click();
  await panel.getByLabel("Tree of sum for id + id").waitFor();
  await input.fill("id + +");
  await expectText(panel.locator(".verdict"), /Rejected at 1:6: .*expected.*id/);
  await input.fill("( id )");
  await panel.getByLabel("Parsing method").selectOption("lr");
  await expectText(panel.locator("output"), /Step 1 of 8/);
  for (let step = 0; step < 2; ++step) await panel.getByRole("button", { name: "Step" }).click();
  await expectText(panel.locator("tr[aria-current]"), /reduce.*term → id/);
});

scenario("the panel's tables are reached by keyboard", "lenses.y", async ({ panel }) => {
  await showTab("Try");
  await panel.getByRole("tab", { name: "Try" }).press("ArrowRight");
  const conflict = panel.locator(".grid td.conflict");
  await expectText(conflict, /^s7r1$/);
  await conflict.getByRole("link").press("Enter");
  await expectText(panel.locator("h3"), /Around state 7/);
  await expectText(panel.locator("svg .graph"), /ELSE • stmt/);
});

scenario("a token that looks like markup stays text", "markup.y", async ({ panel }) => {
  await code.hover("B s |", /<\/script><b>/);
  for (const tab of ["Rule", "Try", "Tables"]) {
    await showTab(tab);
    if (tab === "Try") {
      await panel.getByLabel("Parsing method").selectOption("");
      await panel.getByLabel("Input to parse").fill("B");
    }
    const part = { Rule: ".definition svg", Try: ".verdict ~ figure", Tables: ".grid" }[tab];
    await expectText(panel.locator(part), /<\/script><b>/);
    assert.equal(await panel.locator("#content script, #content :is(svg, table) b").count(), 0);
  }
  assert.deepEqual(code.refusals, []);
});

scenario("does not compare in a folder that is not trusted", "sums.bnf", async () => {
  await code.command("Lookahead: Compare with Last Commit");
  await code.expectError(/needs a trusted workspace/);
});

/** The processes that have run a script of `serveWith`. */
function runsOf(script) {
  return fs.readFileSync(`${script}.runs`, "utf8").match(/\d+\n/g).map(Number);
}

/** Makes a shell script the server, waits until that runs, and gives its path. */
async function serveWith(name, command) {
  const script = path.join(code.home, name);
  fs.writeFileSync(script, `#!/bin/sh\necho $$ >>"$0.runs"\n${command} "$@"\n`, { mode: 0o755 });
  code.configure({ "lookahead.server.path": script });
  await eventually(() => runsOf(script));
  // Only the new server can have seen this edit.
  await code.goTo(3, 21);
  await code.page.keyboard.type(" | id");
  await expectText(code.status, /LALR\(1\) · \d+ conflicts/);
  return script;
}

scenario("says that the server is missing, and recovers", "missing.bnf", async ({ page }) => {
  const slowServer = path.join(import.meta.dirname, "slow_server.mjs");
  await serveWith("slow", `exec "${process.execPath}" "${slowServer}" "$LOOKAHEAD_PROGRAM"`);
  code.configure({ "lookahead.server.path": "/nowhere/lookahead" });
  await expectText(page.locator(".notification-toast"), /"\/nowhere\/lookahead".*not a program/);
  await code.status.locator(".codicon-error").waitFor();
  await expectText(code.status, /^\s*Lookahead\s*$/);
  code.configure({});
  await expectText(code.status, /LALR\(1\) · \d+ conflicts/);
});

scenario("says that the server has crashed for good, and restarts it", "crash.bnf", async () => {
  const script = await serveWith("fragile", '[ ! -e "$0.broken" ] && exec "$LOOKAHEAD_PROGRAM"');
  // The client gives up after five crashes.
  const expectFailure = async (runs) => {
    await eventually(() => assert.equal(runsOf(script).length, runs));
    await code.status.locator(".codicon-error").waitFor();
    await expectText(code.status, /^\s*Lookahead\s*$/);
  };
  fs.writeFileSync(`${script}.broken`, "");
  process.kill(runsOf(script)[0], "SIGKILL");
  await expectFailure(5);
  await code.status.click();
  await expectFailure(10);
  fs.rmSync(`${script}.broken`);
  await code.command("Lookahead: Restart Server");
  await expectText(code.status, /LALR\(1\) · \d+ conflicts/);
  await code.command("Notifications: Clear All Notifications");
});

// It comes last, because a new file moves the explorer's rows under the next test's click.
scenario("saves a report with its graphs", "sums.bnf", async ({ page }) => {
  await code.command("Lookahead: Save Report as HTML");
  const name = page.locator(".quick-input-box input");
  await eventually(async () => assert.match(await name.inputValue(), /sums\.bnf\.html$/));
  await page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
  await eventually(() => assert.match(code.read("sums.bnf.html"), /class="graph".*<\/html>/s));
});
