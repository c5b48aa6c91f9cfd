// Rules that no sentence can use, that repeat themselves, or that are only approximated.

#include <algorithm>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/diagnostics/check.hpp"
#include "analysis/grammar/hygiene.hpp"
#include "analysis/grammar/spelling.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

class RuleChecker {
 public:
  RuleChecker(const Snapshot& snapshot, Findings& findings)
      : snapshot_(snapshot), findings_(findings) {}

  void check_usefulness() {
    // The base case may be in what could not be read, and other rules may wait for it.
    bool may_be_finished = false;
    for (const SymbolId symbol : grammar_.nonterminals()) {
      const Rule* rule = usefulness_.productive[symbol] ? nullptr : written_rule(symbol);
      may_be_finished = may_be_finished || (rule != nullptr && rule->broken);
    }
    std::vector<SymbolId> unused;
    for (const SymbolId symbol : grammar_.nonterminals()) {
      const Rule* rule = written_rule(symbol);
      if (rule == nullptr) continue;
      if (!usefulness_.productive[symbol] && !may_be_finished) report_unproductive(symbol);
      const bool is_cut_off = !may_be_finished && usefulness_.productive[symbol] &&
                              !has_useful_production(symbol) &&
                              usefulness_.productive[grammar_.accept()];
      if (!usefulness_.reachable[symbol] || is_cut_off) unused.push_back(symbol);
    }
    if (unused.empty()) return;
    const IdVector<SymbolId, bool> is_wanted = wanted_from_elsewhere();
    std::erase_if(unused, [&](SymbolId symbol) { return is_wanted[symbol]; });
    IdVector<SymbolId, bool> is_reported(grammar_.symbol_count());
    for (const SymbolId symbol : unused) {
      if (may_be_entry(symbol)) report_possible_entry(symbol, is_wanted, is_reported);
    }
    for (const SymbolId symbol : unused) {
      if (!is_reported[symbol]) findings_.push_back(unreachable_finding(symbol));
    }
  }

  void check_duplicates() {
    static constexpr Query<std::vector<Duplicate>> query{"duplicates", DependsOn::Productions};
    const auto& duplicates = snapshot_.get(query, {}, [&] { return find_duplicates(grammar_); });
    for (const auto [first, repeat] : duplicates) {
      if (is_guarded(first) || is_guarded(repeat) || map_.span_of(first) == map_.span_of(repeat)) {
        continue;
      }
      const SymbolId owner = map_.owner_of(grammar_.lhs(repeat));
      const std::string body = spell(grammar_, grammar_.rhs(repeat));
      findings_.push_back({.code = Code::DuplicateAlternative,
                           .span = map_.span_of(repeat),
                           .message = concat(name(owner), " has this alternative twice: ", body),
                           .label = "the same again",
                           .related = {{map_.span_of(first), "first written here"}},
                           .cause = concat(grammar_.name(owner), " → ", body),
                           .subject = {.symbols = {owner}, .productions = {repeat, first}}});
    }
  }

  void check_cycles(const Cancellation& stop) {
    static constexpr Query<std::vector<DerivationCycle>> query{"cycles", DependsOn::Numbers};
    const auto& cycles = snapshot_.get(
        query, stop, [&] { return find_derivation_cycles(grammar_, snapshot_.sets(stop)); });
    for (const DerivationCycle& cycle : cycles) {
      const ProductionId first = cycle.front().production;
      if (map_.rule_of(first)->origin == RuleOrigin::Foreign) continue;
      if (grammar_.role(grammar_.lhs(first)) == Role::Loop) {
        report_empty_loop(first);
      } else {
        report_cycle(cycle);
      }
    }
  }

  void check_approximations() {
    std::vector<Span> exceptions;
    if (!snapshot_.plain_document().traits().has_generator()) {
      for_each_exception([&](const Node& node) { exceptions.push_back(node.span); });
    }
    report_approximation(exceptions, "exception",
                         "an exception is analysed as all of its left side, so a clash or an "
                         "example may involve text that it rules out");
    std::vector<Span> counts;
    for (const NodeId id : map_.origins().approximated) counts.push_back(map_.node(id).span);
    report_approximation(
        counts, "count",
        concat("a count above ", max_counted_repetition, " is analysed as having no upper bound"));
  }

 private:
  std::string name(SymbolId symbol) const { return in_quotes(grammar_.name(symbol)); }

  /// Null for helpers, instances of templates, and rules from elsewhere.
  const Rule* written_rule(SymbolId symbol) const {
    if (grammar_.role(symbol) != Role::Rule) return nullptr;
    const Entity& entity = map_.names()[*map_.origins().symbols[symbol].entity];
    const Rule& rule = snapshot_.plain_document().rules[entity.rules.front()];
    return rule.origin == RuleOrigin::Written ? &rule : nullptr;
  }

  bool has_useful_production(SymbolId symbol) const {
    return any_of(grammar_.productions_of(symbol),
                  [&](ProductionId production) { return usefulness_.useful[production]; });
  }

  void for_each_exception(const auto& visit) const {
    for (const Rule& rule : snapshot_.plain_document().rules) {
      if (rule.kind != RuleKind::Syntax) continue;
      walk(rule.body, [&](const Node& node) {
        if (node.kind == NodeKind::Except) visit(node);
      });
    }
  }

  /// Public rules and those that an exception names, with all that they use.
  IdVector<SymbolId, bool> wanted_from_elsewhere() const {
    IdVector<SymbolId, bool> is_wanted(grammar_.symbol_count());
    std::vector<SymbolId> open;
    const auto want = [&](std::optional<SymbolId> symbol) {
      if (!symbol || is_wanted[*symbol]) return;
      is_wanted[*symbol] = true;
      open.push_back(*symbol);
    };
    for (const Rule& rule : snapshot_.plain_document().rules) {
      if (rule.is_public) want(map_.symbol_of(rule.name));
    }
    for_each_exception([&](const Node& exception) {
      walk(exception.children.back(), [&](const Node& node) {
        if (node.kind == NodeKind::Symbol) want(map_.symbol_of(node.name));
      });
    });
    while (!open.empty()) {
      const SymbolId user = open.back();
      open.pop_back();
      for (const ProductionId production : grammar_.productions_of(user)) {
        for (const SymbolId used : grammar_.rhs(production)) want(used);
      }
    }
    return is_wanted;
  }

  /// A specification may describe several languages at once. An exercise on useless symbols, whose
  /// names are letters, is about each of them.
  bool may_be_entry(SymbolId symbol) const {
    return !snapshot_.plain_document().traits().has_generator() && usefulness_.productive[symbol] &&
           count_chars(map_.names()[*map_.origins().symbols[symbol].entity].identifier) > 2 &&
           all_of(grammar_.uses_of(symbol),
                  [&](Item use) { return map_.owner_of(grammar_.lhs(use.production)) == symbol; });
  }

  /// One finding stands for the rule and for those that are unreachable only because it is.
  void report_possible_entry(SymbolId entry, const IdVector<SymbolId, bool>& is_wanted,
                             IdVector<SymbolId, bool>& is_reported) {
    constexpr std::size_t max_related = 5;
    Finding finding = unreachable_finding(entry);
    std::vector<std::string> below;
    is_reported[entry] = true;
    std::vector<SymbolId> queue{entry};
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (const ProductionId production : grammar_.productions_of(queue[next])) {
        for (const SymbolId used : grammar_.rhs(production)) {
          if (usefulness_.reachable[used] || is_wanted[used] || is_reported[used]) continue;
          is_reported[used] = true;
          queue.push_back(used);
          if (written_rule(used) == nullptr) continue;
          below.push_back(name(used));
          if (below.size() <= max_related)
            finding.related.push_back(
                {map_.span_of(used), concat(name(used), " is reached from there")});
        }
      }
    }
    if (!below.empty())
      finding.notes.push_back(
          concat("effect: ", list_in_words(below), " cannot be reached either"));
    // A long list would be repeated in each of many findings, and be of no use in any.
    if (grammar_.starts().size() <= max_related) {
      for (const SymbolId start : grammar_.starts())
        finding.subject.suggestion += grammar_.name(start) + ",";
      finding.subject.suggestion += grammar_.name(entry);
      const bool needs_quotes = any_of(finding.subject.suggestion, is_blank);
      finding.notes.push_back(
          concat("fix: if it is a start rule too, say so in a comment: lookahead: start=",
                 needs_quotes ? concat('"', finding.subject.suggestion, '"')
                              : finding.subject.suggestion));
    }
    findings_.push_back(std::move(finding));
  }

  Finding unreachable_finding(SymbolId symbol) const {
    const std::span<const Item> uses = grammar_.uses_of(symbol);
    const auto outside = std::find_if(uses.begin(), uses.end(), [&](Item use) {
      return map_.owner_of(grammar_.lhs(use.production)) != symbol;
    });
    std::vector<std::string> starts;
    for (const SymbolId start : grammar_.starts()) starts.push_back(name(start));
    Finding finding = about_rule(Code::UnreachableRule, symbol);
    finding.message =
        concat(name(symbol), " cannot be reached from ", list_in_words(starts, "or", 2), ": ");
    if (outside == uses.end()) {
      finding.message += "no other rule uses it";
    } else {
      finding.message += usefulness_.reachable[symbol] ? "what uses it can never finish"
                                                       : "only unreachable rules use it";
      finding.related = {{map_.span_of(*outside), "used here"}};
    }
    return finding;
  }

  /// The first symbol of an alternative that cannot finish, looking inside groups.
  Item obstacle_in(ProductionId production) const {
    for (;;) {
      Item item{production, 0};
      while (usefulness_.productive[grammar_.after_dot(item).front()]) ++item.dot;
      const SymbolId symbol = grammar_.after_dot(item).front();
      if (!grammar_.is_helper(symbol) || grammar_.productions_of(symbol).empty()) return item;
      production = grammar_.productions_of(symbol).front();
    }
  }

  void report_unproductive(SymbolId symbol) {
    constexpr std::size_t max_related = 5;
    Finding finding = about_rule(Code::UnproductiveRule, symbol);
    TokenSet needed;
    for (const ProductionId production : grammar_.productions_of(symbol)) {
      const Item obstacle = obstacle_in(production);
      const SymbolId other = grammar_.after_dot(obstacle).front();
      needed.insert(other);
      if (finding.related.size() == max_related) continue;
      finding.related.push_back({map_.span_of(obstacle), concat("needs ", name(other))});
    }
    std::vector<std::string> others;
    for (const SymbolId other : needed) {
      if (other != symbol) others.push_back(name(other));
    }
    finding.message = concat(name(symbol), " can never finish: every alternative needs ");
    if (others.empty()) {
      finding.message += concat(name(symbol), " again");
      finding.notes = {concat("fix: add an alternative that does not use ", name(symbol))};
    } else {
      finding.message += concat(needed.contains(symbol) ? "itself or " : "",
                                list_in_words(others, "or", 3), ", which cannot finish either");
    }
    // ANTLR takes such a rule, and any of its rules may be a start.
    if (!snapshot_.plain_document().conventions.many_entry_rules &&
        contains(grammar_.starts(), symbol)) {
      finding.severity = Severity::Error;
    }
    findings_.push_back(std::move(finding));
  }

  Finding about_rule(Code code, SymbolId symbol) const {
    return {.code = code,
            .span = map_.span_of(symbol),
            .cause = grammar_.name(symbol),
            .subject = {.symbols = {symbol}}};
  }

  /// A predicate, or an annotation such as %dprec, tells equal alternatives apart.
  bool is_guarded(ProductionId production) const {
    return any_within(*map_.node_of(production), [&](const Node& node) {
      return node.kind == NodeKind::Predicate ||
             (node.kind == NodeKind::Annotation && !node.name.value.empty() &&
              contains(snapshot_.traits().lr.glr_tie_breakers, node.name.value));
    });
  }

  void report_empty_loop(ProductionId production) {
    const SymbolId loop = grammar_.lhs(production);
    const SymbolId owner = map_.owner_of(loop);
    findings_.push_back(
        {.code = Code::Cycle,
         .span = map_.span_of(production),
         .message = concat("this repetition in ", name(owner),
                           " can go round without reading anything: its body can be empty"),
         .cause = concat(grammar_.name(owner), ": ", grammar_.name(loop)),
         .subject = {.symbols = {loop}, .productions = {production}}});
  }

  void report_cycle(const DerivationCycle& cycle) {
    constexpr std::size_t max_steps_shown = 8;
    const SymbolId start = grammar_.lhs(cycle.front().production);
    Finding finding{.code = Code::Cycle, .span = map_.span_of(cycle.front())};
    std::vector<std::string> path;
    bool needs_empty = false;
    for (const Item step : cycle) {
      const SymbolId lhs = grammar_.lhs(step.production);
      needs_empty = needs_empty || grammar_.rhs(step.production).size() > 1;
      if (grammar_.is_helper(lhs)) continue;
      finding.subject.symbols.push_back(lhs);
      finding.subject.productions.push_back(step.production);
      if (path.size() == max_steps_shown) path.emplace_back("…");
      if (path.size() > max_steps_shown) continue;
      path.push_back(grammar_.name(lhs));
      if (lhs == start) continue;
      finding.related.push_back({map_.span_of(step), concat(name(lhs), " can be just this")});
    }
    path.push_back(grammar_.name(start));
    finding.cause = join(path, " ⇒ ");
    finding.message = concat(name(start), " can derive just itself: ", finding.cause);
    finding.notes = {concat("effect: a parser can go round this cycle without reading anything",
                            needs_empty ? ", since the symbols beside it can be empty" : "")};
    findings_.push_back(std::move(finding));
  }

  void report_approximation(const std::vector<Span>& places, std::string_view what,
                            std::string message) {
    if (places.empty()) return;
    if (places.size() > 1) message += concat(" (this file has ", places.size(), ")");
    findings_.push_back({.code = Code::Approximation,
                         .severity = Severity::Information,
                         .span = places.front(),
                         .message = std::move(message),
                         .cause = std::string(what)});
  }

  const Snapshot& snapshot_;
  const Grammar& grammar_ = snapshot_.grammar();
  SourceMap map_ = snapshot_.source_map();
  const Usefulness& usefulness_ = snapshot_.usefulness();
  Findings& findings_;
};

}  // namespace

void add_rule_findings(const Snapshot& snapshot, const CheckOptions& options, Findings& findings) {
  RuleChecker checker(snapshot, findings);
  checker.check_usefulness();
  checker.check_duplicates();
  checker.check_approximations();
  // ANTLR refuses a cycle as left recursion or as an empty loop, and its own check says which.
  if (!contains(snapshot.targets(), Parser{ParserKind::AllStar})) {
    checker.check_cycles(options.stop);
  }
}

}  // namespace lookahead
