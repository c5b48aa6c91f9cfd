#include "analysis/repair/refactorings.hpp"

#include <set>
#include <utility>

#include "analysis/repair/repair_hooks.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead {
namespace {

class RefactoringMenu {
 public:
  RefactoringMenu(const Snapshot& snapshot, const Rule& rule, Span selection)
      : snapshot_(snapshot), rule_(rule), selection_(selection) {}

  Refactorings list() {
    if (rewrite::can_extract(snapshot_.document(), selection_)) {
      found_.push_back({"Extract into a rule",
                        make_change("extract", rewrite::extract_rule, selection_), Kind::Extract});
    }
    if (const Name* name = name_at_cursor()) add_inlining(*name);
    const auto add_for_dialect = repair_hooks_of(snapshot_).add_refactorings;
    for (const ProductionId production : map_.productions_at(selection_.begin)) {
      if (add_for_dialect != nullptr) add_for_dialect(snapshot_, production, found_);
      if (binds_like_infix(production)) add_unary_precedence(production);
    }
    const std::optional<SymbolId> symbol = map_.symbol_of(rule_.name);
    if (symbol && !grammar_.is_token(*symbol)) add_for_rule(*symbol);
    return std::move(found_);
  }

 private:
  using Kind = Refactoring::Kind;

  const Name* name_at_cursor() const {
    const Name* found = rule_.name.span.contains(selection_) ? &rule_.name : nullptr;
    walk(rule_.body, [&](const Node& node) {
      if (node.kind == NodeKind::Symbol && node.name.span.contains(selection_)) found = &node.name;
    });
    return found;
  }

  void add_inlining(const Name& name) {
    const std::optional<SymbolId> symbol = map_.symbol_of(name);
    if (!symbol || grammar_.is_token(*symbol)) return;
    std::set<SymbolId> users;
    for (const Item use : grammar_.uses_of(*symbol)) {
      users.insert(map_.owner_of(grammar_.lhs(use.production)));
    }
    users.erase(grammar_.accept());
    if (users.empty() || users.contains(*symbol)) return;
    const std::string title = concat("Inline ", in_quotes(name.text));
    found_.push_back({title, rewrite_change("inline", &name), Kind::Inline});
    if (&name == &rule_.name || users.size() == 1) return;
    found_.push_back({concat(title, " in ", in_quotes(rule_.name.text)),
                      make_change("inline-into", rewrite::inline_rule_into, RuleName{name},
                                  RuleName{rule_.name}),
                      Kind::Inline});
  }

  /// Whether it is `'-' e` with the precedence of `e '-' e`.
  bool binds_like_infix(ProductionId production) const {
    const std::span<const SymbolId> rhs = grammar_.rhs(production);
    const SymbolId lhs = grammar_.lhs(production);
    if (rhs.size() != 2 || !grammar_.is_token(rhs[0]) || rhs[1] != lhs) return false;
    const Precedence& precedence = snapshot_.precedence();
    return precedence.of_token[rhs[0]] &&
           precedence.of_token[rhs[0]] == precedence.of_production[production] &&
           any_of(grammar_.uses_of(rhs[0]),
                  [&](Item use) { return use.dot == 1 && grammar_.rhs(use.production)[0] == lhs; });
  }

  void add_unary_precedence(ProductionId production) {
    const Node* sequence = written_alternative(snapshot_, production);
    if (sequence == nullptr || !can_declare_precedence(snapshot_)) return;
    const std::string sign = in_quotes(grammar_.name(grammar_.rhs(production)[0]));
    found_.push_back(
        {concat("Add %prec so that unary ", sign, " binds tightly"),
         make_change("rank-unary-operator", rewrite::rank_unary_operator, sequence->id)});
  }

  void add_for_rule(SymbolId symbol) {
    std::set<SymbolId> first_symbols;
    bool shares_first_symbol = false;
    bool starts_with_itself = false;
    bool ends_with_itself = false;
    bool has_empty = false;
    bool has_construct = false;
    for (const ProductionId production : grammar_.productions_of(symbol)) {
      const std::span<const SymbolId> rhs = grammar_.rhs(production);
      has_empty = has_empty || rhs.empty();
      if (rhs.empty()) continue;
      shares_first_symbol =
          shares_first_symbol || (rhs[0] != symbol && !first_symbols.insert(rhs[0]).second);
      starts_with_itself = starts_with_itself || rhs.front() == symbol;
      ends_with_itself = ends_with_itself || rhs.back() == symbol;
      for (const SymbolId each : rhs) has_construct = has_construct || grammar_.is_helper(each);
    }
    const auto offer = [&](bool applies, std::string_view before, std::string_view rewrite,
                           std::string_view after = "") {
      if (!applies) return;
      found_.push_back({concat(before, " ", in_quotes(rule_.name.text), after),
                        rewrite_change(rewrite, &rule_.name)});
    };
    const bool takes_ebnf = snapshot_.traits().prefers_ebnf_operators;
    offer(shares_first_symbol, "Left-factor", "left-factor");
    offer(starts_with_itself, "Remove left recursion from", "remove-left-recursion");
    offer(starts_with_itself && ends_with_itself, "Stratify", "stratify");
    offer(has_empty, "Move the empty case out of", "remove-epsilon");
    offer(takes_ebnf && has_construct, "Convert", "to-bnf", " to plain BNF");
    offer(takes_ebnf && can_write_operators(snapshot_) &&
              (has_empty || starts_with_itself || ends_with_itself),
          "Convert", "to-ebnf", " to EBNF");
  }

  const Snapshot& snapshot_;
  const Grammar& grammar_ = snapshot_.grammar();
  SourceMap map_ = snapshot_.source_map();
  const Rule& rule_;
  Span selection_;
  Refactorings found_;
};

}  // namespace

Refactorings refactorings_at(const Snapshot& snapshot, Span selection) {
  const Rule* rule = snapshot.document().rule_at(selection.begin + selection.size() / 2);
  if (rule == nullptr || rule->kind != RuleKind::Syntax || rule->broken || !is_writable(snapshot))
    return {};
  const bool is_in_code = any_within(rule->body, [&](const Node& node) {
    return node.is_code() && node.span.begin < selection.begin && selection.end < node.span.end;
  });
  return is_in_code ? Refactorings{} : RefactoringMenu(snapshot, *rule, selection).list();
}

Refactorings whole_grammar_refactorings(const Snapshot& snapshot) {
  Refactorings found;
  if (snapshot.grammar().starts().empty() || !is_writable(snapshot)) return found;
  const bool takes_ebnf = snapshot.traits().prefers_ebnf_operators;
  const bool has_code = any_of(snapshot.document().rules, [](const Rule& rule) {
    return any_within(rule.body, [](const Node& node) { return node.is_code(); });
  });
  for (const NamedRewrite& named : all_rewrites()) {
    if ((named.name.starts_with("to-") && !takes_ebnf) || (named.is_normal_form && has_code))
      continue;
    found.push_back({std::string(named.title), rewrite_change(named.name),
                     Refactoring::Kind::WholeGrammar, named.is_normal_form});
  }
  return found;
}

Fix evaluate_refactoring(const Snapshot& snapshot, const Refactoring& refactoring,
                         const Cancellation& stop) {
  // It is kept by its id, so what is kept must not depend on the title.
  static constexpr Query<Fix, FixId> query{"refactoring", DependsOn::Text};
  const FixId& id = refactoring.change.id;
  Fix fix = snapshot.get(query, id, stop, [&]() -> Fix {
    Evaluation result = evaluate(snapshot, refactoring.change, stop);
    if (result.edits.empty()) return {id, "", {}, result.refusal.value_or("")};
    update_expected_conflicts(snapshot, result);
    const auto effect = effect_of(snapshot, result, {.effort = Effort::Interactive, .stop = stop});
    const std::string counts = describe_counts(problem_counts(snapshot, stop), result.after);
    return {.id = id,
            .title = title_with_result("", counts, effect, result.notes),
            .edits = result.edits,
            .effect = effect};
  });
  fix.title.insert(0, refactoring.title);
  return fix;
}

bool is_quick_to_evaluate(const Snapshot& snapshot) {
  constexpr std::size_t max_quick_cost = 1'500;
  return evaluation_cost(snapshot) <= max_quick_cost;
}

}  // namespace lookahead
