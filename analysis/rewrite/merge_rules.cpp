#include <set>

#include "analysis/rewrite/core/action_text.hpp"
#include "analysis/rewrite/core/primitives.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {
namespace {

Alternatives with_one_name(EditableGrammar& grammar, const EditableRule& rule,
                           const EditableRule& kept, const EditableRule& twin) {
  Alternatives renamed;
  for (const Alternative& each : rule.alternatives) {
    renamed.push_back(rename_symbols(grammar, rule, each, rule, [&](const Node& symbol) {
      return grammar.rule_of(symbol) == &twin ? &kept.name : nullptr;
    }));
  }
  if (renamed != rule.alternatives) grammar.remove_duplicates(renamed);
  return renamed;
}

std::set<std::string> structural_keys(const EditableGrammar& grammar,
                                      const Alternatives& alternatives, bool has_endings) {
  std::set<std::string> all;
  for (const Alternative& each : alternatives) {
    all.insert(without_layout(
        grammar.structural_key(has_endings ? each : Alternative{.body = each.body})));
  }
  return all;
}

}  // namespace

void merge_rules(EditableGrammar& grammar, EditableRule& kept, EditableRule& twin) {
  if (twin.is_entry) refuse(twin.quoted(), " is a start rule");
  if (kept.type != twin.type)
    refuse(kept.quoted(), " and ", twin.quoted(), " have different types");
  const Alternatives own = with_one_name(grammar, kept, kept, twin);
  const Alternatives other = with_one_name(grammar, twin, kept, twin);
  if (structural_keys(grammar, own, false) != structural_keys(grammar, other, false)) {
    refuse(kept.quoted(), " and ", twin.quoted(), " have different alternatives");
  }
  if (structural_keys(grammar, own, true) != structural_keys(grammar, other, true)) {
    grammar.note_guess(
        concat("that the actions of ", kept.quoted(), " can stand for those of ", twin.quoted()));
  }
  twin.is_removed = true;
  for (EditableRule* rule : grammar.rules())
    rule->alternatives = with_one_name(grammar, *rule, kept, twin);
}

}  // namespace lookahead::rewrite
