#include "analysis/compare/aims.hpp"

#include <map>
#include <utility>

#include "analysis/base/hash.hpp"
#include "analysis/base/ranges.hpp"

namespace lookahead::diff {
namespace {

constexpr std::size_t max_shifts_of_a_cell = 3;
constexpr std::size_t max_operators_of_a_rule = 200;

/// Equal for cells of either side in which the same actions meet, and the same ones lose.
std::uint64_t signature(const Matching& matching, Side side, ContestedCell cell) {
  const Version& version = matching[side];
  std::uint64_t sum = version.after(cell.state, cell.token) ? 1 : 0;
  for (const ProductionId production : version.reductions_in(cell)) {
    sum += mix_hash(mix_hash(0, matching.joint_id(side, production)),
                    version.banned(cell.state, production).contains(cell.token) ? 1 : 0);
  }
  // A choice that was left open and is now declared may hide what it costs.
  const bool is_open = version.table()->cell(cell.state, cell.token).size() > 1;
  return mix_hash(mix_hash(is_open ? 1 : 0, matching.joint_id(side, cell.token)), sum);
}

/// An aim for each action, whether it wins or not: the other parser may take the one that loses.
void add_cell_aims(const Version& version, Side side, ContestedCell cell, std::vector<Aim>& aims) {
  const Grammar& grammar = version.grammar();
  for (const ProductionId production : version.reductions_in(cell)) {
    aims.push_back({side, complete_item(grammar, production), cell.state, cell.token});
  }
  const Automaton& automaton = version.table()->automaton();
  const std::optional<StateId> shifted = automaton.target(cell.state, cell.token);
  if (!shifted) return;
  const std::vector<Item>& kernel = automaton.states[*shifted].kernel;
  for (std::size_t at = 0; at < kernel.size() && at < max_shifts_of_a_cell; ++at) {
    aims.push_back({side, {kernel[at].production, kernel[at].dot - 1}, cell.state});
  }
}

void add_changed_cells(const Matching& matching, std::vector<Aim>& aims) {
  std::map<std::uint64_t, BySide<std::vector<ContestedCell>>> by_signature;
  for (const Side side : both_sides) {
    for (const ContestedCell cell : matching[side].contested_cells()) {
      by_signature[signature(matching, side, cell)][side].push_back(cell);
    }
  }
  for (const auto& [key, cells] : by_signature) {
    if (cells[Old].size() == cells[New].size()) continue;
    for (const Side side : both_sides) {
      for (const ContestedCell cell : cells[side]) add_cell_aims(matching[side], side, cell, aims);
    }
  }
}

/// `a + b * c` is a sum before the first token of the product.
void add_reordered_operators(const Matching& matching, std::vector<Aim>& aims) {
  const Grammar& grammar = matching.grammar(New);
  const OperatorOrder& before = *matching[Old].order();
  const OperatorOrder& after = *matching[New].order();
  for (const SymbolId rule : grammar.nonterminals()) {
    std::span<const ProductionId> productions = grammar.productions_of(rule);
    productions = productions.first(std::min(productions.size(), max_operators_of_a_rule));
    for (const ProductionId operand : productions) {
      if (!after.is_restricted(operand)) continue;
      for (const ProductionId outer : productions) {
        const auto old_operand = matching.twin[New][operand];
        const auto old_outer = matching.twin[New][outer];
        const std::span<const SymbolId> rhs = grammar.rhs(outer);
        if (rhs.empty() || rhs[0] != rule) continue;
        if (old_operand && old_outer &&
            before.fits(*old_operand, {*old_outer, 0}) == after.fits(operand, {outer, 0})) {
          continue;
        }
        const TokenSet next = matching[New].sets().first_of(rhs.subspan(1));
        if (!next.empty())
          aims.push_back({New, complete_item(grammar, operand), {}, *next.begin()});
      }
    }
  }
}

void add_changed_starts(const Matching& matching, std::vector<Aim>& aims) {
  for (const Side side : both_sides) {
    for (const SymbolId start : matching.starts[side]) {
      const std::optional<SymbolId> partner = matching.partner[side][start];
      if (partner && contains(matching.starts[opposite(side)], *partner)) continue;
      for (const ProductionId production : matching.grammar(side).productions_of(start)) {
        if (!matching.twin[side][production] || !matching[side].usefulness().useful[production])
          continue;
        aims.push_back({side, {production, 0}});
      }
    }
  }
}

}  // namespace

std::vector<Aim> aims_at_changed_productions(const Matching& matching) {
  std::vector<Aim> aims;
  for (const Side side : both_sides) {
    for (const ProductionId production : matching.changed[side])
      aims.push_back({side, {production, 0}});
  }
  add_changed_starts(matching, aims);
  return aims;
}

std::vector<Aim> aims_at_changed_choices(const Matching& matching) {
  std::vector<Aim> aims;
  add_changed_cells(matching, aims);
  if (matching[New].order() != nullptr) add_reordered_operators(matching, aims);
  return aims;
}

std::vector<Aim> aims_at_everything(const Matching& matching) {
  std::vector<Aim> aims;
  for (const Side side : both_sides) {
    for (const ProductionId production : matching[side].useful_productions()) {
      aims.push_back({side, {production, 0}});
    }
  }
  for (const Side side : both_sides) {
    for (const ContestedCell cell : matching[side].contested_cells()) {
      add_cell_aims(matching[side], side, cell, aims);
    }
  }
  return aims;
}

}  // namespace lookahead::diff
