#include <set>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/diagnostics/check_hooks.hpp"
#include "analysis/diagnostics/conflict_wording.hpp"
#include "analysis/snapshot/lr_queries.hpp"

namespace lookahead {
namespace {

struct RankUse {
  bool level = false;          ///< It was compared with another level.
  bool associativity = false;  ///< It was compared with its own.
};

/// What the table makes of the declarations and the productions.
struct TableUse {
  IdVector<RankId, RankUse> ranks;
  std::vector<ProductionId> never_reduced;
};

/// Bison counts a declaration as used even in a state that precedence then cuts off.
std::vector<Resolution> resolutions_in_all_states(const ParseTable& table) {
  std::vector<Resolution> all(table.resolutions().begin(), table.resolutions().end());
  const Automaton& automaton = table.automaton();
  for (const StateId state : automaton.states.ids()) {
    if (table.is_reachable(state)) continue;
    automaton.for_each_transition(state, [&](Transition shift) {
      if (!table.grammar().is_token(shift.symbol)) return;
      Cell cell{.shift = shift.target};
      for (const ProductionId production : automaton.states[state].reductions) {
        const Item end{production,
                       static_cast<std::uint32_t>(table.grammar().rhs(production).size())};
        if (table.lookaheads()
                .of_item(table.grammar(), automaton, state, end)
                .contains(shift.symbol)) {
          cell.reductions.push_back(production);
        }
      }
      for (const Ruling ruling : apply_precedence(table.precedence(), shift.symbol, cell)) {
        all.push_back({state, shift.symbol, ruling.production, ruling.outcome});
      }
    });
  }
  return all;
}

IdVector<RankId, RankUse> find_rank_uses(const ParseTable& table) {
  const Precedence& precedence = table.precedence();
  IdVector<RankId, RankUse> uses(precedence.ranks.size());
  for (const Resolution& resolution : resolutions_in_all_states(table)) {
    const RankId token = *precedence.of_token[resolution.token];
    const RankId production = *precedence.of_production[resolution.production];
    const bool is_one_level = precedence.ranks[token].level == precedence.ranks[production].level;
    for (const RankId rank : {token, production}) {
      (is_one_level ? uses[rank].associativity : uses[rank].level) = true;
    }
  }
  if (!precedence.traits.ranks_reductions) return uses;
  for (const StateId state : table.numbered_states()) {
    const std::vector<ProductionId>& reductions = table.automaton().states[state].reductions;
    std::vector<RankId> ranks;
    for (const ProductionId reduction : reductions) {
      if (const auto rank = precedence.of_production[reduction]) ranks.push_back(*rank);
    }
    for (const RankId rank : ranks) uses[rank].level = uses[rank].level || ranks.size() > 1;
  }
  return uses;
}

/// With `takes_one_action`, the parser drops all but the first action of a conflict.
bool is_ever_taken(const ParseTable& table, StateId state, std::size_t reduction,
                   bool takes_one_action) {
  for (const SymbolId token : table.reduce_on(state, reduction)) {
    if (table.error_on(state).contains(token)) continue;
    bool has_lost = takes_one_action && table.target(state, token);
    for (std::size_t earlier = 0; takes_one_action && !has_lost && earlier < reduction; ++earlier) {
      has_lost = table.reduce_on(state, earlier).contains(token);
    }
    if (!has_lost) return true;
  }
  return false;
}

std::vector<ProductionId> find_never_reduced(const ParseTable& table, bool takes_one_action) {
  const Grammar& grammar = table.grammar();
  // A choice between two reductions leaves no Resolution.
  if (table.conflicts().empty() && table.resolutions().empty() &&
      !table.precedence().traits.ranks_reductions) {
    return {};
  }
  IdVector<ProductionId, bool> is_reduced(grammar.production_count());
  for (const StateId state : table.numbered_states()) {
    const std::vector<ProductionId>& reductions = table.automaton().states[state].reductions;
    for (std::size_t index = 0; index < reductions.size(); ++index) {
      if (is_reduced[reductions[index]]) continue;
      is_reduced[reductions[index]] = is_ever_taken(table, state, index, takes_one_action);
    }
  }
  std::vector<ProductionId> never;
  for (const ProductionId production : grammar.productions()) {
    if (!is_reduced[production] && table.automaton().useful[production] &&
        grammar.lhs(production) != grammar.accept()) {
      never.push_back(production);
    }
  }
  return never;
}

/// The tokens in half-typed alternatives, whose declarations will be needed again in a moment.
std::set<std::string_view> names_in_broken_rules(const Snapshot& snapshot) {
  std::set<std::string_view> found;
  const NameTable& names = snapshot.source_map().names();
  for (const Rule& rule : snapshot.plain_document().rules) {
    if (!rule.broken) continue;
    walk(rule.body, [&](const Node& node) {
      if (node.kind != NodeKind::Symbol && node.kind != NodeKind::Precedence) return;
      if (const auto entity = names.find(node.name)) found.insert(names[*entity].shown);
    });
  }
  return found;
}

void add_useless_precedence(const Snapshot& snapshot, const TableUse& use, Findings& findings) {
  const Precedence& precedence = snapshot.precedence();
  const std::string_view level_only = check_hooks_of(snapshot.plain_document()).level_directive;
  const std::set<std::string_view> in_flux = names_in_broken_rules(snapshot);
  for (const RankId id : precedence.ranks.ids()) {
    const Rank& rank = precedence.ranks[id];
    const bool can_do_without =
        !level_only.empty() && rank.associativity != Associativity::Unspecified;
    if (use.ranks[id].associativity || (use.ranks[id].level && !can_do_without)) continue;
    if (in_flux.contains(rank.name)) continue;
    const std::string what = use.ranks[id].level ? "associativity" : "precedence";
    Finding finding{
        .code = Code::UselessPrecedence,
        .severity = Severity::Hint,
        .span = snapshot.plain_document().precedence[rank.level].tokens[rank.position].span,
        .message = concat("the ", what, " of ", in_quotes(rank.name), " settles no conflict",
                          use.ranks[id].level ? concat(": ", level_only, " would do") : ""),
        .cause = concat(what, " of ", rank.name)};
    if (rank.symbol) finding.subject.symbols = {*rank.symbol};
    findings.push_back(std::move(finding));
  }
}

void add_never_reduced(const Snapshot& snapshot, ParserKind method, const TableUse& use,
                       Findings& findings) {
  const Grammar& grammar = snapshot.grammar();
  for (const ProductionId production : use.never_reduced) {
    const SymbolId lhs = grammar.lhs(production);
    const std::string written = quoted_production(grammar, production);
    std::string loss = concat("never uses ", written);
    if (grammar.role(lhs) == Role::MidRule) {
      loss = "never runs this action";
    } else if (grammar.is_helper(lhs) && grammar.rhs(production).empty()) {
      loss = concat(grammar.role(lhs) == Role::Loop ? "never ends " : "never leaves out ", written);
    }
    findings.push_back(
        {.code = Code::NeverReduced,
         .span = snapshot.source_map().span_of(production),
         .message =
             concat("the parser ", loss, ", because conflicts are always settled against it"),
         .cause = production_identity(snapshot, production),
         .subject = {.symbols = {lhs}, .productions = {production}, .parser = {method}}});
  }
}

}  // namespace

void add_precedence_findings(const Snapshot& snapshot, const CheckOptions& options,
                             Findings& findings) {
  const std::optional<ParserKind> method = lr_target(snapshot);
  if (!method) return;
  const ParseTable* table = nullptr;
  try {
    table = &parse_table(snapshot, *method, options.stop);
  } catch (const LimitExceeded&) {
    return;  // It is reported once, with the conflicts.
  }
  // Textbooks leave a conflict open, and so does GLR; Bison then reports no rule at all.
  const bool takes_one_action = snapshot.plain_document().traits().generates_lr_parser;
  static constexpr Query<TableUse, std::pair<ParserKind, bool>> query{
      "use of precedence", DependsOn::NumbersAndPrecedence};
  const TableUse& use = snapshot.get(query, {*method, takes_one_action}, options.stop, [&] {
    return TableUse{find_rank_uses(*table), find_never_reduced(*table, takes_one_action)};
  });
  add_useless_precedence(snapshot, use, findings);
  if (!is_glr(snapshot.plain_document())) add_never_reduced(snapshot, *method, use, findings);
}

}  // namespace lookahead
