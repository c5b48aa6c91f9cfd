#include "analysis/findings/conflict_wording.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "analysis/base/strings.hpp"
#include "analysis/explain/reading_text.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

constexpr std::size_t longest_quoted_phrase = 70;

std::string backquoted(const Grammar& grammar, std::span<const SymbolId> symbols) {
  return concat("`", clip(spell_written(grammar, symbols), longest_quoted_phrase), "`");
}

/// A rule in quotes; a helper as its construct.
std::string rule_in_words(const Grammar& grammar, SymbolId symbol) {
  if (grammar.role(symbol) == Role::MidRule) return "a mid-rule action";
  return grammar.is_helper(symbol) ? concat("`", grammar.name(symbol), "`")
                                   : in_quotes(grammar.name(symbol));
}

/// The words for the first cell of a group, and for the cells of the group in the same state.
class CauseWords {
 public:
  explicit CauseWords(const ConflictCase& conflict)
      : conflict_(conflict),
        grammar_(conflict.grammar()),
        group_(conflict.group),
        reduction_(group_.reductions.front()),
        body_(quoted_body(grammar_, reduction_)),
        rule_(rule_in_words(grammar_, grammar_.lhs(reduction_))) {
    std::vector<SymbolId> tokens;
    for (const std::size_t index : group_.conflicts) {
      const Conflict& cell = conflict.table.conflicts()[index];
      if (cell.state != conflict.first_cell().state) break;
      if (cell.cell.reductions == conflict.first_cell().cell.reductions)
        tokens.push_back(cell.token);
    }
    tokens_ = tokens_in_words(grammar_, tokens);
  }

  std::string message() const {
    switch (group_.kind) {
      case CauseKind::MissingPrecedence:
        return concat("missing precedence: ", tokens_, " after ", body_,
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
    return group_.shifts.empty() ? two_endings() : end_or_go_on();
  }

  std::string advice() const {
    switch (group_.kind) {
      case CauseKind::MissingPrecedence:
      case CauseKind::MissingAssociativity:
        return operator_advice();
      case CauseKind::DanglingElse:
        return concat(has_precedence() ? concat("give ", tokens_,
                                                " a higher precedence than the "
                                                "short form, to bind it to the nearest; or ")
                                       : "",
                      "close the construct with a token of its own");
      case CauseKind::NullableList:
        return is_element_nullable()
                   ? "let only the list be empty, and each element have a token"
                   : "make them one list, or put a separator between the inner ones";
      case CauseKind::SameBody:
        if (is_duplicate()) return "remove one of the two";
        return "use one rule for both, and tell them apart later";
      case CauseKind::MidRuleAction:
        return "move the action past the token that tells the alternatives apart";
      case CauseKind::EmptyChoice:
        return concat("write the alternative twice, with and without ", rule_,
                      ", so that the parser need not decide so early");
      case CauseKind::StateMerging:
        return conflict_.table.precedence().generator == Generator::Bison
                   ? "add `%define lr.type ielr`, which keeps those places apart"
                   : "an IELR(1) or LR(1) parser keeps those places apart";
      case CauseKind::WeakLookahead:
      case CauseKind::Other:
        break;
    }
    return "";
  }

 private:
  ProductionId other_reduction() const { return group_.reductions[1]; }
  std::string other_rule() const {
    return rule_in_words(grammar_, grammar_.lhs(other_reduction()));
  }
  bool is_duplicate() const { return grammar_.lhs(reduction_) == grammar_.lhs(other_reduction()); }
  bool is_element_nullable() const { return conflict_.snapshot.sets().nullable[*group_.element]; }
  bool has_precedence() const {
    const Generator generator = conflict_.table.precedence().generator;
    return generator == Generator::None ? conflict_.snapshot.dialect().name == "bnf"
                                        : generator != Generator::Antlr;
  }

  std::string dangling() const {
    const Item longer = group_.shifts.front();
    return concat("dangling ", tokens_, ": it can belong to either of two nested ",
                  backquoted(grammar_, grammar_.rhs(longer.production).first(longer.dot)));
  }

  std::string nullable_list() const {
    const std::string list = rule_in_words(grammar_, grammar_.lhs(group_.blamed));
    const std::string element = rule_in_words(grammar_, *group_.element);
    if (is_element_nullable()) {
      return concat(element, " can be empty, so the list ", list,
                    " can hold any number of empty elements");
    }
    return concat("the list ", list, " is made of lists, and nothing marks where one ", element,
                  " ends and the next begins");
  }

  std::string same_body() const {
    if (is_duplicate()) return concat(rule_, " has ", body_, " twice, and either can be chosen");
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
      if (grammar_.lhs(shifted) == grammar_.lhs(reduction_)) return start + leaving_out(reduction_);
      return concat(start, leaving_out(reduction_), " or ", going_on());
    }
    if (grammar_.rhs(other_reduction()).empty()) {
      return concat(start, leaving_out(reduction_), " or ", leaving_out(other_reduction()));
    }
    return concat(start, leaving_out(reduction_), " or ", quoted_body(grammar_, other_reduction()),
                  " is a whole ", other_rule());
  }

  std::string going_on() const {
    const Item shift = group_.shifts.front();
    const SymbolId lhs = grammar_.lhs(shift.production);
    if (lhs == grammar_.accept()) return "the input ends";
    if (shift.dot == 0) return concat(rule_in_words(grammar_, lhs), " starts");
    return concat(quoted_body(grammar_, shift.production), " goes on");
  }

  std::string end_or_go_on() const {
    return concat("with ", tokens_, " after ", body_, ", the parser cannot tell whether ", rule_,
                  " ends or ", going_on());
  }

  std::string two_endings() const {
    return concat("with ", tokens_, " next, the parser cannot tell whether ", body_, " is a whole ",
                  rule_, " or ", quoted_body(grammar_, other_reduction()), " a whole ",
                  other_rule());
  }

  std::string operator_advice() const {
    if (!has_precedence()) return "write one rule for each level of precedence";
    const Precedence& precedence = conflict_.table.precedence();
    if (precedence.of_production[reduction_] && precedence.of_token[group_.tokens.front()]) {
      return concat("declare ", tokens_,
                    " with %left, %right or %nonassoc: %precedence settles "
                    "nothing within one level");
    }
    std::vector<SymbolId> unranked;
    const std::span<const SymbolId> rhs = grammar_.rhs(reduction_);
    const auto own = std::find_if(rhs.rbegin(), rhs.rend(),
                                  [&](SymbolId symbol) { return grammar_.is_token(symbol); });
    const bool needs_rank = !precedence.of_production[reduction_];
    const bool needs_prec = needs_rank && (own == rhs.rend() || precedence.of_token[*own]);
    if (needs_rank && !needs_prec) unranked.push_back(*own);
    for (const SymbolId token : group_.tokens) {
      if (!precedence.of_token[token] && (unranked.empty() || unranked.front() != token)) {
        unranked.push_back(token);
      }
    }
    std::vector<std::string> steps;
    if (needs_prec) {
      steps.push_back(
          concat("give ", body_, " a precedence with ",
                 precedence.generator == Generator::Lemon ? "a [TOKEN] mark" : "%prec"));
    }
    if (!unranked.empty()) {
      steps.push_back(concat("declare ", tokens_in_words(grammar_, unranked, "and"),
                             " with %left, %right or %nonassoc"));
    }
    return join(steps, ", and ");
  }

  const ConflictCase& conflict_;
  const Grammar& grammar_;
  const ConflictGroup& group_;
  ProductionId reduction_;
  std::string body_;
  std::string rule_;
  std::string tokens_;
};

bool takes_part_itself(const ConflictGroup& group) {
  const auto leading = std::span(group.reductions).first(group.shifts.empty() ? 2 : 1);
  return group.kind == CauseKind::NullableList ||
         std::count(leading.begin(), leading.end(), group.blamed) != 0 ||
         (!group.shifts.empty() && group.shifts.front().production == group.blamed);
}

}  // namespace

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
                  spell_written(grammar, grammar.rhs(place.production).first(place.dot)), " • ",
                  spell_written(grammar, grammar.after_dot(place)));
  }
  const SymbolId owner = snapshot.source_map().owner_of(lhs);
  return concat(grammar.name(owner), owner == lhs ? "" : concat(": ", grammar.name(lhs)), " → ",
                spell_written(grammar, grammar.rhs(production)));
}

bool is_glr(const Document& document) {
  return document.option("glr-parser") != nullptr ||
         document.option("nondeterministic-parser") != nullptr;
}

std::string tokens_in_words(const Grammar& grammar, std::span<const SymbolId> tokens,
                            std::string_view conjunction, std::size_t most) {
  std::vector<std::string> names;
  for (const SymbolId token : tokens) {
    names.push_back(token == end_of_input ? "the end of input" : in_quotes(grammar.name(token)));
  }
  return list_in_words(names, conjunction, most);
}

std::string conflict_message(const ConflictCase& conflict) {
  const std::string cause = CauseWords(conflict).message();
  if (takes_part_itself(conflict.group)) return cause;
  return concat(quoted_body(conflict.grammar(), conflict.group.blamed),
                " leads to a conflict: ", cause);
}

std::string conflict_advice(const ConflictCase& conflict) { return CauseWords(conflict).advice(); }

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
  parts.insert(parts.end(), others.begin(), others.end());
  return join(parts, "; ");
}

}  // namespace lookahead
