#include "analysis/snapshot/lr_queries.hpp"

#include "analysis/base/ranges.hpp"
#include "analysis/lr/split_states.hpp"
#include "analysis/snapshot/lr_basis.hpp"

namespace lookahead {
namespace {

/// A value that precedence has no part in outlasts a change of the declarations.
template <class Value>
struct LrQuery {
  constexpr explicit LrQuery(std::string_view name, DependsOn without = DependsOn::Numbers,
                             DependsOn with = DependsOn::NumbersAndPrecedence)
      : bare(name, without), declared(name, with) {}
  Query<Value, ParserKind> bare;
  Query<Value, ParserKind> declared;
};

constexpr LrQuery<Automaton> automaton_query("lr automaton");
constexpr LrQuery<Lookaheads> lookaheads_query("lr lookaheads");
constexpr LrQuery<ParseTable> table_query("lr table", DependsOn::Productions,
                                          DependsOn::Precedence);

/// The stages under one table. Only IELR's states depend on precedence.
class LrStages {
 public:
  LrStages(const Snapshot& snapshot, UsePrecedence use, const Cancellation& stop)
      : snapshot_(snapshot), is_bare_(use == UsePrecedence::Ignored), stop_(stop) {}

  const ParseTable& table(ParserKind method) const {
    return get(table_query, method, true, [&] {
      return ParseTable(grammar_, automaton(method), lookaheads(method), precedence(), stop_);
    });
  }

 private:
  template <class Value, class Compute>
  const Value& get(const LrQuery<Value>& query, ParserKind method, bool uses_precedence,
                   const Compute& compute) const {
    return snapshot_.get(uses_precedence && !is_bare_ ? query.declared : query.bare, method, stop_,
                         compute);
  }

  const Precedence& precedence() const {
    if (!is_bare_) return snapshot_.precedence();
    static constexpr Query<Precedence> query{"no precedence", DependsOn::Productions};
    return snapshot_.get(query, stop_, [&] { return no_precedence(grammar_); });
  }

  const Automaton& automaton(ParserKind method) const {
    if (method < ParserKind::Ielr1) return lr0_automaton(snapshot_, stop_);
    return get(automaton_query, method, method == ParserKind::Ielr1, [&] {
      const Automaton& lr0 = automaton(ParserKind::Lr0);
      const Sets& sets = useful_sets(snapshot_, stop_);
      if (method == ParserKind::Lr1) return build_canonical_lr1(grammar_, lr0, sets, stop_);
      return build_ielr(grammar_, lr0, lookaheads(ParserKind::Lalr1), sets, precedence(), stop_);
    });
  }

  const Lookaheads& lookaheads(ParserKind method) const {
    if (method == ParserKind::Lalr1) return lalr_lookaheads(snapshot_, stop_);
    return get(lookaheads_query, method, method == ParserKind::Ielr1, [&] {
      const Automaton& states = automaton(method);
      const Sets& sets = useful_sets(snapshot_, stop_);
      if (method == ParserKind::Lr0) return lr0_lookaheads(grammar_, states, sets);
      if (method == ParserKind::Slr1) return slr_lookaheads(grammar_, states, sets);
      return lalr_lookaheads(grammar_, states, sets, stop_);
    });
  }

  const Snapshot& snapshot_;
  const Grammar& grammar_ = snapshot_.grammar();
  bool is_bare_;
  const Cancellation& stop_;
};

}  // namespace

const Sets& useful_sets(const Snapshot& snapshot, const Cancellation& stop) {
  const Usefulness& usefulness = snapshot.usefulness();
  const auto& useful = usefulness.useful;
  if (!contains(useful, false)) return snapshot.sets(stop);
  static constexpr Query<Sets> query{"useful sets", DependsOn::Numbers};
  return snapshot.get(query, stop,
                      [&] { return compute_useful_sets(snapshot.grammar(), usefulness, stop); });
}

const ParseTable& parse_table(const Snapshot& snapshot, ParserKind method, const Cancellation& stop,
                              UsePrecedence precedence) {
  return LrStages(snapshot, precedence, stop).table(method);
}

std::optional<ParserKind> lr_target(const Snapshot& snapshot) {
  for (const Parser target : snapshot.targets()) {
    if (is_lr(target.kind)) return target.kind;
  }
  return std::nullopt;
}

}  // namespace lookahead
