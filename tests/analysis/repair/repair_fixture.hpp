#pragma once

#include <stdexcept>
#include <vector>

#include "analysis/repair/fixes.hpp"
#include "tests/support/fixture.hpp"

namespace lookahead::test {

/// The fixes of all findings, in order.
inline std::vector<Fix> all_fixes(const Snapshot& snapshot) {
  FixFinder finder(snapshot, Effort::Interactive);
  std::vector<Fix> fixes;
  for (const Finding& finding : check(snapshot)) {
    for (const Fix& fix : finder.fixes_for(finding)) fixes.push_back(fix);
  }
  return fixes;
}

inline Strings fix_ids(const Snapshot& snapshot) {
  Strings ids;
  for (const Fix& fix : all_fixes(snapshot)) ids.push_back(fix.id.to_string());
  return ids;
}

/// The first fix of that kind, as a step of its own. Throws if none is offered.
inline Fix fix_of_kind(const Snapshot& snapshot, std::string_view kind) {
  for (const Fix& fix : all_fixes(snapshot)) {
    if (fix.id.kind == kind) return fix;
  }
  throw std::runtime_error(concat(kind, " is not among ", join(fix_ids(snapshot), "; ")));
}

/// The text after the first fix of that kind; empty if none is offered.
inline std::string after_fix(const SnapshotPtr& snapshot, std::string_view kind) {
  for (const Fix& fix : all_fixes(*snapshot)) {
    if (fix.id.kind == kind) return apply_edits(snapshot->source().text(), fix.edits) + fix.refusal;
  }
  return "";
}

}  // namespace lookahead::test
