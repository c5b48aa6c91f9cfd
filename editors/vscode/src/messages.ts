// What the extension and its panel say to each other.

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

/** A finding, as its element names it. `range` is "line:character-line:character". */
export interface FindingKey {
  code: string;
  range: string;
}

export type FromPanel =
  | { kind: "controls"; controls: Controls }
  | { kind: "goToSymbol"; symbol: string }
  | { kind: "goToRange"; range: string }
  | { kind: "listFixes"; finding: FindingKey }
  | { kind: "applyFix"; finding: FindingKey; title: string };

export interface Content {
  kind: "content";
  tab: Tab;
  html: string;
  stylesheet: string;
  rule: string;
  /** Whether a fuller version is on its way. */
  busy: boolean;
}

export type ToPanel =
  | Content
  | { kind: "notice"; text: string }
  | { kind: "select"; tab: Tab; fromRule: boolean; input?: string }
  | { kind: "fixes"; finding: FindingKey; titles: string[] };
