#include "analysis/repair/problem_counts.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/diagnostics/check.hpp"
#include "analysis/diagnostics/check_hooks.hpp"
#include "analysis/snapshot/lr_queries.hpp"

namespace lookahead {
namespace {

constexpr Query<ProblemCounts> problem_counts_query{"problem counts", DependsOn::Text};

constexpr Code ll_conflicts = Code::FirstFirst;
constexpr Code lr_conflicts = Code::ShiftReduce;

struct CategoryNoun {
  Code category;
  std::string_view noun;
  std::string_view plural = {};
};

constexpr auto category_nouns = std::to_array<CategoryNoun>({
    {Code::LeftRecursion, "left recursion"},
    {ll_conflicts, "clash", "clashes"},
    {lr_conflicts, "conflict"},
    {Code::UndefinedSymbol, "undefined symbol"},
    {Code::BadReference, "bad reference"},
    {Code::DuplicateAlternative, "duplicate"},
    {Code::UnreachableRule, "unreachable rule"},
    {Code::UnproductiveRule, "unproductive rule"},
    {Code::Cycle, "cycle"},
    {Code::NeverReduced, "dead alternative"},
    {Code::ExampleFailed, "failed example"},
    {Code::UnusedToken, "unused token"},
});

std::string count_key(const Grammar& grammar, const Finding& finding) {
  if (category_of(finding.code) != ll_conflicts) return "";
  std::vector<std::string> names;
  for (const SymbolId token : finding.subject.tokens)
    names.push_back(in_quotes(grammar.name(token)));
  sort(names);
  return concat(finding.code == Code::FirstFollow  ? "FIRST/FOLLOW clash on "
                : finding.code == Code::FirstFirst ? "FIRST/FIRST clash on "
                                                   : "clash on ",
                list_in_words(names, "and", 3));
}

/// The weakest LR target has the conflicts of all the others.
void count_conflicts(const Snapshot& snapshot, const Cancellation& stop, ProblemCounts& counts) {
  std::optional<ParserKind> weakest;
  for (const Parser target : snapshot.targets()) {
    if (is_lr(target.kind)) weakest = std::min(target.kind, weakest.value_or(target.kind));
  }
  if (!weakest || snapshot.grammar().starts().empty()) return;
  const ParseTable& table = parse_table(snapshot, *weakest, stop);
  for (const Conflict& conflict : table.conflicts()) {
    counts.categories[lr_conflicts][table.grammar().name(conflict.token)] +=
        conflict.cell.size() - 1;
  }
  counts.shift_reduce = table.shift_reduce_count();
  counts.reduce_reduce = table.reduce_reduce_count();
  for (const Resolution& resolution : table.resolutions()) {
    if (resolution.outcome != Outcome::Shift) ++counts.shifts_overruled;
  }
}

ProblemCounts count_problems(const Snapshot& snapshot, const Cancellation& stop) {
  ProblemCounts counts;
  Findings findings;
  try {
    for (const auto add :
         {add_name_findings, add_rule_findings, check_hooks_of(snapshot.document()).actions,
          add_ll_findings, add_precedence_findings, add_example_findings}) {
      if (add != nullptr) add(snapshot, {.stop = stop}, findings);
    }
    count_conflicts(snapshot, stop, counts);
  } catch (const LimitExceeded&) {
    findings.push_back({.code = Code::LimitExceeded});
  }
  for (const Finding& finding : findings) {
    ++counts.categories[category_of(finding.code)][count_key(snapshot.grammar(), finding)];
  }
  return counts;
}

/// How many more problems of the category `from` has than `to`, key by key; and the first such key.
std::pair<std::size_t, std::string> surplus(const ProblemCounts& from, const ProblemCounts& to,
                                            Code category) {
  std::pair<std::size_t, std::string> found;
  if (!from.categories.contains(category)) return found;
  for (const auto& [key, count] : from.categories.at(category)) {
    if (count <= to.count(category, key)) continue;
    if (found.first == 0) found.second = key;
    found.first += count - to.count(category, key);
  }
  return found;
}

std::string describe_category(const ProblemCounts& before, const ProblemCounts& after,
                              const CategoryNoun& entry, bool is_asked) {
  const auto some = [&](std::size_t count) { return counted(count, entry.noun, entry.plural); };
  const std::size_t removed = surplus(before, after, entry.category).first;
  const auto [added, example] = surplus(after, before, entry.category);
  const std::size_t had = before.total(entry.category);
  const std::size_t left = after.total(entry.category);
  if (!is_asked || removed == 0) {
    if (left > had && entry.category != Code::UnusedToken) return "adds " + some(left - had);
    const bool is_major = entry.category >= Code::LeftRecursion && entry.category <= lr_conflicts;
    return left < had && is_major ? "removes " + some(had - left) : "";
  }
  std::string text = "removes " + some(removed);
  if (entry.category == lr_conflicts) text += added == 0 ? ", adds none" : concat(", adds ", added);
  if (left > 0) text += concat(", leaves ", with_separators(left));
  if (left == 0 && entry.category == ll_conflicts) text += ", leaves none";
  if (added > 0 && entry.category == ll_conflicts) text += concat(": a ", example, " remains");
  return text;
}

}  // namespace

std::size_t ProblemCounts::total(Code category) const {
  std::size_t sum = 0;
  if (!categories.contains(category)) return sum;
  for (const auto& entry : categories.at(category)) sum += entry.second;
  return sum;
}

std::size_t ProblemCounts::count(Code category, const std::string& key) const {
  return categories.contains(category) && categories.at(category).contains(key)
             ? categories.at(category).at(key)
             : 0;
}

Code category_of(Code code) {
  if (code == Code::FirstFollow || code == Code::LlConflict) return ll_conflicts;
  return code == Code::ReduceReduce ? lr_conflicts : code;
}

const ProblemCounts& problem_counts(const Snapshot& snapshot, const Cancellation& stop) {
  return snapshot.get(problem_counts_query, stop, [&] { return count_problems(snapshot, stop); });
}

bool has_grown(const ProblemCounts& before, const ProblemCounts& after, Code category) {
  return after.total(category) > before.total(category);
}

bool is_repaired(const Snapshot& snapshot, const Finding& finding, const ProblemCounts& after) {
  const ProblemCounts& before = problem_counts(snapshot);
  const Code category = category_of(finding.code);
  if (after.total(Code::LimitExceeded) > 0) return false;
  for (const Code harm : {category, Code::UndefinedSymbol, Code::BadReference}) {
    if (has_grown(before, after, harm)) return false;
  }
  const auto has_shrunk = [&](const std::string& key) {
    return after.count(category, key) < before.count(category, key);
  };
  if (category != lr_conflicts) return has_shrunk(count_key(snapshot.grammar(), finding));
  return after.total(category) < before.total(category) &&
         !has_grown(before, after, Code::NeverReduced) &&
         !has_grown(before, after, Code::UnproductiveRule) &&
         any_of(finding.subject.tokens,
                [&](SymbolId token) { return has_shrunk(snapshot.grammar().name(token)); });
}

std::string describe_counts(const ProblemCounts& before, const ProblemCounts& after,
                            std::optional<Code> about) {
  if (before.total(Code::LimitExceeded) + after.total(Code::LimitExceeded) > 0) return "";
  std::vector<std::string> clauses;
  for (const CategoryNoun& entry : category_nouns) {
    const bool is_asked = about && category_of(*about) == entry.category;
    std::string clause = describe_category(before, after, entry, is_asked);
    if (!clause.empty())
      clauses.insert(is_asked ? clauses.begin() : clauses.end(), std::move(clause));
  }
  return join(clauses, "; ");
}

}  // namespace lookahead
