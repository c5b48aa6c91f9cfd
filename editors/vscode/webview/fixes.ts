// The fixes in a finding's card.
import type { FindingKey, Fix } from "../src/messages";
import { button, element, host } from "./host";
import { diffBlock, heading, witnessList } from "./preview";

function isTreeChoice({ fix, diff }: Fix): boolean {
  return fix.startsWith("order-operators(") && diff !== undefined;
}

/** The button is inside the fold, so that no fix is applied before its edit is in view. */
function fixSection(finding: FindingKey, fix: Fix): HTMLElement {
  if (fix.diff === undefined) {
    const reason = element("span", "reason", `Not possible: ${fix.refusal || "nothing to change"}`);
    return element("p", "fix refused", fix.title, reason);
  }
  const apply = button("Apply", () => host.postMessage({ kind: "applyFix", finding, fix }));
  apply.ariaLabel = `Apply: ${fix.title}`;
  const summary = element("summary", "", ...heading(fix));
  const fold = element("details", "fix", summary, ...witnessList(fix), diffBlock(fix.diff), apply);
  const { code, cause, ordinal } = finding;
  fold.id = [code, cause, ordinal, fix.fix].map(encodeURIComponent).join("/");
  fold.dataset.fix = fix.fix;
  fold.open = fix.isPreferred || isTreeChoice(fix);
  return fold;
}

/** In the server's order, but with the trees that the user must choose between side by side. */
export function fixSections(finding: FindingKey, fixes: Fix[]): HTMLElement[] {
  const section = (fix: Fix) => fixSection(finding, fix);
  const trees = fixes.filter(isTreeChoice);
  return fixes.flatMap((fix) => {
    if (trees.length < 2 || !trees.includes(fix)) return section(fix);
    if (fix !== trees[0]) return [];
    const legend = element("legend", "", "Choose the tree that you mean");
    return element("fieldset", "choice", legend, ...trees.map(section));
  });
}
