import { randomUUID } from "node:crypto";
import * as vscode from "vscode";

function options(labels: Record<string, string>): string {
  return Object.entries(labels)
    .map(([value, label]) => `<option value="${value}">${label}</option>`)
    .join("");
}

const methods = options({
  "": "General parser",
  ll1: "LL(1), traced",
  backtracking: "Backtracking descent, traced",
  lr: "Shift-reduce, traced",
  operator: "Operator precedence, traced",
});

const parsers = options({
  "": "The target parser",
  ll1: "LL(1)",
  lr0: "LR(0)",
  slr1: "SLR(1)",
  lalr1: "LALR(1)",
  ielr1: "IELR(1)",
  lr1: "Canonical LR(1)",
});

function page(webview: vscode.Webview, dist: vscode.Uri, script: string, body: string): string {
  const nonce = randomUUID();
  const asset = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'">
<link rel="stylesheet" href="${asset("panel.css")}">
<link rel="stylesheet" href="${asset("preview.css")}">
<title>Lookahead</title>
</head>
<body>
${body}
<script nonce="${nonce}" src="${asset(script)}"></script>
</body>
</html>`;
}

const panelFrame = `<div role="tablist" aria-label="Views">
  <button role="tab" id="tab-rule" aria-controls="view">Rule</button>
  <button role="tab" id="tab-conflicts" aria-controls="view">Conflicts</button>
  <button role="tab" id="tab-try" aria-controls="view">Try</button>
  <button role="tab" id="tab-tables" aria-controls="view">Tables</button>
</div>
<div id="view" role="tabpanel">
  <div class="controls" data-tab="try" hidden>
    <textarea id="input" rows="2" spellcheck="false" aria-label="Input to parse"
      placeholder="Type some input: real text, or the names of tokens"></textarea>
    <select id="method" aria-label="Parsing method">${methods}</select>
    <label><input id="from-rule" type="checkbox"> Start at <code id="rule-name"></code></label>
  </div>
  <div class="controls" data-tab="tables" hidden>
    <select id="parser" aria-label="Parser">${parsers}</select>
    <label>Around state <input id="state" type="number" min="0"></label>
  </div>
  <p id="notice" role="status"></p>
  <main id="content"></main>
</div>`;

/** The panel's frame. The server draws what goes into it. */
export function panelPage(webview: vscode.Webview, dist: vscode.Uri): string {
  return page(webview, dist, "panel.js", panelFrame);
}

export function repairPage(webview: vscode.Webview, dist: vscode.Uri): string {
  return page(webview, dist, "repair.js", '<main id="view" class="repair"></main>');
}
