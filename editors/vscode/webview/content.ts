import type { Content, FindingKey, Fixes } from "../src/messages";
import { fixSections } from "./fixes";
import { element, host, part } from "./host";
import { addStepper } from "./trace";

const content = part("content", HTMLElement);
const notice = part("notice", HTMLElement);
const stylesheet = new CSSStyleSheet();
document.adoptedStyleSheets = [stylesheet];

let shown: Content | undefined;
/** The sections that the user has opened or closed, by id, so that typing does not undo that. */
const toggled = new Map<string, boolean>();
/** What each card lists, as JSON. The same answer again must not take the focus away. */
const listed = new WeakMap<Element, string>();

/** A card's id is "CODE-CAUSE". */
function findingOf(card: HTMLElement): FindingKey {
  const code = card.dataset.code ?? "";
  const cause = decodeURIComponent(card.id.slice(code.length + 1));
  return { code, cause, ordinal: Number(card.dataset.ordinal ?? 0) };
}

/** Fixes can be costly, so only open findings ask. */
function askForFixes(card: EventTarget | null): void {
  if (card instanceof HTMLDetailsElement && card.open && card.dataset.code) {
    host.postMessage({ kind: "listFixes", finding: findingOf(card) });
  }
}

function restoreFolds(parent: Element): void {
  for (const section of parent.querySelectorAll<HTMLDetailsElement>("details[id]")) {
    section.open = toggled.get(section.id) ?? section.open;
  }
}

// A section that starts open fires this too.
content.addEventListener("toggle", ({ target }) => askForFixes(target), true);

content.addEventListener("click", ({ target }) => {
  const section = target instanceof Element ? target.closest("summary")?.parentElement : null;
  if (section instanceof HTMLDetailsElement) toggled.set(section.id, !section.open);
});

export function showContent(next: Content): void {
  notice.textContent = next.busy ? "Looking for examples…" : "";
  if (next.stylesheet !== shown?.stylesheet) stylesheet.replaceSync(next.stylesheet);
  if (next.html === shown?.html) {
    // An edit can leave the cards as they are and still change the diffs of their fixes.
    content.querySelectorAll(".finding").forEach(askForFixes);
    return;
  }
  const moved = next.tab !== shown?.tab || next.rule !== shown.rule;
  shown = next;
  content.innerHTML = next.html;
  restoreFolds(content);
  content.querySelectorAll<HTMLTableElement>("table.trace").forEach(addStepper);
  if (!moved) return;
  const current = content.querySelector(".current");
  if (current) current.scrollIntoView({ block: "nearest" });
  else window.scrollTo(0, 0);
}

export function showNotice(text: string): void {
  notice.textContent = text;
  content.replaceChildren();
  shown = undefined;
}

export function showFixes(answer: Fixes): void {
  const { finding, fixes, failure } = answer;
  const json = JSON.stringify(answer);
  for (const card of content.querySelectorAll<HTMLElement>("[data-code]")) {
    const { code, cause, ordinal } = findingOf(card);
    if (code !== finding.code || cause !== finding.cause || ordinal !== finding.ordinal) continue;
    if (listed.get(card) === json) continue;
    listed.set(card, json);
    const parts = failure ? [element("p", "reason", failure)] : fixSections(finding, fixes);
    card.querySelector(".fixes")?.replaceChildren(...parts);
    restoreFolds(card);
  }
}
