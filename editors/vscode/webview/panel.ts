import { tabs, type Tab, type ToPanel } from "../src/messages";
import { showContent, showFixes, showNotice } from "./content";
import { host, part } from "./host";

const input = part("input", HTMLTextAreaElement);
const method = part("method", HTMLSelectElement);
const fromRule = part("from-rule", HTMLInputElement);
const parser = part("parser", HTMLSelectElement);
const state = part("state", HTMLInputElement);
let tab: Tab = "rule";

function sendControls(): void {
  const controls = {
    tab,
    input: input.value,
    method: method.value,
    fromRule: fromRule.checked,
    parser: parser.value,
    state: state.validity.valid ? state.value : "",
  };
  host.setState(controls);
  host.postMessage({ kind: "controls", controls });
}

function selectTab(chosen: Tab): void {
  tab = chosen;
  for (const each of tabs) {
    const element = part(`tab-${each}`, HTMLButtonElement);
    element.ariaSelected = String(each === tab);
    element.tabIndex = each === tab ? 0 : -1;
  }
  part("view", HTMLElement).setAttribute("aria-labelledby", `tab-${tab}`);
  for (const controls of document.querySelectorAll<HTMLElement>("[data-tab]")) {
    controls.hidden = controls.dataset.tab !== tab;
  }
  sendControls();
}

/** The server's links: "#symbol-NAME", "#range-RANGE", "#state-NUMBER" and "#input-TEXT". */
function followLink(href: string): void {
  const [, kind, encoded = ""] = /^#(\w+)-(.*)$/.exec(href) ?? [];
  const value = decodeURIComponent(encoded);
  if (kind === "symbol") host.postMessage({ kind: "goToSymbol", symbol: value });
  if (kind === "range") host.postMessage({ kind: "goToRange", range: value });
  if (kind === "state") {
    state.value = value;
    selectTab("tables");
  }
  if (kind === "input") {
    input.value = value;
    selectTab("try");
  }
}

function receive(message: ToPanel): void {
  switch (message.kind) {
    case "content":
      part("rule-name", HTMLElement).textContent = message.rule;
      if (message.tab === tab) showContent(message);
      break;
    case "notice":
      showNotice(message.text);
      break;
    case "fixes":
      showFixes(message);
      break;
    case "select":
      if (message.tab === "try") fromRule.checked = message.fromRule;
      input.value = message.input ?? input.value;
      selectTab(message.tab);
      if (message.tab === "try" && message.input === undefined) input.focus();
  }
}

tabs.forEach((each, index) => {
  const element = part(`tab-${each}`, HTMLButtonElement);
  element.addEventListener("click", () => selectTab(each));
  element.addEventListener("keydown", ({ key }) => {
    const place = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[key];
    const next = place === undefined ? undefined : tabs.at(place % tabs.length);
    if (!next) return;
    selectTab(next);
    part(`tab-${next}`, HTMLButtonElement).focus();
  });
});

for (const control of [input, method, fromRule, parser, state]) {
  control.addEventListener("input", sendControls);
}

// Captured, because VS Code's own handler would try to open the link.
document.addEventListener(
  "click",
  (event) => {
    const link = event.target instanceof Element ? event.target.closest("a") : null;
    if (!link) return;
    event.preventDefault();
    event.stopPropagation();
    followLink(link.getAttribute("href") ?? link.getAttribute("xlink:href") ?? "");
  },
  true,
);

window.addEventListener("message", ({ data }: MessageEvent<ToPanel>) => receive(data));

const saved = host.getState();
if (saved) {
  input.value = saved.input;
  method.value = saved.method;
  fromRule.checked = saved.fromRule;
  parser.value = saved.parser;
}
selectTab(saved?.tab ?? "rule");
