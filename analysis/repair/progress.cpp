#include "analysis/repair/progress.hpp"

#include <algorithm>

#include "analysis/diagnostics/check.hpp"
#include "analysis/repair/conflict_candidates.hpp"

namespace lookahead {
namespace {

constexpr std::size_t max_open_findings = 2;

std::pair<std::string, std::string> signature_of(const Grammar& grammar, const Conflict& conflict) {
  std::vector<std::string> bodies;
  for (const ProductionId reduction : conflict.cell.reductions) {
    // An empty body tells nothing, and the number of a mid-rule action does not last.
    const bool is_named =
        grammar.rhs(reduction).empty() && grammar.role(grammar.lhs(reduction)) != Role::MidRule;
    std::string& body = bodies.emplace_back(is_named ? grammar.name(grammar.lhs(reduction)) : "");
    for (const SymbolId symbol : grammar.rhs(reduction)) {
      if (grammar.role(symbol) != Role::MidRule) body += concat(" ", grammar.name(symbol));
    }
  }
  sort(bodies);
  return {concat(join(bodies, "|"), conflict.cell.shift ? "|shift" : ""),
          grammar.name(conflict.token)};
}

std::pair<std::string, std::string> signature_of(const Snapshot& snapshot, const Finding& clash) {
  const Grammar& grammar = snapshot.grammar();
  std::vector<std::string> tokens;
  for (const SymbolId token : clash.subject.tokens) tokens.push_back(grammar.name(token));
  sort(tokens);
  return {grammar.name(snapshot.source_map().owner_of(clash.subject.symbols[0])),
          join(tokens, " ")};
}

Findings clashes_of(const Snapshot& snapshot, const Cancellation& stop) {
  Findings findings;
  add_ll_findings(snapshot, {.stop = stop}, findings);
  std::erase_if(findings, [](const Finding& each) {
    return category_of(each.code) != Code::FirstFirst || each.subject.symbols.empty();
  });
  return findings;
}

}  // namespace

ProgressGauge::ProgressGauge(const Snapshot& snapshot, const Finding& finding, Cancellation stop)
    : snapshot_(snapshot),
      finding_(finding),
      stop_(std::move(stop)),
      category_(category_of(finding.code)) {
  if (finding.subject.symbols.empty()) category_ = Code::SyntaxError;
  if (category_ == Code::FirstFirst) {
    for (const Finding& clash : clashes_of(snapshot, stop_))
      others_.insert(signature_of(snapshot, clash));
    others_.erase(signature_of(snapshot, finding));
  } else if (category_ == Code::ShiftReduce) {
    const std::span<const Conflict> all =
        parse_table(snapshot, finding.subject.parser.kind, stop_).conflicts();
    for (const Conflict& each : all) others_.insert(signature_of(snapshot.grammar(), each));
    for (const std::size_t own : finding.subject.conflicts) {
      others_.erase(signature_of(snapshot.grammar(), all[own]));
      own_conflicts_ += all[own].cell.size() - 1;
    }
  }
}

Findings ProgressGauge::open_clashes(const Snapshot& changed) const {
  Findings clashes = clashes_of(changed, stop_);
  std::erase_if(clashes,
                [&](const Finding& each) { return others_.contains(signature_of(changed, each)); });
  return clashes;
}

Progress ProgressGauge::measure(const Evaluation& evaluation) const {
  Progress progress{is_repaired(snapshot_, finding_, evaluation.after)};
  if (evaluation.after.total(Code::LimitExceeded) > 0) return progress;
  const Snapshot& changed = *evaluation.snapshot;
  const std::size_t before = problem_counts(snapshot_).total(category_);
  const std::size_t after = evaluation.after.total(category_);
  if (category_ == Code::FirstFirst && (!progress.is_repaired || after >= before)) {
    progress.open_causes = open_clashes(changed).size();
  }
  if (category_ != Code::ShiftReduce) return progress;
  // Other conflicts look new once their rules have changed, but then the counts add up.
  const ProblemCounts& counts = problem_counts(snapshot_);
  if (after + own_conflicts_ <= before &&
      none_of(value_at(evaluation.after.categories, category_), [&](const auto& token) {
        return token.second > counts.count(category_, token.first);
      })) {
    return progress;
  }
  std::set<std::string> open;
  for (const Conflict& each :
       parse_table(changed, finding_.subject.parser.kind, stop_).conflicts()) {
    Signature signature = signature_of(changed.grammar(), each);
    if (!others_.contains(signature)) open.insert(std::move(signature.first));
  }
  progress.open_causes = open.size();
  return progress;
}

FixCandidates ProgressGauge::next_steps(const Snapshot& changed) const {
  FixCandidates steps;
  if (category_ == Code::FirstFirst) {
    const Findings open = open_clashes(changed);
    for (const Finding& each : std::span(open).first(std::min(open.size(), max_open_findings))) {
      add_ll_candidates(changed, each, steps);
    }
    return steps;
  }
  const ParserKind method = finding_.subject.parser.kind;
  const std::span<const Conflict> all = parse_table(changed, method, stop_).conflicts();
  std::size_t count = 0;
  for (const ConflictGroup& group : rough_groups(changed, method)) {
    const auto is_open = [&](std::size_t cell) {
      return !others_.contains(signature_of(changed.grammar(), all[cell]));
    };
    if (any_of(group.conflicts, is_open) && ++count <= max_open_findings)
      add_conflict_candidates({changed, method, group}, steps);
  }
  return steps;
}

}  // namespace lookahead
