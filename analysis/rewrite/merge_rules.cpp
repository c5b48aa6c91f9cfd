#include <set>

#include "analysis/rewrite/core/steps.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {
namespace {

Alternatives with_one_name(Draft& draft, const DraftRule& rule, const DraftRule& kept,
                           const DraftRule& twin) {
  Alternatives renamed;
  for (const Alternative& each : rule.alternatives) {
    renamed.push_back(rename_symbols(draft, rule, each, rule, [&](const Node& symbol) {
      return draft.rule_of(symbol) == &twin ? &kept.name : nullptr;
    }));
  }
  if (renamed != rule.alternatives) draft.drop_repeats(renamed);
  return renamed;
}

std::set<std::string> identities(const Draft& draft, const Alternatives& alternatives) {
  std::set<std::string> all;
  for (const Alternative& each : alternatives) all.insert(draft.identity(each));
  return all;
}

}  // namespace

void merge_rules(Draft& draft, DraftRule& kept, DraftRule& twin) {
  if (twin.is_entry) refuse(twin.shown(), " is a start rule");
  if (kept.type != twin.type) refuse(kept.shown(), " and ", twin.shown(), " have different types");
  if (identities(draft, with_one_name(draft, kept, kept, twin)) !=
      identities(draft, with_one_name(draft, twin, kept, twin))) {
    refuse(kept.shown(), " and ", twin.shown(), " have different ",
           kept.has_code() || twin.has_code() ? "actions" : "alternatives");
  }
  twin.is_removed = true;
  for (DraftRule* rule : draft.rules())
    rule->alternatives = with_one_name(draft, *rule, kept, twin);
}

}  // namespace lookahead::rewrite
