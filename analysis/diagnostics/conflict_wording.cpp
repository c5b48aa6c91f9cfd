#include "analysis/diagnostics/conflict_wording.hpp"

#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/derive/coverage.hpp"
#include "analysis/explain/counterexample_text.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

constexpr std::size_t max_quoted_width = 70;
constexpr std::size_t min_word_list_size = 8;

std::string backquoted(const Grammar& grammar, std::span<const SymbolId> symbols) {
  return concat("`", clip(spell_symbols(grammar, symbols), max_quoted_width), "`");
}

class CauseWords {
 public:
  explicit CauseWords(const ConflictCase& conflict)
      : conflict_(conflict),
        reduction_(group_.reductions.front()),
        body_(quoted_body(grammar_, reduction_)),
        rule_(rule_in_words(grammar_, grammar_.lhs(reduction_))),
        tokens_(tokens_in_words(grammar_, conflict.leading_tokens())) {}

  std::string message() const {
    switch (group_.kind) {
      case CauseKind::MissingPrecedence:
        return concat("missing precedence: after ", body_, ", ", tokens_,
                      " can apply to all of it or only to the last ",
                      rule_in_words(grammar_, grammar_.rhs(reduction_).back()));
      case CauseKind::MissingAssociativity:
        return concat("missing associativity: ", body_, " followed by ", tokens_,
                      " can group to the left or to the right");
      case CauseKind::DanglingElse:
        return dangling();
      case CauseKind::NullableList:
        return nullable_list();
      case CauseKind::SameBody:
        return same_body();
      case CauseKind::MidRuleAction:
        return concat("this mid-rule action forces an early choice: with ", tokens_,
                      " next, the parser cannot yet tell whether to run it");
      case CauseKind::EmptyChoice:
        return empty_choice();
      case CauseKind::StateMerging:
        return concat("LALR(1) merges the places where ", body_, " is read, and so cannot tell ",
                      rule_, " from ", other_rule(), " before ", tokens_);
      case CauseKind::WeakLookahead:
        return concat(parser_title({conflict_.method}), " may end ", rule_, " before ", tokens_,
                      conflict_.method == ParserKind::Lr0
                          ? ", because it does not look at the next token"
                          : ", because that can follow it somewhere else");
      case CauseKind::Other:
        break;
    }
    if (const std::optional<std::string> covered = covered_alternative()) return *covered;
    return group_.shifts.empty() ? two_endings() : end_or_go_on();
  }

 private:
  ProductionId other_reduction() const { return group_.reductions[1]; }
  std::string other_rule() const {
    return rule_in_words(grammar_, grammar_.lhs(other_reduction()));
  }

  /// An alternative that the parser is in the middle of may be a special case of its neighbour.
  std::optional<std::string> covered_alternative() const {
    constexpr std::uint64_t steps = 2000;
    const ProductionId special =
        group_.shifts.empty() ? std::max(reduction_, other_reduction(),
                                         [&](auto a, auto b) {
                                           return grammar_.rhs(a).size() < grammar_.rhs(b).size();
                                         })
                              : group_.shifts.front().production;
    if (grammar_.role(grammar_.lhs(special)) != Role::Rule) return std::nullopt;
    Budget budget(steps);
    const std::optional<ProductionId> wider = covering_production(grammar_, special, budget);
    if (!wider) return std::nullopt;
    return concat(quoted_body(grammar_, *wider), " already covers ", quoted_body(grammar_, special),
                  ", so ", rule_in_words(grammar_, grammar_.lhs(special)),
                  " can read it in two ways");
  }

  std::string dangling() const {
    const Item longer = group_.shifts.front();
    return concat("dangling else: ", tokens_, " can belong to either of two nested ",
                  backquoted(grammar_, grammar_.rhs(longer.production).first(longer.dot)));
  }

  std::string nullable_list() const {
    const std::string list = rule_in_words(grammar_, grammar_.lhs(group_.blamed));
    const std::string element = rule_in_words(grammar_, *group_.element);
    if (conflict_.snapshot.sets().nullable[*group_.element]) {
      return concat(element, " can be empty, so the list ", list,
                    " can hold any number of empty elements");
    }
    return concat("the list ", list, " is made of lists, and nothing marks where one ", element,
                  " ends and the next begins");
  }

  std::string same_body() const {
    if (grammar_.lhs(reduction_) == grammar_.lhs(other_reduction())) {
      return concat(rule_, " has ", body_, " twice, and either can be chosen");
    }
    return concat(rule_, " and ", other_rule(), " have the same body ",
                  backquoted(grammar_, grammar_.rhs(reduction_)), ", and either can come before ",
                  tokens_);
  }

  std::string empty_choice() const {
    const std::string start = concat("with ", tokens_, " next, the parser cannot tell whether ");
    const auto leaving_out = [&](ProductionId empty) {
      const SymbolId lhs = grammar_.lhs(empty);
      return concat(rule_in_words(grammar_, lhs), grammar_.role(lhs) == Role::Loop ? " ends here"
                                                  : grammar_.is_helper(lhs)        ? " is left out"
                                                                                   : " is empty");
    };
    if (!group_.shifts.empty()) {
      const ProductionId shifted = group_.shifts.front().production;
      if (grammar_.lhs(shifted) == grammar_.lhs(reduction_)) {
        return concat(tokens_, " can either be part of ", rule_, ", or come after it when it",
                      leaving_out(reduction_).substr(rule_.size()));
      }
      return concat(start, leaving_out(reduction_), " or ", going_on());
    }
    if (grammar_.rhs(other_reduction()).empty()) {
      return concat(start, leaving_out(reduction_), " or ", leaving_out(other_reduction()));
    }
    return concat(start, leaving_out(reduction_), " or ", quoted_body(grammar_, other_reduction()),
                  " is a complete ", other_rule());
  }

  std::string going_on() const {
    const Item shift = group_.shifts.front();
    const SymbolId lhs = grammar_.lhs(shift.production);
    if (lhs == grammar_.accept()) return "the input ends";
    if (shift.dot == 0) return concat(rule_in_words(grammar_, lhs), " starts");
    return concat(quoted_body(grammar_, shift.production), " goes on");
  }

  std::string end_or_go_on() const {
    const Item shift = group_.shifts.front();
    const SymbolId lhs = grammar_.lhs(shift.production);
    const std::string longer = quoted_body(grammar_, shift.production);
    if (lhs == grammar_.accept()) {
      return concat("at the end of input, ", body_, " can be all of it, or once more become ",
                    rule_);
    }
    if (conflict_.is_keyword_as_name() && shift.dot > 0) {
      return concat(in_quotes(grammar_.name(grammar_.rhs(reduction_)[0])), " before ", tokens_,
                    " can be a plain ", rule_, " or the keyword of ", longer);
    }
    const std::optional<SymbolId> next = conflict_.following_rule();
    return concat("after ", body_, ", ", tokens_, " can either ",
                  shift.dot == 0 ? "start " : "continue ", longer, " or ",
                  next ? concat("start a new ", rule_in_words(grammar_, *next))
                       : concat("follow a complete ", rule_));
  }

  /// Both bodies are on top of one stack, so the shorter is the end of the longer.
  std::string two_endings() const {
    ProductionId longer = reduction_;
    ProductionId shorter = other_reduction();
    if (grammar_.rhs(longer).size() < grammar_.rhs(shorter).size()) std::swap(longer, shorter);
    return concat(backquoted(grammar_, grammar_.rhs(longer)), " can be read in two ways before ",
                  tokens_, ": all of it as ", rule_in_words(grammar_, grammar_.lhs(longer)),
                  ", or only ", backquoted(grammar_, grammar_.rhs(shorter)), " as ",
                  rule_in_words(grammar_, grammar_.lhs(shorter)));
  }

  const ConflictCase& conflict_;
  const Grammar& grammar_ = conflict_.grammar();
  const ConflictGroup& group_ = conflict_.group;
  ProductionId reduction_;
  std::string body_;
  std::string rule_;
  std::string tokens_;
};

bool takes_part_itself(const ConflictGroup& group) {
  const auto leading = std::span(group.reductions).first(group.shifts.empty() ? 2 : 1);
  return group.kind == CauseKind::NullableList || contains(leading, group.blamed) ||
         (!group.shifts.empty() && group.shifts.front().production == group.blamed);
}

}  // namespace

std::vector<SymbolId> ConflictCase::leading_tokens() const {
  const auto starts = [&](Item item, SymbolId token) {
    return snapshot.sets().first[grammar().after_dot(item)[0]].contains(token);
  };
  const bool names_the_rivals = !is_one_per_alternative(group.kind) && !group.shifts.empty();
  std::vector<SymbolId> tokens;
  for (const std::size_t index : group.conflicts) {
    const Conflict& cell = table.conflicts()[index];
    if (cell.state != first_cell().state) continue;
    if (cell.cell.reductions != first_cell().cell.reductions) continue;
    if (names_the_rivals && !starts(group.shifts.front(), cell.token)) continue;
    if (names_the_rivals && following_rule() && !starts(*group.follower, cell.token)) continue;
    tokens.push_back(cell.token);
  }
  return tokens;
}

bool ConflictCase::is_keyword_as_name() const {
  const auto is_one_word = [&](ProductionId production) {
    const std::span<const SymbolId> rhs = grammar().rhs(production);
    return rhs.size() == 1 && grammar().is_token(rhs[0]);
  };
  const ProductionId reduction = group.reductions.front();
  const std::span<const ProductionId> all = grammar().productions_of(grammar().lhs(reduction));
  const std::size_t words = count_if(all, is_one_word);
  return is_one_word(reduction) && words >= min_word_list_size && words == all.size();
}

std::optional<SymbolId> ConflictCase::following_rule() const {
  if (!group.follower) return std::nullopt;
  const SymbolId next = grammar().after_dot(*group.follower)[0];
  if (grammar().is_token(next) || snapshot.sets().first[next].size() < 2) return std::nullopt;
  return next;
}

std::string rule_in_words(const Grammar& grammar, SymbolId symbol) {
  if (grammar.role(symbol) == Role::MidRule) return "a mid-rule action";
  return grammar.is_helper(symbol) ? concat("`", grammar.name(symbol), "`")
                                   : in_quotes(grammar.name(symbol));
}

std::string quoted_body(const Grammar& grammar, ProductionId production) {
  const SymbolId lhs = grammar.lhs(production);
  const bool is_construct = grammar.role(lhs) == Role::Loop || grammar.role(lhs) == Role::Option;
  return is_construct ? rule_in_words(grammar, lhs) : backquoted(grammar, grammar.rhs(production));
}

std::string quoted_production(const Grammar& grammar, ProductionId production) {
  const SymbolId lhs = grammar.lhs(production);
  if (grammar.role(lhs) == Role::MidRule) return rule_in_words(grammar, lhs);
  if (grammar.is_helper(lhs)) return quoted_body(grammar, production);
  return concat("`", grammar.name(lhs), " → ", quoted_body(grammar, production).substr(1));
}

std::string production_identity(const Snapshot& snapshot, ProductionId production) {
  const Grammar& grammar = snapshot.grammar();
  const SymbolId lhs = grammar.lhs(production);
  if (grammar.role(lhs) == Role::MidRule) {
    const Item place = grammar.uses_of(lhs).front();
    return concat(grammar.name(grammar.lhs(place.production)), " → ",
                  spell_symbols(grammar, grammar.rhs(place.production).first(place.dot)), " • ",
                  spell_symbols(grammar, grammar.after_dot(place)));
  }
  const SymbolId owner = snapshot.source_map().owner_of(lhs);
  return concat(grammar.name(owner), owner == lhs ? "" : concat(": ", grammar.name(lhs)), " → ",
                spell_symbols(grammar, grammar.rhs(production)));
}

std::string tokens_in_words(const Grammar& grammar, std::span<const SymbolId> tokens,
                            std::string_view conjunction, std::size_t max_named) {
  std::vector<std::string> names;
  for (const SymbolId token :
       tokens.first(tokens.size() > max_named + 1 ? max_named : tokens.size())) {
    names.push_back(token == end_of_input ? "the end of input" : in_quotes(grammar.name(token)));
  }
  if (names.size() < tokens.size())
    names.push_back(concat(tokens.size() - max_named, " other tokens"));
  return list_in_words(names, conjunction, names.size());
}

std::string conflict_message(const ConflictCase& conflict) {
  const std::string cause = CauseWords(conflict).message();
  if (takes_part_itself(conflict.group)) return cause;
  return concat(quoted_production(conflict.grammar(), conflict.group.blamed),
                " causes a conflict: ", cause);
}

std::string conflict_identity(const ConflictCase& conflict) {
  const ConflictGroup& group = conflict.group;
  const std::string blamed = production_identity(conflict.snapshot, group.blamed);
  if (group.is_gathered || is_one_per_alternative(group.kind)) return blamed;
  std::set<std::string> others;
  for (const ProductionId reduction : group.reductions) {
    others.insert(production_identity(conflict.snapshot, reduction));
  }
  // A rule that starts here gains alternatives for reasons that have nothing to do with this.
  for (const Item shift : group.shifts) {
    if (shift.dot > 0) others.insert(production_identity(conflict.snapshot, shift.production));
  }
  others.erase(blamed);
  std::vector<std::string> parts{blamed};
  append(parts, others);
  return join(parts, "; ");
}

}  // namespace lookahead
