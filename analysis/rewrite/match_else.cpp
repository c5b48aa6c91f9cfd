#include <algorithm>
#include <utility>

#include "analysis/rewrite/actions/actions.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {
namespace {

/// The length of the alternative that `longer` is with `else stmt` added; 0 if there is none.
std::size_t open_length(const Draft& draft, const DraftRule& rule, const Alternative& longer) {
  if (longer.body.empty() || draft.rule_of(longer.body.back()) != &rule) return 0;
  for (const Alternative& shorter : rule.alternatives) {
    const std::vector<Node>& body = shorter.body;
    if (body.size() < 2 || body.size() + 2 > longer.body.size()) continue;
    const auto is_same = [&](const Node& a, const Node& b) {
      return draft.identity(a) == draft.identity(b);
    };
    if (draft.rule_of(body.back()) == &rule &&
        std::equal(body.begin(), body.end(), longer.body.begin(), is_same)) {
      return body.size();
    }
  }
  return 0;
}

}  // namespace

void match_else(Draft& draft, DraftRule& rule) {
  const Alternatives& all = rule.alternatives;
  const auto has_else = [&](const Alternative& each) { return open_length(draft, rule, each) > 0; };
  if (std::count_if(all.begin(), all.end(), has_else) != 1) return;
  const Alternative& longer = *std::find_if(all.begin(), all.end(), has_else);
  const std::size_t length = open_length(draft, rule, longer);
  const Alternative shorter{.body = {longer.body.begin(), longer.body.begin() + length}};

  DraftRule& matched = draft.add_rule(rule, "matched");
  DraftRule& open = draft.add_rule(rule, "open");
  matched.type = open.type = rule.type;
  for (const Alternative& each : all) {
    const auto put = [&](DraftRule& into, bool renames_end) {
      Alternative after = each;
      if (renames_end) after.body.back() = draft.renamed(after.body.back(), into.name);
      if (&each == &longer) {
        after.body[length - 1] = draft.renamed(after.body[length - 1], matched.name);
      }
      into.alternatives.push_back(draft.actions().rename(rule, each, into, std::move(after)));
    };
    if (draft.identity(Alternative{.body = each.body}) == draft.identity(shorter)) {
      put(open, false);
    } else if (!each.body.empty() && draft.rule_of(each.body.back()) == &rule) {
      put(matched, true);
      put(open, true);
    } else {
      put(matched, false);
    }
  }
  rule.alternatives = {draft.actions().pass_on(matched), draft.actions().pass_on(open)};
}

}  // namespace lookahead::rewrite
