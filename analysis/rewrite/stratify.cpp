// Stratifying replaces precedence by one rule for each level of operators:
//
//     E → E + E | E * E | x      E → E + T | T      T → T * F | F      F → x
//
// With prefix and postfix operators, a chain of levels would lose sentences. A loose prefix
// operator may still end an operand of a tight one, as in `a * not b`. So what may be at the root
// of an operand depends on the operators on both sides of it (Aasa, "Precedences in Specifications
// and Implementations of Programming Languages", Theoretical Computer Science 142, 1995).
//
// A Stratum is such a set of allowed operators. The first allows all of them, and the others are
// found as the operands that it leads to. Each becomes a rule, with an alternative for each of its
// loosest operators and one that leads to the next tighter stratum.

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "analysis/rewrite/core/action_rewriter.hpp"
#include "analysis/rewrite/core/operator_rules.hpp"
#include "analysis/rewrite/core/primitives.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {
namespace {

struct Operator {
  Alternative alternative;
  bool has_left = false;  ///< It has an operand at that end.
  bool has_right = false;
  LevelPosition position;
  Associativity associativity = Associativity::Left;
  OperatorClass op_class = OperatorClass::Unknown;
};

class Stratification {
 public:
  Stratification(EditableGrammar& grammar, EditableRule& rule) : grammar_(grammar), rule_(rule) {}

  /// Returns whether the rule has operators to order.
  bool run() {
    for (const Alternative& written : rule_.alternatives) {
      const bool is_infix = is_operand(written, 0) && is_operand(written, 2);
      for (const Alternative& each :
           is_infix ? unfold_operator(grammar_, rule_, written) : Alternatives{written}) {
        classify(each);
      }
    }
    Stratum whole;
    for (std::size_t index = 0; index < operators_.size(); ++index) whole.top.insert(index);
    if (!has(whole.top, &Operator::has_left) || !has(whole.top, &Operator::has_right)) return false;
    if (atoms_.empty()) refuse(rule_.quoted(), " has operators but no operand");
    refuse_split_precedence();

    find_strata(whole);
    std::vector<Alternatives> results;
    for (const Stratum& stratum : order_) results.push_back(alternatives_for(stratum));
    for (std::size_t index = 0; index < order_.size(); ++index) {
      rules_[order_[index]]->alternatives = std::move(results[index]);
    }
    if (!unknown_.empty() && operators_.size() > 1) {
      grammar_.note_guess(concat("the level of ", list_in_words(unknown_, "and", 3)));
    }
    for (const std::string& note : notes_) grammar_.note(note);
    return true;
  }

 private:
  using Operators = std::set<std::size_t>;

  struct Stratum {
    Operators top;    ///< The operators that may be at the root of its trees.
    Operators edges;  ///< Looser prefix and postfix operators that may stand at its open ends.
    auto operator<=>(const Stratum&) const = default;
  };

  bool is_operand(const Alternative& alternative, std::size_t at) const {
    return alternative.body.size() > std::max<std::size_t>(at, 1) &&
           grammar_.rule_of(alternative.body[at]) == &rule_;
  }

  bool has(const Operators& some, bool Operator::*end) const {
    return any_of(some, [&](std::size_t index) { return operators_[index].*end; });
  }

  void classify(const Alternative& alternative) {
    Operator op{alternative, is_operand(alternative, 0),
                is_operand(alternative, alternative.body.size() - 1)};
    if (!op.has_left && !op.has_right) return atoms_.push_back(alternative);
    const Name* sign = first_token(grammar_, alternative, 0);
    op.op_class = op.has_right      ? trailing_class(grammar_, alternative)
                  : sign == nullptr ? OperatorClass::Postfix
                                    : postfix_class(grammar_, *sign);
    const Name* ranked = op.has_right ? precedence_of(grammar_, alternative) : sign;
    const auto level = ranked == nullptr ? std::nullopt : level_of(grammar_, *ranked);
    op.position = level ? LevelPosition{*level, true} : conventional_level(grammar_, op.op_class);
    op.associativity = op.position.is_declared
                           ? grammar_.document().precedence[op.position.level].associativity
                           : usual_associativity(op.op_class);
    if (grammar_.traits().precedence_by_order) {
      op.position = {rule_.alternatives.size() - written_index(alternative)};
      op.associativity = Associativity::Left;
    } else if (!level) {
      if (op.op_class == OperatorClass::Unknown && sign != nullptr) {
        unknown_.push_back(in_quotes(sign->text));
      } else {
        notes_.insert("operators bind in the usual order");
      }
    } else if (op.associativity == Associativity::NonAssociative && op.has_left && op.has_right) {
      notes_.insert("the rules now forbid the chains that %nonassoc forbade");
    }
    operators_.push_back(std::move(op));
  }

  std::size_t written_index(const Alternative& alternative) const {
    std::size_t index = 0;
    while (rule_.alternatives[index].id != alternative.id) ++index;
    return index;
  }

  /// With %prec, an operator can bind in one way to its left and in another to its right.
  void refuse_split_precedence() const {
    for (const Operator& op : operators_) {
      const Name* sign = first_token(grammar_, op.alternative, 0);
      const auto level = sign == nullptr ? std::nullopt : level_of(grammar_, *sign);
      if (!op.has_left || !level || LevelPosition{*level, true} == op.position) continue;
      const LevelPosition low = std::min(LevelPosition{*level, true}, op.position);
      const LevelPosition high = std::max(LevelPosition{*level, true}, op.position);
      for (const Operator& other : operators_) {
        if (&other == &op || other.position < low || high < other.position) continue;
        refuse(in_quotes(sign->text), " and its alternative have different precedence");
      }
    }
  }

  /// Whether `first` takes the operand between the two, rather than `second`.
  static bool takes_from(const Operator& first, const Operator& second) {
    return first.position == second.position ? first.associativity == Associativity::Left
                                             : first.position > second.position;
  }

  static bool yields_to(const Operator& first, const Operator& second) {
    const bool is_forbidden =
        first.position == second.position && first.associativity == Associativity::NonAssociative;
    return !is_forbidden && !takes_from(first, second);
  }

  Stratum operand_of(const Stratum& around, const Operator& op, bool is_left) const {
    Stratum operand;
    for (std::size_t index = 0; index < operators_.size(); ++index) {
      const Operator& other = operators_[index];
      const bool faces_it = is_left ? other.has_right : other.has_left;
      const bool fits = !faces_it ? around.top.contains(index) || around.edges.contains(index)
                        : is_left ? takes_from(other, op)
                                  : yields_to(op, other);
      if (fits) operand.top.insert(index);
    }
    return operand;
  }

  Operators loosest_of(const Stratum& stratum) const {
    Operators loosest;
    for (const std::size_t index : stratum.top) {
      const LevelPosition position = operators_[index].position;
      if (!loosest.empty() && position < operators_[*loosest.begin()].position) loosest.clear();
      if (loosest.empty() || position == operators_[*loosest.begin()].position)
        loosest.insert(index);
    }
    return loosest;
  }

  Stratum tighter_than(const Stratum& stratum) const {
    Stratum next = stratum;
    for (const std::size_t index : loosest_of(stratum)) next.edges.insert(next.top.extract(index));
    std::erase_if(next.edges, [&](std::size_t index) {
      const Operator& op = operators_[index];
      return (op.has_left && op.has_right) ||
             !has(next.top, op.has_left ? &Operator::has_left : &Operator::has_right);
    });
    return next;
  }

  /// Makes a rule for each, the looser ones first.
  void find_strata(const Stratum& whole) {
    constexpr Limit strata_limit{400, "levels for one rule"};
    const auto add = [&](const Stratum& stratum) {
      if (rules_.emplace(stratum, &rule_).second) order_.push_back(stratum);
      enforce(strata_limit, order_.size());
    };
    add(whole);
    for (std::size_t next = 0; next < order_.size(); ++next) {
      const Stratum stratum = order_[next];
      add(tighter_than(stratum));
      for (const std::size_t index : loosest_of(stratum)) {
        if (operators_[index].has_left) add(operand_of(stratum, operators_[index], true));
        if (operators_[index].has_right) add(operand_of(stratum, operators_[index], false));
      }
    }
    std::stable_sort(order_.begin() + 1, order_.end(), [](const Stratum& a, const Stratum& b) {
      return a.top.size() > b.top.size();
    });
    for (std::size_t index = 1; index < order_.size(); ++index) {
      EditableRule& added = new_rule(index);
      added.type = rule_.type;
      rules_[order_[index]] = &added;
    }
  }

  EditableRule& new_rule(std::size_t index) {
    // The textbook's E gets its T and F.
    const Name term_or_factor{.text = index == 1 ? "T" : "F"};
    if (rule_.name.text == "E" && order_.size() <= 3 && grammar_.is_free(term_or_factor)) {
      return grammar_.add_rule(rule_, term_or_factor);
    }
    const Operators loosest = loosest_of(order_[index]);
    return grammar_.add_rule(
        rule_, loosest.empty() ? "primary" : class_word(operators_[*loosest.begin()].op_class));
  }

  Alternatives alternatives_for(const Stratum& stratum) {
    const EditableRule& into = *rules_[stratum];
    Alternatives alternatives;
    for (const std::size_t index : loosest_of(stratum)) {
      const Operator& op = operators_[index];
      Alternative after = op.alternative;
      const auto rename = [&](Node& operand, bool is_left) {
        const EditableRule& level = *rules_[operand_of(stratum, op, is_left)];
        if (&level != &rule_) operand = grammar_.renamed(operand, level.name);
      };
      if (op.has_left) rename(after.body.front(), true);
      if (op.has_right) rename(after.body.back(), false);
      alternatives.push_back(grammar_.actions().rename(rule_, op.alternative, into, after));
      grammar_.count_growth(after);
    }
    if (!stratum.top.empty()) {
      alternatives.push_back(grammar_.actions().unit_alternative(*rules_[tighter_than(stratum)]));
      return alternatives;
    }
    for (const Alternative& atom : atoms_) {
      alternatives.push_back(grammar_.actions().rename(rule_, atom, into, atom));
    }
    return alternatives;
  }

  EditableGrammar& grammar_;
  EditableRule& rule_;
  std::vector<Operator> operators_;
  Alternatives atoms_;
  std::vector<Stratum> order_;
  std::map<Stratum, EditableRule*> rules_;
  std::set<std::string> notes_;
  std::vector<std::string> unknown_;  ///< The operators whose level nothing tells.
};

}  // namespace

void stratify(EditableGrammar& grammar, EditableRule* only) {
  std::vector<std::string> refusals;
  bool has_changed = false;
  for (EditableRule* rule : grammar.rules(only)) {
    const auto refusal =
        grammar.try_change([&] { has_changed |= Stratification(grammar, *rule).run(); });
    if (refusal) refusals.push_back(*refusal);
  }
  grammar.report_refusals(refusals, has_changed);
  grammar.remove_orphans();
}

}  // namespace lookahead::rewrite
