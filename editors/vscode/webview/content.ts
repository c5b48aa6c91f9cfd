import type { Content, FindingKey } from "../src/messages";
import { button, host, part } from "./host";
import { addStepper } from "./trace";

const content = part("content", HTMLElement);
const notice = part("notice", HTMLElement);
const stylesheet = new CSSStyleSheet();
document.adoptedStyleSheets = [stylesheet];

let shown: Content | undefined;
/** The sections that the user has opened or closed, by id, so that typing does not undo that. */
const toggled = new Map<string, boolean>();

function findingOf(element: HTMLElement): FindingKey {
  return { code: element.dataset.code ?? "", range: element.dataset.finding ?? "" };
}

// A section that starts open fires this too. Fixes can be costly, so only open findings ask.
content.addEventListener(
  "toggle",
  ({ target }) => {
    if (target instanceof HTMLDetailsElement && target.open && target.dataset.finding) {
      host.postMessage({ kind: "listFixes", finding: findingOf(target) });
    }
  },
  true,
);

content.addEventListener("click", ({ target }) => {
  const section = target instanceof Element ? target.closest("summary")?.parentElement : null;
  if (section instanceof HTMLDetailsElement) toggled.set(section.id, !section.open);
});

export function showContent(next: Content): void {
  notice.textContent = next.busy ? "Looking for examples…" : "";
  if (next.stylesheet !== shown?.stylesheet) stylesheet.replaceSync(next.stylesheet);
  if (next.html === shown?.html) return;
  const moved = next.tab !== shown?.tab || next.rule !== shown.rule;
  shown = next;
  content.innerHTML = next.html;
  for (const section of content.querySelectorAll<HTMLDetailsElement>("details[id]")) {
    section.open = toggled.get(section.id) ?? section.open;
  }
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

export function showFixes(finding: FindingKey, titles: string[]): void {
  for (const element of content.querySelectorAll<HTMLElement>("[data-finding]")) {
    const { code, range } = findingOf(element);
    if (code !== finding.code || range !== finding.range) continue;
    const fixes = titles.map((title) =>
      button(title, () => host.postMessage({ kind: "applyFix", finding, title })),
    );
    element.querySelector(".fixes")?.replaceChildren(...fixes);
  }
}
