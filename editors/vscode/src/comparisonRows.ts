import * as vscode from "vscode";
import type { Range } from "vscode-languageclient";
import type { Comparison, Finding, Verdict, Witness } from "./compare";

export interface Row {
  label: string;
  description?: string;
  tooltip?: string;
  iconPath: vscode.ThemeIcon;
  children?: Row[];
  /** What a click reveals in the unsaved text. */
  range?: Range;
  /** What a click tries. */
  trial?: { rule: string; input: string };
}

function icon(name: string, colour?: string): vscode.ThemeIcon {
  return new vscode.ThemeIcon(name, colour ? new vscode.ThemeColor(colour) : undefined);
}

const errorIcon = icon("error", "problemsErrorIcon.foreground");
const warningIcon = icon("warning", "problemsWarningIcon.foreground");
const goodIcon = icon("pass", "charts.green");

const verdictIcons = { same: goodIcon, different: icon("diff"), undecided: icon("question") };

const witnessKinds = [
  ["lost", "Lost", "accepted before, rejected now", icon("diff-removed", "charts.red")],
  ["gained", "Gained", "rejected before, accepted now", icon("diff-added", "charts.green")],
  ["regrouped", "Regrouped", "nested differently", icon("diff-modified", "charts.yellow")],
  ["relabelled", "Relabelled", "read by other alternatives", icon("diff-renamed", "charts.blue")],
] as const;

/** An empty group has no row. */
function group(label: string, iconPath: vscode.ThemeIcon, children: Row[], hint?: string): Row[] {
  return children.length > 0 ? [{ label, description: hint, iconPath, children }] : [];
}

function witnessRow({ rule, tokens, input, change, groupings }: Witness): Row {
  const trial = { rule, input: input ?? tokens.join(" ") };
  const click = { range: change.new, trial };
  const [was = "", now = ""] = groupings ?? [];
  const readings = [
    { ...click, label: `was: ${was}`, iconPath: icon("history") },
    { ...click, label: `now: ${now}`, iconPath: icon("arrow-right") },
  ];
  return {
    ...click,
    label: trial.input.trim() || tokens.join(" ") || "ε",
    description: `— ${change.message}`,
    tooltip: `${change.message}\nClick to try this input, starting at ${rule}.`,
    iconPath: icon("play"),
    children: was === now ? undefined : readings,
  };
}

function newFindingRow({ message, range }: Finding): Row {
  const description = `line ${String(range.start.line + 1)}`;
  return { label: message, description, iconPath: icon("go-to-file"), range };
}

function oldFindingRow({ message, range }: Finding): Row {
  const description = `line ${String(range.start.line + 1)} in the commit`;
  return { label: message, description, iconPath: icon("git-commit") };
}

function verdictRows(result: Verdict): Row[] {
  const { conflicts, unmatchedTokens } = result;
  const tokens = (label: string, names: string[]): Row[] =>
    names.length > 0 ? [{ label: `${label}: ${names.join(" ")}`, iconPath: icon("tag") }] : [];
  return [
    { label: result.summary, iconPath: verdictIcons[result.verdict] },
    ...witnessKinds.flatMap(([kind, label, hint, iconPath]) =>
      group(label, iconPath, result[kind].map(witnessRow), hint),
    ),
    ...group("New conflicts", warningIcon, conflicts.added.map(newFindingRow)),
    ...group("Conflicts gone", goodIcon, conflicts.removed.map(oldFindingRow)),
    ...tokens("Tokens only in the commit", unmatchedTokens.old),
    ...tokens("Tokens only in this text", unmatchedTokens.new),
    ...result.notes.map((label) => ({ label, iconPath: icon("info") })),
  ];
}

export function rowsOf(result: Comparison): Row[] {
  if (!("errors" in result)) return verdictRows(result);
  return [
    { label: "Not compared, because of errors.", iconPath: icon("circle-slash") },
    ...group("Errors in this text", errorIcon, result.errors.new.map(newFindingRow)),
    ...group("Errors in the commit", errorIcon, result.errors.old.map(oldFindingRow)),
  ];
}
