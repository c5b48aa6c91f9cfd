import * as vscode from "vscode";
import type { Server } from "./server";

const targets = {
  ll1: "Recursive descent with one token of lookahead",
  ll2: "Recursive descent with two",
  ll3: "Recursive descent with three",
  lr0: "Shift-reduce with no lookahead",
  slr1: "Shift-reduce that decides by FOLLOW sets",
  lalr1: "Yacc, Bison and Lemon",
  ielr1: "Menhir, and Bison with lr.type ielr",
  lr1: "Canonical LR, with many more states",
  "ll1,lalr1": "Both, as in a course on parsing",
  antlr: "Only what ANTLR refuses",
  general: "Any grammar will do: report no conflicts",
};

/** "LALR(1)" for "lalr1". */
export function parserTitle(name: string): string {
  return name === "general" ? name : name.toUpperCase().replace(/\d+$/, "($&)");
}

/** Asks for a parser, which then holds over all settings until the file is closed. */
export async function chooseParser(server: Server, document: vscode.TextDocument): Promise<void> {
  const current = server.statusOf(document)?.parsers.join(",");
  const items = Object.entries(targets).map(([parser, description]) => ({
    parser,
    label: parser.split(",").map(parserTitle).join(" and "),
    description: parser === current ? `${description} (current)` : description,
  }));
  const reset = { parser: "", label: "As configured", description: "By the file or the settings" };
  const choice = await vscode.window.showQuickPick([...items, reset], {
    title: "Check this grammar for",
    placeHolder:
      'Until the file is closed. To keep a choice, add the comment "lookahead: parser=ll1".',
  });
  if (choice) await server.execute("lookahead.setParser", document, { parser: choice.parser });
}
