// What the extension and its pages say to each other.

export const tabs = ["rule", "conflicts", "try", "tables"] as const;
export type Tab = (typeof tabs)[number];

/** What the panel's controls are set to. Empty strings leave the choice to the server. */
export interface Controls {
  tab: Tab;
  input: string;
  method: string;
  /** Whether input is tried against the rule at the cursor, in place of the start rule. */
  fromRule: boolean;
  parser: string;
  state: string;
}

export interface FindingKey {
  code: string;
  cause: string;
  /** How many earlier findings have the same code and cause. */
  ordinal: number;
}

export type Effect = "same" | "accepts-more" | "regroups" | "hides" | "changes-language";

export interface FixWitness {
  tokens: string[];
  input?: string;
  groupings?: [was: string, now: string];
}

/** It has no effect if the grammar has errors, for then there is no parser to compare. */
export interface Change {
  title: string;
  effect?: Effect;
  witnesses?: FixWitness[];
}

/** An entry of `lookahead.fixes`. It has a diff or a refusal. */
export interface Fix extends Change {
  fix: string;
  isPreferred: boolean;
  diff?: string;
  refusal?: string;
}

/** The result of `lookahead.fix`. */
export interface Repair {
  steps: Change[];
  left: number;
  remaining: { message: string; notes?: string[] }[];
  diff: string;
}

export interface FromRepair {
  kind: "ready" | "apply" | "cancel";
}

export type FromPanel =
  | { kind: "controls"; controls: Controls }
  | { kind: "goToSymbol"; symbol: string }
  | { kind: "goToRange"; range: string }
  | { kind: "listFixes"; finding: FindingKey }
  | { kind: "applyFix"; finding: FindingKey; fix: Fix };

export interface Content {
  kind: "content";
  tab: Tab;
  html: string;
  stylesheet: string;
  rule: string;
  /** Whether a fuller version is on its way. */
  busy: boolean;
}

export interface Fixes {
  kind: "fixes";
  finding: FindingKey;
  fixes: Fix[];
  /** Why the server could not list them. */
  failure?: string;
}

export type ToPanel =
  | Content
  | { kind: "notice"; text: string }
  | { kind: "select"; tab: Tab; fromRule: boolean; input?: string }
  | Fixes;
