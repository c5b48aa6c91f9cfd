#pragma once

#include <gmock/gmock.h>

#include "analysis/base/strings.hpp"
#include "analysis/compare/comparison.hpp"
#include "tests/support/fixture.hpp"

namespace lookahead::test {

/// Two texts and their comparison, with a small budget for the wider searches.
struct Compared : Comparison {
  Compared(SnapshotPtr old_version, SnapshotPtr new_version, bool languages = false)
      : Comparison(compare_grammars(*old_version, *new_version,
                                    {.languages = languages, .wide_steps = 20'000})),
        before(std::move(old_version)),
        after(std::move(new_version)) {}
  Compared(std::string_view old_text, std::string_view new_text, const std::string& path = "g.y",
           bool languages = false)
      : Compared(snapshot_of(old_text, path), snapshot_of(new_text, path), languages) {}

  /// "same", "undecided", or each witness as "lost: a b".
  Strings lines() const {
    if (verdict == ComparisonVerdict::Same) return {"same"};
    if (verdict == ComparisonVerdict::Undecided) return {"undecided"};
    Strings all;
    for (const DifferenceWitness& each : lost) all.push_back("lost: " + each.shown());
    for (const DifferenceWitness& each : gained) all.push_back("gained: " + each.shown());
    for (const DifferenceWitness& each : regrouped) all.push_back(join(each.groupings, " => "));
    return all;
  }

  /// The text that a witness points to on each side, as "old | new".
  std::string places(const DifferenceWitness& witness) const {
    return concat(before->source().slice(witness.change.old_span.value_or(Span{})), " | ",
                  after->source().slice(witness.change.new_span.value_or(Span{})));
  }

  SnapshotPtr before;
  SnapshotPtr after;
};

}  // namespace lookahead::test
