// An operand that may be anything makes a grammar ambiguous: `atom: '-' e` in a tower of levels, or
// `l: l l`. An expert writes the narrowest rule that leaves the same sentences.

#include <map>
#include <utility>

#include "analysis/diagnostics/conflict_wording.hpp"
#include "analysis/repair/conflict_candidates.hpp"

namespace lookahead {
namespace {

constexpr std::size_t max_levels_of_a_tower = 40;

class NarrowingCandidates {
 public:
  NarrowingCandidates(const ConflictSite& site, FixCandidates& candidates)
      : site_(site), candidates_(candidates) {}

  void add_all(std::span<const ReductionPath> paths) {
    add_for_towers();
    for (const ProductionId reduction : site_.group.reductions) add_for_list(reduction);
    if (site_.group.shifts.empty()) add_for_list(site_.group.blamed);
    // An operator that precedence settles cannot have a case written out until it has levels.
    for (const ReductionPath& path : paths) {
      for (const Item use : path.uses) {
        if (use.dot == 0 && path.is_short() && !site_.is_about_operators())
          add_for_list(use.production);
      }
    }
  }

 private:
  using Chain = std::vector<ProductionId>;

  /// For each rule that can be just `rule`, the alternatives of one symbol that lead up to it.
  std::map<SymbolId, Chain> wider_rules(SymbolId rule) const {
    std::map<SymbolId, Chain> chains{{rule, {}}};
    std::vector<SymbolId> queue{rule};
    for (std::size_t next = 0; next < std::min(queue.size(), max_levels_of_a_tower); ++next) {
      for (const Item use : grammar_.uses_of(queue[next])) {
        const SymbolId wider = grammar_.lhs(use.production);
        if (grammar_.rhs(use.production).size() != 1 || chains.contains(wider)) continue;
        (chains[wider] = chains[queue[next]]).push_back(use.production);
        queue.push_back(wider);
      }
    }
    return chains;
  }

  /// Whether the operand at the end is one of arithmetic, and not a body that takes all that
  /// follows.
  bool is_tight(Item use) const {
    if (use.dot == 0) return true;
    const SymbolId sign = grammar_.rhs(use.production)[use.dot - 1];
    const TokenSet& signs = site_.snapshot.sets().first[sign];
    return use.dot <= 2 && !signs.empty() &&
           site_.class_of(*signs.begin()) > rewrite::OperatorClass::Unknown;
  }

  void add_for_towers() {
    std::vector<rewrite::CaseSplit> tight;
    std::vector<rewrite::CaseSplit> all;
    std::vector<std::string> tight_names;
    std::vector<std::string> all_names;
    for (const auto& entry : wider_rules(grammar_.lhs(site_.group.reductions[0]))) {
      for (const Item use : grammar_.uses_of(entry.first)) {
        const std::size_t size = grammar_.rhs(use.production).size();
        const SymbolId own = grammar_.lhs(use.production);
        if (size < 2 || own == entry.first || (use.dot != 0 && use.dot != size - 1)) continue;
        const Chain chain = value_at(wider_rules(own), entry.first);
        // A rule with one alternative is no level, and would become its own operand.
        if (chain.empty() || grammar_.productions_of(own).size() == 1) continue;
        const auto split = site_.case_split({chain.data(), 1}, std::span(chain).subspan(1),
                                            {&use, 1}, rewrite::Keep::Cases);
        if (!split) continue;
        const std::string name =
            concat(quoted_body(grammar_, use.production), " to ", rule_in_words(grammar_, own));
        all.push_back(*split);
        all_names.push_back(name);
        if (!is_tight(use)) continue;
        tight.push_back(*split);
        tight_names.push_back(name);
      }
    }
    const auto add = [&](std::vector<rewrite::CaseSplit> splits,
                         const std::vector<std::string>& names, unsigned weight) {
      if (splits.empty()) return;
      candidates_.push_back(
          {concat("Narrow the operand of ", names[0],
                  names.size() > 1 ? concat(", and ", names.size() - 1, " more") : ""),
           split_change("narrow-operand", std::move(splits), Language::Unproved),
           FixCandidate::Kind::Guess, weight});
    };
    if (all.size() > tight.size()) add(std::move(all), all_names, weights::last_resort);
    add(std::move(tight), tight_names, weights::slight);
  }

  /// `l: l l | x` and `l: l ',' l | x` need only an item on one side.
  void add_for_list(ProductionId step) {
    const std::span<const SymbolId> rhs = grammar_.rhs(step);
    const SymbolId list = grammar_.lhs(step);
    if (rhs.size() < 2 || rhs.front() != list || rhs.back() != list) return;
    const std::span<const SymbolId> between = rhs.subspan(1, rhs.size() - 2);
    const bool is_juxtaposed = site_.snapshot.sets().all_nullable(between);
    TokenSet signs;
    std::vector<ProductionId> cases;
    for (const ProductionId each : grammar_.productions_of(list)) {
      const std::span<const SymbolId> body = grammar_.rhs(each);
      if (!body.empty() && body[0] == list && each != step)
        signs.merge(site_.snapshot.sets().first_of(body.subspan(1)));
    }
    const bool has_operators = !signs.empty();
    const bool is_list =
        is_juxtaposed || site_.class_of(between[0]) == rewrite::OperatorClass::Sequence;
    // `e op e` would get one level for all that `op` can be.
    const auto is_one_level = [&] {
      const TokenSet& first = site_.snapshot.sets().first[between[0]];
      const Precedence& precedence = site_.snapshot.precedence();
      for (const SymbolId sign : first) {
        if (site_.class_of(sign) != site_.class_of(*first.begin()) ||
            precedence.of_token[sign] != precedence.of_token[*first.begin()])
          return false;
      }
      return true;
    };
    if (!is_juxtaposed && (has_operators || !is_one_level())) return;
    // `f - x` is a difference, so the argument of `f x` must not begin with an infix sign.
    for (const ProductionId each : grammar_.productions_of(list)) {
      const std::span<const SymbolId> body = grammar_.rhs(each);
      if (body.empty() ? is_juxtaposed : body[0] == list || signs.contains(body[0]))
        cases.push_back(each);
    }
    const Node* written = written_alternative(site_.snapshot, step);
    // Actions were written for the tree that the parser builds now, which leans to the right.
    const bool has_code = written != nullptr && any_within(*written, std::mem_fn(&Node::is_code));
    for (const bool is_right : {true, false}) {
      const Item use{step, static_cast<std::uint32_t>(is_right ? rhs.size() - 1 : 0)};
      auto split = site_.case_split(cases, {}, {&use, 1}, rewrite::Keep::Rest);
      if (!split || (!is_right && (has_operators || !is_list))) continue;
      split->role = has_operators ? "operand" : "item";
      const bool is_first = has_operators || is_right != has_code;
      candidates_.push_back(
          {concat("Narrow the ", is_right ? "right" : "left", " operand of ",
                  quoted_body(grammar_, step)),
           split_change("narrow-operand", {std::move(*split)},
                        has_operators ? Language::Unproved : Language::Kept),
           FixCandidate::Kind::Guess,
           !is_list   ? (site_.is_about_operators() ? weights::settling : weights::slight)
           : is_first ? 0
                      : weights::usual});
    }
  }

  const ConflictSite& site_;
  const Grammar& grammar_ = site_.grammar();
  FixCandidates& candidates_;
};

}  // namespace

void add_narrowings(const ConflictSite& site, std::span<const ReductionPath> paths,
                    FixCandidates& candidates) {
  NarrowingCandidates(site, candidates).add_all(paths);
}

}  // namespace lookahead
