#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "analysis/diagnostics/conflict_wording.hpp"
#include "analysis/repair/conflict_candidates.hpp"

namespace lookahead {
namespace {

constexpr std::size_t max_tokens_to_settle = 40;
constexpr std::size_t tokens_for_each_weight = 3;

class DeclarationCandidates {
 public:
  DeclarationCandidates(const ConflictSite& site, FixCandidates& candidates)
      : site_(site), candidates_(candidates) {}

  void add_all() {
    if (site_.is_about_operators()) add_for_operators();
    if (group_.kind == CauseKind::DanglingElse) add_for_dangling_else();
    if (!can_declare_precedence(snapshot_) || group_.kind == CauseKind::MidRuleAction) return;
    if (group_.shifts.empty()) return add_ranking();
    // Shifting would leave `a * b + c` as `a * (b + c)`, and take away the warning.
    const bool has_operator =
        site_.is_about_operators() &&
        any_of(group_.reductions, [&](ProductionId each) { return is_operation(each); });
    if (!has_operator) add_settling();
  }

 private:
  using Kind = FixCandidate::Kind;
  using Operator = rewrite::OperatorToken;

  /// Whether it is `e op e`, or has a sign of arithmetic before its operand.
  bool is_operation(ProductionId production) const {
    const std::span<const SymbolId> rhs = grammar_.rhs(production);
    if (rhs.size() > 2) return rhs.front() == rhs.back();
    return rhs.size() == 2 && grammar_.is_token(rhs[0]) &&
           site_.class_of(rhs[0]) > rewrite::OperatorClass::Unknown;
  }

  std::string tokens_in_words() const {
    std::vector<std::string> names;
    for (const SymbolId token : group_.tokens) names.push_back(in_quotes(grammar_.name(token)));
    return list_in_words(names, "and", 3);
  }

  /// A token's precedence holds everywhere, so all conflicts that share a rule or a token with this
  /// one are settled together.
  std::vector<const ConflictGroup*> related_operator_groups() const {
    std::vector<const ConflictGroup*> related;
    TokenSet symbols;
    symbols.insert(grammar_.lhs(group_.reductions[0]));
    for (std::size_t known = 0; known != symbols.size();) {
      known = symbols.size();
      related.clear();
      for (const ConflictGroup& other : rough_groups(snapshot_, site_.method)) {
        if (!ConflictSite{snapshot_, site_.method, other}.is_about_operators()) continue;
        TokenSet own;
        own.insert(grammar_.lhs(other.reductions[0]));
        for (const SymbolId token : other.tokens) own.insert(token);
        if (!own.intersects(symbols)) continue;
        symbols.merge(own);
        related.push_back(&other);
      }
    }
    return related;
  }

  Operator::Kind operator_kind(Item shift) const {
    const std::span<const SymbolId> rhs = grammar_.rhs(shift.production);
    if (rhs.size() == 2 && !grammar_.is_token(rhs[1]) && is_operand(rhs[1], rhs[0]))
      return Operator::Kind::Operand;
    return rhs.size() > 2 && !grammar_.is_token(rhs.back()) && has_open_end(shift.production)
               ? Operator::Kind::Infix
               : Operator::Kind::Postfix;
  }

  /// `e AS type` has none, as no operator can go on with its last symbol.
  bool has_open_end(ProductionId production) const {
    const ParseTable& table = parse_table(snapshot_, site_.method);
    return grammar_.rhs(production).back() == grammar_.rhs(production).front() ||
           any_of(
               rough_groups(snapshot_, site_.method),
               [&](const ConflictGroup& each) { return contains(each.reductions, production); }) ||
           any_of(table.resolutions(),
                  [&](const Resolution& each) { return each.production == production; });
  }

  /// Whether `symbol` is `rule`, or can be all of one.
  bool is_operand(SymbolId symbol, SymbolId rule) const {
    return symbol == rule || any_of(grammar_.uses_of(symbol), [&](Item use) {
             return grammar_.lhs(use.production) == rule &&
                    grammar_.rhs(use.production).size() == 1;
           });
  }

  struct OperatorSet {
    std::vector<Operator> tokens;
    std::vector<ProductionId> reductions;
  };

  OperatorSet operators_of(const std::vector<const ConflictGroup*>& groups) const {
    const Sets& sets = useful_sets(snapshot_);
    std::map<SymbolId, Operator::Kind> kinds;
    OperatorSet found;
    for (const ConflictGroup* group : groups) {
      for (const ProductionId reduction : group->reductions) {
        const std::span<const SymbolId> rhs = grammar_.rhs(reduction);
        if (rhs.size() > 1 && !grammar_.is_token(rhs.back())) found.reductions.push_back(reduction);
      }
      for (const SymbolId token : group->tokens) {
        for (const Item shift : group->shifts) {
          if (shift.dot != 1 || !sets.first_of(grammar_.after_dot(shift)).contains(token)) continue;
          Operator::Kind& kind = kinds.try_emplace(token, Operator::Kind::Operand).first->second;
          kind = std::min(kind, operator_kind(shift));
        }
      }
    }
    sort_unique(found.reductions);
    for (const auto& [token, kind] : kinds) {
      if (const Name* name = site_.token_name(token)) found.tokens.push_back({*name, kind});
    }
    return found;
  }

  void add_precedence(std::string title, const Name& rule, const OperatorSet& operators,
                      std::string_view choice, Kind kind, unsigned weight,
                      std::optional<Associativity> chosen = {}) {
    const std::vector<NodeId> alternatives = site_.written_ids(operators.reductions);
    const auto unknown =
        choice == "usual" ? rewrite::UnknownOperators::Leave : rewrite::UnknownOperators::Guess;
    const auto change = [=, tokens = operators.tokens](EditableGrammar& editable) {
      rewrite::declare_precedence(editable, tokens, alternatives, chosen, unknown);
    };
    std::vector<Name> names;
    for (const Operator& each : operators.tokens) names.push_back(each.name);
    candidates_.push_back(
        {std::move(title),
         {fix_id("declare-precedence", rule, choice, names, alternatives), change},
         kind,
         weight});
  }

  void add_levels(const Name& rule) {
    const OperatorSet all = operators_of(related_operator_groups());
    // Each token that can start an item would need a level, only to say how a list is grouped.
    const auto operands = count_if(
        all.tokens, [](const Operator& each) { return each.kind == Operator::Kind::Operand; });
    const unsigned weight = weights::usual + (operands > 0 ? weights::settling : 0);
    if (all.tokens.size() == 1 && all.reductions.size() == 1) {
      const std::string token = in_quotes(all.tokens[0].name.text);
      add_precedence(concat("Declare the usual precedence and associativity for ", token), rule,
                     all, "usual", Kind::Repair, weight);
      add_precedence(concat("Make ", token, " left-associative"), rule, all, "left",
                     Kind::Alternative, weight, Associativity::Left);
      add_precedence(concat("Make ", token, " right-associative"), rule, all, "right", Kind::Guess,
                     weight + weights::settling, Associativity::Right);
      add_precedence(concat("Make ", token, " non-associative"), rule, all, "none",
                     Kind::Alternative, weight, Associativity::NonAssociative);
      candidates_.back().may_lose_input = true;
      return;
    }
    const std::string title =
        concat("Declare the usual precedence for the operators of ", in_quotes(rule.text));
    add_precedence(title, rule, all, "usual", Kind::Repair, weight);
    candidates_.back().is_convention = true;
    // With the usual levels, %nonassoc forbids the chains that it was meant to.
    candidates_.back().may_lose_input = any_of(snapshot_.precedence().ranks, [](const Rank& rank) {
      return rank.associativity == Associativity::NonAssociative;
    });
    add_precedence(title, rule, all, "guessed", Kind::Guess, weight + weights::settling);
    // One operator that cannot be settled must not keep the others waiting.
    add_precedence(concat("Declare the usual precedence for ",
                          quoted_body(grammar_, group_.reductions[0]), " and ", tokens_in_words()),
                   rule, operators_of({&group_}), "usual", Kind::Guess, weight + weights::settling);
    add_both_orders();
  }

  /// Where nothing tells which of two operators binds more tightly, the user picks a tree.
  void add_both_orders() {
    const std::span<const SymbolId> rhs = grammar_.rhs(group_.reductions[0]);
    if (rhs.size() != 3 || !grammar_.is_token(rhs[1])) return;
    const SymbolId* next = find_first(group_.tokens, [&](SymbolId each) { return each != rhs[1]; });
    const Name* first = site_.token_name(rhs[1]);
    const Name* second = next == nullptr ? nullptr : site_.token_name(*next);
    if (first == nullptr || second == nullptr) return;
    const std::string& operand = grammar_.name(rhs[0]);
    const std::string left = concat(operand, " ", first->text, " ");
    const std::string right = concat(" ", second->text, " ", operand);
    candidates_.push_back(
        {concat("Group as `(", left, operand, ")", right, "`"),
         make_change("order-operators", rewrite::order_operators, *second, *first),
         Kind::Alternative});
    candidates_.push_back(
        {concat("Group as `", left, "(", operand, right, ")`"),
         make_change("order-operators", rewrite::order_operators, *first, *second),
         Kind::Alternative});
  }

  /// A mere notation has no generator to read declarations, so there the rules should change first.
  void add_instead_of_precedence(FixCandidate candidate) {
    const bool comes_first =
        !snapshot_.traits().has_generator() && snapshot_.precedence().ranks.empty();
    candidate.weight = comes_first ? 0 : weights::last_resort;
    for (FixCandidate& other : candidates_) other.weight += comes_first ? weights::last_resort : 0;
    candidates_.push_back(std::move(candidate));
  }

  void add_for_operators() {
    const Name* rule = site_.rule_of(group_.reductions[0]);
    if (rule == nullptr) return;
    if (can_declare_precedence(snapshot_)) add_levels(*rule);
    add_instead_of_precedence(rewrite_candidate("Stratify", "stratify", *rule));
  }

  void add_for_dangling_else() {
    const ProductionId longer = group_.shifts[0].production;
    const Name* rule = site_.rule_of(longer);
    if (rule == nullptr) return;
    const std::string opener = in_quotes(grammar_.name(grammar_.rhs(longer)[0]));
    if (can_declare_precedence(snapshot_)) {
      add_shifting(concat("Bind ", tokens_in_words(), " to the nearest ", opener), Kind::Repair,
                   weights::usual);
    }
    Change change =
        make_change("split-dangling-else", rewrite::split_dangling_else, RuleName{*rule});
    add_instead_of_precedence(
        {concat("Split ", in_quotes(rule->text), " into matched and open forms"), std::move(change),
         Kind::Guess});
  }

  std::vector<Name> token_names() const {
    std::vector<Name> tokens;
    for (const SymbolId token : group_.tokens) {
      if (const Name* name = site_.token_name(token)) tokens.push_back(*name);
    }
    return tokens;
  }

  void add_shifting(const std::string& title, Kind kind, unsigned weight) {
    const std::vector<Name> tokens = token_names();
    const std::vector<NodeId> alternatives = site_.written_ids(group_.reductions);
    if (tokens.empty() || alternatives.empty()) return;
    for (const auto level : {rewrite::TokenLevel::Low, rewrite::TokenLevel::High}) {
      const auto change = [=](EditableGrammar& editable) {
        rewrite::prefer_shift(editable, tokens, alternatives, level);
      };
      const bool is_low = level == rewrite::TokenLevel::Low;
      FixId id = fix_id("prefer-shift", tokens, alternatives);
      if (!is_low) id.arguments.emplace_back("high");
      candidates_.push_back({.title = title,
                             .change = {std::move(id), change},
                             .kind = is_low ? kind : Kind::Guess,
                             .weight = weight + (is_low ? 0 : 1),
                             .must_keep_parser = true});
    }
  }

  void add_settling() {
    if (group_.tokens.size() > max_tokens_to_settle) return;
    const auto unranked = count_if(
        group_.tokens, [&](SymbolId token) { return !snapshot_.precedence().of_token[token]; });
    const unsigned weight = weights::settling + unranked / tokens_for_each_weight;
    add_shifting(concat("Prefer to shift ", tokens_in_words(), ", as the parser does now"),
                 Kind::Guess, weight);
    const std::vector<NodeId> alternatives = site_.written_ids(group_.reductions);
    if (alternatives.size() != 1) return;
    candidates_.push_back(
        {concat("Prefer to end ", rule_in_words(grammar_, grammar_.lhs(group_.reductions[0])),
                " before ", tokens_in_words()),
         make_change("prefer-reduction", rewrite::prefer_reduction, token_names(), alternatives),
         Kind::Guess, weight + weights::last_resort});
  }

  void add_ranking() {
    if (!snapshot_.traits().lr.ranks_reductions || group_.reductions.size() != 2) return;
    std::vector<ProductionId> reductions = group_.reductions;
    sort(reductions);
    for (const bool is_default : {true, false}) {
      const std::vector<NodeId> alternatives = site_.written_ids(reductions);
      if (alternatives.size() != 2) return;
      candidates_.push_back({concat("Prefer ", quoted_production(grammar_, reductions[0]),
                                    is_default ? ", as the parser does now" : ""),
                             make_change("rank-reductions", rewrite::rank_reductions, alternatives),
                             Kind::Guess, is_default ? weights::settling : weights::last_resort});
      std::swap(reductions[0], reductions[1]);
    }
  }

  const ConflictSite& site_;
  const Snapshot& snapshot_ = site_.snapshot;
  const Grammar& grammar_ = site_.grammar();
  const ConflictGroup& group_ = site_.group;
  FixCandidates& candidates_;
};

}  // namespace

void add_declarations(const ConflictSite& site, FixCandidates& candidates) {
  DeclarationCandidates(site, candidates).add_all();
}

}  // namespace lookahead
