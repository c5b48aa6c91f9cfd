#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <utility>

#include "analysis/base/strings.hpp"
#include "tests/support/fixture.hpp"

namespace lookahead::test {

/// The findings of `add_ll_findings` alone, in source order.
inline Findings ll_findings_of(const Snapshot& snapshot,
                               Explanations explanations = Explanations::None) {
  Findings findings;
  add_ll_findings(snapshot, {explanations}, findings);
  std::stable_sort(findings.begin(), findings.end(),
                   [](const Finding& a, const Finding& b) { return a.span < b.span; });
  return findings;
}

/// ⟦…⟧ marks where each finding stands, and `expected` holds "code: message" for each.
inline Findings check_ll(std::string_view marked_text, const Strings& expected,
                         std::string_view settings = "parser=ll1", std::string path = "test.bnf") {
  SCOPED_TRACE(std::string(marked_text));
  const Marked marked(marked_text);
  Findings findings = ll_findings_of(
      *snapshot_of(marked.text, std::move(path), settings_of(settings)), Explanations::Search);
  Strings messages;
  std::vector<Span> spans;
  for (const Finding& finding : findings) {
    messages.push_back(concat(code_name(finding.code), ": ", finding.message));
    spans.push_back(finding.span);
  }
  EXPECT_EQ(messages, expected);
  EXPECT_EQ(spans, marked.ranges);
  findings.resize(expected.size());
  return findings;
}

}  // namespace lookahead::test
