#include "analysis/diagnostics/peer_findings.hpp"

#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"

namespace lookahead {

void leave_findings_to_peers(const Snapshot& snapshot, Findings& findings) {
  if (!snapshot.links().place_of_peers) return;
  const Span place = *snapshot.links().place_of_peers;
  const auto is_elsewhere = [&](const auto& part) { return part.span == place; };
  Findings own;
  Findings theirs;
  for (Finding& finding : findings) {
    if (Related* here = find_first(finding.related, std::not_fn(is_elsewhere));
        here != nullptr && is_elsewhere(finding)) {
      std::swap(finding.span, here->span);
      std::swap(finding.label, here->label);
    }
    for (const Related& related : finding.related) {
      if (is_elsewhere(related) && !related.label.empty()) {
        finding.notes.push_back(concat("in another file of this grammar: ", related.label));
      }
    }
    std::erase_if(finding.related, is_elsewhere);
    const bool is_of_this_text = any_of(snapshot.document().problems, [&](const Problem& each) {
      return each.span == place && each.message == finding.message;
    });
    if (!is_elsewhere(finding) || is_of_this_text) {
      own.push_back(std::move(finding));
    } else if (finding.severity <= Severity::Warning) {
      theirs.push_back(std::move(finding));
    }
  }
  findings = std::move(own);
  if (theirs.empty()) return;
  stable_sort(theirs, [](const Finding& a, const Finding& b) { return a.severity < b.severity; });
  std::vector<std::string> paths;
  for (const LinkedFile& file : snapshot.links().files) paths.push_back(file.path);
  findings.push_back(
      {.code = Code::Approximation,
       .severity = Severity::Information,
       .span = place,
       .message =
           concat("this grammar has problems in its other files, which are not shown here; check ",
                  list_in_words(paths)),
       .notes = {concat("first: ", theirs.front().message)},
       .cause = "other files"});
}

}  // namespace lookahead
