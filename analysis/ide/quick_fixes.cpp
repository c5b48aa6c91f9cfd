#include "analysis/ide/quick_fixes.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/diagnostics/version_findings.hpp"
#include "analysis/repair/repair_all.hpp"

namespace lookahead::ide {
namespace {

constexpr std::size_t max_findings_with_fixes = 40;

std::vector<const Finding*> findings_to_fix(const Findings& findings, Span selection,
                                            const std::set<Span>& named) {
  const auto is_selected = [&](const auto& each) {
    return each.span.begin <= selection.end && selection.begin <= each.span.end;
  };
  std::vector<const Finding*> chosen;
  const auto choose = [&](const auto& is_wanted) {
    for (const Finding& finding : findings) {
      if (chosen.size() < max_findings_with_fixes && is_wanted(finding)) chosen.push_back(&finding);
    }
  };
  choose(is_selected);
  choose([&](const Finding& each) { return !is_selected(each) && named.contains(each.span); });
  if (!chosen.empty()) return chosen;
  choose([&](const Finding& each) { return any_of(each.related, is_selected); });
  return chosen;
}

using Menus = std::vector<std::vector<Fix>>;

/// An editor asks again at each move of the cursor.
const Menus& menus_for(const Snapshot& snapshot, const std::vector<const Finding*>& findings,
                       const Cancellation& stop) {
  // Conflicts on different tokens can share their place and their cause.
  using Key = std::vector<std::tuple<Code, Span, std::string, std::string>>;
  static constexpr Query<Menus, Key> query{"fix menus", DependsOn::Text};
  Key key;
  for (const Finding* each : findings) {
    key.emplace_back(each->code, each->span, each->cause, each->message);
  }
  return snapshot.get(query, key, stop, [&] {
    FixFinder finder(snapshot, Effort::Interactive, stop);
    Menus menus;
    for (const Finding* each : findings) menus.push_back(finder.fixes_for(*each));
    return menus;
  });
}

}  // namespace

std::vector<QuickFix> quick_fixes(const Snapshot& snapshot, const Findings& findings,
                                  Span selection, const std::set<Span>& named,
                                  const Cancellation& stop) {
  const std::vector<const Finding*> chosen = findings_to_fix(findings, selection, named);
  const Menus& menus = menus_for(snapshot, chosen, stop);
  std::vector<QuickFix> fixes;
  for (std::size_t index = 0; index < chosen.size(); ++index) {
    for (const Fix& fix : menus[index]) {
      auto same = std::find_if(fixes.begin(), fixes.end(), [&](const QuickFix& other) {
        return other.fix.edits == fix.edits && other.fix.refusal == fix.refusal;
      });
      if (same == fixes.end()) same = fixes.insert(fixes.end(), {fix, {}});
      same->findings.push_back(chosen[index]);
    }
  }
  std::stable_partition(fixes.begin(), fixes.end(),
                        [](const QuickFix& each) { return !each.fix.is_suppression; });
  return fixes;
}

const std::vector<Fix>& fixes_of(const Snapshot& snapshot, const Finding& finding,
                                 const Cancellation& stop) {
  return menus_for(snapshot, {&finding}, stop).front();
}

Fix fix_all(const Snapshot& snapshot, const Cancellation& stop) {
  Fix fix{fix_id("fix-all"), std::string(fix_all_title)};
  if (!errors_of_meaning(snapshot, stop).empty()) return fix;
  Repair repair = repair_all(snapshot, {.stop = stop});
  fix.edits = std::move(repair.edits);
  fix.effect = std::move(repair.effect);
  const std::string counts = concat(counted(repair.steps.size(), "step"), ", leaves ",
                                    repair.left == 0 ? "none" : concat(repair.left));
  fix.title = title_with_result(fix.title, counts, fix.effect, {});
  return fix;
}

}  // namespace lookahead::ide
