#include "analysis/diagnostics/check.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <tuple>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/diagnostics/check_hooks.hpp"
#include "analysis/diagnostics/peer_findings.hpp"

namespace lookahead {
namespace {

struct CheckPart {
  Check* add;
  std::string_view subject;  ///< For the message that a limit has cut it short.
};

std::array<CheckPart, 9> check_parts(const CheckHooks& hooks) {
  return {{{add_name_findings, "names"},
           {add_rule_findings, "rules"},
           {hooks.actions, "actions"},
           {add_ll_findings, "LL clashes"},
           {add_lr_findings, "LR conflicts"},
           {hooks.more_conflicts, "token lists"},
           {add_precedence_findings, "precedences"},
           {add_token_findings, "token patterns"},
           {add_example_findings, "examples"}}};
}

constexpr std::size_t max_findings_of_one_code = 1000;

Finding limit_finding(const Snapshot& snapshot, const std::string& message) {
  return {.code = Code::LimitExceeded,
          .span = snapshot.source_map().span_of(snapshot.grammar().accept()),
          .message = message};
}

/// What an `allow` comment covers: the rule that it is in, else the next rule or declaration.
Span allowed_span(const Snapshot& snapshot, Span comment) {
  const Document& document = snapshot.document();
  if (const Rule* around = document.rule_at(comment.begin)) return around->span;
  Span next{snapshot.source().size(), snapshot.source().size()};
  const auto consider = [&](const auto& list) {
    const auto found = std::partition_point(list.begin(), list.end(), [&](const auto& element) {
      return element.span.begin < comment.end;
    });
    if (found != list.end()) next = std::min(next, found->span);
  };
  consider(document.rules);
  consider(document.statements);
  return cover(comment, next);
}

void drop_silenced(const Snapshot& snapshot, Findings& findings) {
  std::vector<std::pair<Code, Span>> silenced;
  for (const Code code : snapshot.settings().ignored) {
    silenced.emplace_back(code, Span{0, snapshot.source().size()});
  }
  for (const Instruction& instruction : snapshot.instructions()) {
    if (instruction.kind != InstructionKind::Allow) continue;
    for (const Span word : instruction_words(snapshot.source(), instruction.arguments, true)) {
      const std::optional<Code> code = code_named(snapshot.source().slice(word));
      if (code) silenced.emplace_back(*code, allowed_span(snapshot, instruction.span));
    }
  }
  std::erase_if(findings, [&](const Finding& finding) {
    return any_of(silenced, [&](const auto& entry) {
      return entry.first == finding.code && entry.second.contains(finding.span);
    });
  });
}

/// A half-typed alternative gets its syntax error and nothing else. Its neighbours keep their
/// findings, so that these do not flicker.
void drop_inside_half_typed(const Document& document, Findings& findings) {
  std::erase_if(findings, [&](const Finding& finding) {
    const Rule* rule = document.rule_at(finding.span.begin);
    if (rule == nullptr || !rule->broken || finding.code == Code::LimitExceeded) return false;
    return any_within(rule->body, [&](const Node& node) {
      return node.broken && node.span.touches(finding.span.begin);
    });
  });
}

/// Instances of one template repeat each other, and a hostile file can have millions of findings.
void drop_repeats_and_excess(const Snapshot& snapshot, Findings& findings) {
  std::set<std::tuple<Span, Code, std::string>> seen;
  std::map<Code, std::size_t> count;
  Findings kept;
  for (Finding& finding : findings) {
    if (!seen.emplace(finding.span, finding.code, finding.message).second) continue;
    if (++count[finding.code] <= max_findings_of_one_code) kept.push_back(std::move(finding));
  }
  for (const auto& [code, total] : count) {
    if (total <= max_findings_of_one_code) continue;
    kept.push_back(limit_finding(
        snapshot, concat("more than ", with_separators(max_findings_of_one_code), " findings of '",
                         code_name(code), "': the rest are not shown")));
  }
  findings = std::move(kept);
}

}  // namespace

Findings check(const Snapshot& snapshot, const CheckOptions& options) {
  Findings findings;
  const CheckHooks& hooks = check_hooks_of(snapshot.document());
  for (const CheckPart& part : check_parts(hooks)) {
    if (part.add == nullptr) continue;
    options.stop.check();
    try {
      part.add(snapshot, options, findings);
    } catch (const LimitExceeded& limit) {
      findings.push_back(
          limit_finding(snapshot, concat(limit.what(), ": ", part.subject, " are not checked")));
    }
  }
  drop_inside_half_typed(snapshot.document(), findings);
  for (const Problem& problem : snapshot.problems()) findings.push_back(finding_of(problem));
  if (hooks.generator != nullptr) hooks.generator(snapshot, options, findings);
  drop_silenced(snapshot, findings);
  leave_findings_to_peers(snapshot, findings);
  drop_repeats_and_excess(snapshot, findings);
  add_default_causes(findings);
  stable_sort(findings, [](const Finding& a, const Finding& b) {
    return std::tie(a.span.begin, a.severity) < std::tie(b.span.begin, b.severity);
  });
  return findings;
}

}  // namespace lookahead
