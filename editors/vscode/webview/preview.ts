// What a change would do, for one fix and for a step of "Fix All" alike.
import type { Change, Effect, FixWitness } from "../src/messages";
import { element } from "./host";

const effects: Record<Effect, { meaning: string; witness: string; isRisky?: true }> = {
  same: { meaning: "The parser accepts the same inputs, and groups them alike.", witness: "input" },
  "accepts-more": {
    meaning: "The parser also accepts sentences that a conflict cost it.",
    witness: "now accepts",
  },
  regroups: { meaning: "The parser groups some inputs differently.", witness: "input" },
  hides: {
    meaning: "This only hides the conflict: the parser still rejects a sentence of the grammar.",
    witness: "still rejects",
    isRisky: true,
  },
  "changes-language": {
    meaning: "This changes which inputs are accepted.",
    witness: "differs on",
    isRisky: true,
  },
};

const lineClasses: Record<string, string> = { "+": "added", "-": "removed", " ": "kept" };

/** The title, with the effect's label and any warning. */
export function heading({ title, effect }: Change): (Node | string)[] {
  if (!effect) return [title];
  const { meaning, isRisky } = effects[effect];
  const label = element("span", isRisky ? "effect risky" : "effect", effect);
  label.title = meaning;
  return [label, " ", title, ...(isRisky ? [element("span", "caution", `⚠ ${meaning}`)] : [])];
}

function witnessRows(term: string, { tokens, input, groupings }: FixWitness): HTMLElement[] {
  const row = (name: string, text: string) => [
    element("dt", "", name),
    element("dd", "", element("code", "", text)),
  ];
  const [was = "", now = ""] = groupings ?? [];
  return [
    ...row(term, input?.trim() || tokens.join(" ") || "ε"),
    ...(was === now ? [] : [...row("was", was), ...row("now", now)]),
  ];
}

export function witnessList({ effect, witnesses = [] }: Change): HTMLElement[] {
  if (!effect) return [];
  const term = effects[effect].witness;
  return witnesses.map((witness) => element("dl", "witnesses", ...witnessRows(term, witness)));
}

/** The signs stay, so that colour is never the only clue. */
export function diffBlock(hunks: string): HTMLElement {
  const lines = hunks.split(/(?<=\n)/);
  return element(
    "pre",
    "diff",
    ...lines.map((line) => element("span", lineClasses[line.charAt(0)] ?? "", line)),
  );
}
