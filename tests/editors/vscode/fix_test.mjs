import assert from "node:assert/strict";
import { session } from "./session.mjs";
import { eventually, expectCount, expectText } from "./workbench.mjs";

const list = `%token ID
%%
list: '[' items ']' | '[' items ',' ']';
items: ID
     | ID ',' items
     ;
`;

const sum = "%token N\n%%\ne: e '+' e | N;\n";

const files = {
  "all.y": `%token N A\n%%\ns: e | p;\ne: e '+' e | N;\np: A p A | %empty;\n`,
  "choice.y": "%token N FOO BAR\n%%\ne: e FOO e | e BAR e | N;\n",
  "list.y": list,
  "markup.y": '%token N B "<i>x</i>"\n%%\ne: e B e | N;\n',
  "own.y": "%token IF ELSE OR GO\n%%\ns: IF s | IF s ELSE s | IF s OR GO | GO;\n",
  "refused.y": `// lookahead: parser=ll1\n%left '+'\n${sum}`,
  "save.bnf": "# lookahead: parser=ll1\ns -> a b | a c\n",
  "stale.y": sum,
  "sum.y": sum,
};

// The other tests save Yacc files, which must stay as they are.
const settings = { "[bnf]": { "editor.codeActionsOnSave": { "source.fixAll": "explicit" } } };
const { code, scenario } = session({ files, settings });

const fixesIn = (parent, id) => parent.locator(`[data-fix^="${id}"]`);
const applyButton = (parent) => parent.getByRole("button", { name: /^Apply/ });
const previewTab = () => code.page.getByRole("tab", { name: /^Fix All: / });

scenario("source.fixAll repairs a grammar when it is saved", "save.bnf", async ({ page }) => {
  await code.savesWithActions();
  await expectText(code.status, /1 conflict/);
  await code.goTo(2, 15);
  await page.keyboard.type(" d");
  await page.keyboard.press("Control+S");
  await eventually(() => assert.match(code.read("save.bnf"), /s -> a s_tail\ns_tail -> b \| c d/));
});

// These come before the panel is opened, so that the preview is the only webview.
scenario("Fix All shows its steps, what is left and the diff", "all.y", async ({ panel }) => {
  await code.command("Lookahead: Fix All Conflicts");
  await expectText(panel.locator("h1"), /^1 step; 1 conflict left$/);
  await expectText(panel.locator(".steps .effect"), /^regroups$/);
  await expectText(panel.locator(".steps dd"), /^N \+ \(N \+ N\)\n\(N \+ N\) \+ N$/m);
  await expectText(panel.locator(".left li"), /'A'/);
  await expectText(panel.locator(".left .reason"), /^Why: \w/);
  await expectText(panel.locator(".diff .added"), /^\+%left '\+'$/m);
  await panel.getByRole("button", { name: "Cancel" }).click();
  await expectCount(previewTab(), 0);
  await expectCount(code.page.locator(".tab.dirty"), 0);

  await code.command("Lookahead: Fix All Conflicts");
  await applyButton(panel).press("Enter");
  await expectCount(previewTab(), 0);
  await code.expectSaved("all.y", /%left '\+'/);
});

scenario("Fix All refuses a grammar that has changed", "stale.y", async ({ page, panel }) => {
  await code.command("Lookahead: Fix All Conflicts");
  await applyButton(panel).waitFor();
  await code.goTo(4, 1);
  await page.keyboard.type("// new");
  await expectText(code.editor, /\/\/ new/);
  await applyButton(panel).click();
  await code.expectError(/stale\.y has changed/);
  await code.expectSaved("stale.y", /\/\/ new/);
  assert.equal(code.read("stale.y"), `${sum}// new`);
});

scenario(
  "a card previews a fix, and applies it to the latest text",
  "list.y",
  async ({ panel }) => {
    await code.command("Lookahead: Show Conflicts");
    const fix = fixesIn(panel, "turn-list(");
    await applyButton(fix).waitFor();
    await expectText(fix.locator(".effect"), /^accepts-more$/);
    await expectText(fix.locator(".witnesses"), /now accepts\[ ID , \]/);
    await expectText(fix.locator(".removed"), /^- +\| ID ',' items\n$/);
    await expectText(fix.locator(".added"), /^\+ +\| items ',' ID\n$/);
    await expectCount(fix.locator(".caution"), 0);
    const colourOf = (line) =>
      fix.locator(line).evaluate((span) => span.computedStyleMap().get("background-color") + "");
    assert.notEqual(await colourOf(".added"), await colourOf(".removed"));

    const hiding = fixesIn(panel, "prefer-shift(");
    await hiding.getByText(/only hides the conflict/).waitFor();
    await expectCount(applyButton(hiding), 0);

    // This edit is in none of the card's excerpts.
    await code.goTo(6, 7);
    await code.page.keyboard.type(" // end");
    await expectText(fix.locator(".diff"), /; \/\/ end/);
    await applyButton(fix).click();
    await code.expectSaved("list.y", /\| items ',' ID\n +; \/\/ end/);
  },
);

scenario("a card shows both groupings, and works by keyboard", "sum.y", async ({ page, panel }) => {
  await code.command("Lookahead: Show Conflicts");
  // The trees may come later than the card, which is then drawn again.
  await expectCount(panel.getByLabel("Tree of e for e '+' e '+' e"), 2);
  const usual = fixesIn(panel, "declare-precedence(e, usual");
  await expectText(usual.locator(".witnesses"), /wasN \+ \(N \+ N\)now\(N \+ N\) \+ N/);
  const strict = fixesIn(panel, "declare-precedence(e, none");
  await expectText(strict.locator(".effect"), /^changes-language$/);
  await strict.getByText(/changes which inputs are accepted/).waitFor();
  await strict.locator("summary").press("Enter");
  await strict.locator(".added", { hasText: "%nonassoc" }).waitFor();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await code.expectSaved("sum.y", /%nonassoc '\+'/);
});

scenario("two findings at one place each list their own fixes", "own.y", async ({ panel }) => {
  await code.command("Lookahead: Show Conflicts");
  const places = new Set();
  for (const token of ["ELSE", "OR"]) {
    const card = panel.locator(`.finding[id*="%20${token}%20"]`);
    await expectCount(fixesIn(card, `prefer-shift(${token},`), 1);
    await expectCount(fixesIn(card, "prefer-shift("), 1);
    places.add(await card.getAttribute("data-finding"));
  }
  assert.equal(places.size, 1);
});

scenario("a choice between two trees shows both", "choice.y", async ({ panel }) => {
  await code.command("Lookahead: Show Conflicts");
  const choice = panel.getByRole("group", { name: "Choose the tree" }).first();
  await expectCount(applyButton(choice), 2);
  await expectText(choice.locator("summary"), /\(e FOO e\) BAR e.*e FOO \(e BAR e\)/s);
  await applyButton(fixesIn(choice, "order-operators(FOO, BAR)")).click();
  await code.expectSaved("choice.y", /%left FOO\n%left BAR/);
});

scenario("a refused fix gives its reason", "refused.y", async ({ panel }) => {
  await code.command("Lookahead: Show Conflicts");
  await expectText(panel.locator(".refused .reason"), /precedence declarations for 'e'/);
  await expectCount(applyButton(panel.locator(".refused")), 0);
});

scenario("markup in a fix stays text", "markup.y", async ({ panel }) => {
  await code.command("Lookahead: Show Conflicts");
  const fix = fixesIn(panel, "declare-precedence(e, usual");
  for (const part of ["summary", ".witnesses", ".diff"]) {
    await expectText(fix.locator(part), /<i>x<\/i>/);
  }
  assert.equal(await panel.locator(".fixes i").count(), 0);
  assert.deepEqual(code.refusals, []);
});
