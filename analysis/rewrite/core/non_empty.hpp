#pragma once

#include <unordered_map>
#include <vector>

#include "analysis/rewrite/core/facts.hpp"

namespace lookahead::rewrite {

/// Parts the sentences of nullable things into ε and the rest.
class NonEmpty {
 public:
  explicit NonEmpty(Draft& draft) : draft_(draft) {}

  /// Two or more alternatives for one whose first element is nullable: some in which that element
  /// has become one that cannot be empty, and last one without it.
  Alternatives part_front(Facts& facts, const DraftRule& rule, const Alternative& alternative);
  /// Alternatives for all but the empty sentence, none of which starts with anything nullable.
  Alternatives of(Facts& facts, const DraftRule& rule, const Alternative& alternative);
  /// A rule for the non-empty sentences of `rule`. There is one for each rule at most.
  DraftRule& rule_for(Facts& facts, const DraftRule& rule);
  /// Gives the new rules their alternatives, which may call for further ones.
  void fill_rules(Facts& facts);

 private:
  bool can_open(const Facts& facts, const DraftRule& rule) const;

  Draft& draft_;
  std::unordered_map<const DraftRule*, DraftRule*> rules_;
  std::vector<const DraftRule*> unfilled_;
};

}  // namespace lookahead::rewrite
