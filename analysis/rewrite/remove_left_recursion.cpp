// Direct recursion, `A → A α | β`, becomes `A → β A'` with `A' → α A' | ε`, or `A → β α*` where the
// dialect has loops. Indirect recursion is first made direct by Paull's algorithm (see Moore,
// "Removing Left Recursion from Context-Free Grammars", NAACL 2000): the rules are put in an order,
// and each in turn has the earlier ones unfolded where they come first.
//
//     A → B a | c      A → B a | c               A → B a | c
//     B → A b          B → B a b | c b           B → c b B'      B' → a b B' | ε
//
// Only the rules of one cycle of left corners are ordered and unfolded, which keeps the result
// small.
//
// The textbook algorithm needs a grammar with no ε. Here a nullable symbol is split only where it
// hides the recursion: `A → N A a` becomes `A → N⁺ A a | A a`, in which N⁺ is N without ε. Such a
// rule can be left-recursive itself, so the whole is repeated until no recursion is left.

#include <algorithm>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "analysis/rewrite/core/action_rewriter.hpp"
#include "analysis/rewrite/core/primitives.hpp"
#include "analysis/rewrite/epsilon_splitter.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {
namespace {

/// A round may add rules for non-empty sentences, which can be left-recursive in their turn.
constexpr Limit round_limit{32, "rounds of removing left recursion"};

/// Paull's algorithm on one group of rules that begin with each other.
class LeftRecursionRemover {
 public:
  LeftRecursionRemover(EditableGrammar& grammar, RuleProperties& properties,
                       EpsilonSplitter& splitter, std::vector<EditableRule*> members)
      : grammar_(grammar),
        properties_(properties),
        splitter_(splitter),
        members_(std::move(members)) {
    for (std::size_t index = 0; index < members_.size(); ++index) order_[members_[index]] = index;
  }

  void run() {
    for (const EditableRule* member : members_) {
      if (properties_.is_productive(*member)) continue;
      refuse(member->quoted(), " has no base case: every way to expand it needs ",
             members_.size() == 1 ? "itself, or a rule that never ends" : "a rule that never ends");
    }
    if (has_recursion_behind_member()) {
      split_nullable_members();
    } else {
      for (EditableRule* member : members_) {
        unfold_earlier_members(*member);
        remove_direct(*member);
      }
    }
    splitter_.define_rules();
  }

 private:
  std::size_t count_member_corners(std::span<const Node> elements) const {
    std::size_t count = 0;
    properties_.for_each_left_corner(elements, [&](const Node& symbol) {
      count += order_.contains(grammar_.rule_of(symbol)) ? 1 : 0;
    });
    return count;
  }

  /// Whether the recursion can come after a nullable member, as in `A → A A | ε`.
  bool has_recursion_behind_member() const {
    for (const EditableRule* member : members_) {
      if (properties_.is_always_empty(*member)) return true;
      for (const Alternative& alternative : member->alternatives) {
        bool has_nullable = false;
        properties_.for_each_left_corner(alternative.body, [&](const Node& symbol) {
          const EditableRule* corner = grammar_.rule_of(symbol);
          has_nullable =
              has_nullable || (order_.contains(corner) && properties_.is_nullable(*corner));
        });
        const bool is_in_construct = has_nullable && alternative.body[0].kind != NodeKind::Symbol;
        if (has_nullable && (is_in_construct || count_member_corners(alternative.body) > 1))
          return true;
      }
    }
    return false;
  }

  /// `A → A⁺ | ε` for each nullable member. The next round finds the recursion in `A⁺`.
  void split_nullable_members() {
    std::vector<Alternatives> split_alternatives;
    for (const EditableRule* member : members_) {
      Alternatives& alternatives = split_alternatives.emplace_back();
      if (!properties_.is_nullable(*member)) continue;
      if (member->has_code()) {
        refuse(member->quoted(), " recurs behind itself where it is empty, and has actions");
      }
      if (!properties_.is_always_empty(*member)) {
        alternatives.push_back(grammar_.actions().unit_alternative(splitter_.rule_for(*member)));
      }
      alternatives.emplace_back();
    }
    for (std::size_t index = 0; index < members_.size(); ++index) {
      if (properties_.is_nullable(*members_[index])) continue;
      for (const Alternative& each : members_[index]->alternatives) {
        append(split_alternatives[index], splitter_.without_epsilon(*members_[index], each));
      }
      grammar_.remove_duplicates(split_alternatives[index]);
    }
    splitter_.define_rules();
    for (std::size_t index = 0; index < members_.size(); ++index) {
      members_[index]->alternatives = std::move(split_alternatives[index]);
    }
  }

  /// Afterwards a member is a left corner only as the very first element, and no earlier member is
  /// one.
  void unfold_earlier_members(EditableRule& rule) {
    Alternatives done;
    Alternatives waiting(rule.alternatives.rbegin(), rule.alternatives.rend());
    bool has_changed = false;
    while (!waiting.empty()) {
      Alternative next = std::move(waiting.back());
      waiting.pop_back();
      const auto first_member =
          next.body.empty() ? order_.end() : order_.find(grammar_.rule_of(next.body[0]));
      const bool is_ready = first_member == order_.end() ? count_member_corners(next.body) == 0
                                                         : first_member->second >= order_[&rule];
      if (is_ready) {
        done.push_back(std::move(next));
        continue;
      }
      const bool is_hidden = first_member == order_.end() && properties_.is_nullable(next.body[0]);
      const Alternatives parts =
          is_hidden ? splitter_.split_first(rule, next) : unfold(grammar_, rule, next, 0);
      waiting.insert(waiting.end(), parts.rbegin(), parts.rend());
      has_changed = true;
    }
    if (has_changed) grammar_.remove_duplicates(done);
    rule.alternatives = std::move(done);
  }

  /// `A → A α` with α nullable is a cycle; only the part of α that reads something is kept.
  Alternatives consuming_steps(const EditableRule& rule, const Alternative& step) {
    if (!properties_.is_nullable(std::span(step.body).subspan(1))) return {step};
    if (step.has_code())
      refuse("an action of ", rule.quoted(), " is on a cycle, and could run for ever");
    Alternatives steps = splitter_.without_epsilon(rule, step.from(1));
    for (Alternative& each : steps) each = each.with(0, 0, {step.body.data(), 1});
    return steps;
  }

  void remove_direct(EditableRule& rule) {
    Alternatives bases;
    Alternatives steps;
    for (const Alternative& each : rule.alternatives) {
      if (!grammar_.starts_with(each, rule)) {
        bases.push_back(each);
      } else {
        append(steps, consuming_steps(rule, each));
      }
    }
    if (bases.empty()) refuse(rule.quoted(), " has no base case: every alternative starts with it");
    grammar_.remove_duplicates(steps);
    refuse_settled_operators(rule, steps);
    if (steps.empty()) {
      rule.alternatives = std::move(bases);
    } else if (grammar_.has_operators()) {
      rule.alternatives = {as_loop(rule, bases, steps)};
    } else {
      rule.alternatives = with_tail(rule, bases, steps);
    }
  }

  void refuse_settled_operators(const EditableRule& rule, const Alternatives& steps) const {
    for (const Alternative& step : steps) {
      if (!grammar_.ends_with(step, rule) || precedence_of(grammar_, step) == nullptr) continue;
      refuse("the precedence declarations for ", rule.quoted(),
             " would no longer apply; stratify it first");
    }
  }

  Alternative as_loop(const EditableRule& rule, const Alternatives& bases, Alternatives steps) {
    grammar_.actions().check_grouping(rule, bases, 0);
    grammar_.actions().check_grouping(rule, steps, 0);
    for (Alternative& step : steps) {
      grammar_.actions().check_moving_out(rule, step.body[0]);
      step = step.from(1);
    }
    grammar_.note("the tree becomes flat, so associativity is up to the code that reads it");
    Alternative loop{.body = elements_for(bases), .place = rule.alternatives[0].place};
    if (bases.size() == 1) loop.id = bases[0].id;
    loop.body.push_back(repeat_node(steps, 0, unbounded));
    return loop;
  }

  Alternatives with_tail(const EditableRule& rule, const Alternatives& bases,
                         const Alternatives& steps) {
    grammar_.note(rule.has_code()
                      ? "the tree now leans right, but values still combine from the left"
                      : "the tree now leans right, so left associativity is lost");
    // `A → A α | ε` needs no tail, as it is `A → α A | ε`.
    if (bases.size() == 1 && bases[0].body.empty() && !rule.has_code()) {
      Alternatives turned = rule.alternatives.front() == bases[0] ? bases : Alternatives{};
      for (const Alternative& step : steps) {
        turned.push_back(
            step.with(step.body.size(), step.body.size(), {step.body.data(), 1}).from(1));
      }
      if (turned.size() == steps.size()) turned.push_back(bases[0]);
      return turned;
    }
    EditableRule& tail = grammar_.add_rule(rule, "tail");
    properties_.add_new_rule(tail, true);
    return grammar_.actions().remove_recursion(rule, bases, steps, tail);
  }

  EditableGrammar& grammar_;
  RuleProperties& properties_;
  EpsilonSplitter& splitter_;
  std::vector<EditableRule*> members_;
  std::unordered_map<const EditableRule*, std::size_t> order_;
};

/// All other members are unfolded into the last, so it should be one that the rest of the grammar
/// uses. Plain BNF keeps the order of the file, which gives the textbooks' answers.
std::vector<std::vector<EditableRule*>> ordered_groups(EditableGrammar& grammar,
                                                       const RuleProperties& properties) {
  std::vector<std::vector<EditableRule*>> groups = properties.left_recursive();
  if (!grammar.traits().has_generator() && !grammar.has_operators()) return groups;
  auto users = grammar.users();
  const auto is_internal = [&](const EditableRule* rule) {
    return !rule->is_entry && all_of(users[rule], [&](const EditableRule* user) {
      return properties.height(*user) == properties.height(*rule);
    });
  };
  for (auto& group : groups) std::stable_partition(group.begin(), group.end(), is_internal);
  return groups;
}

/// Where the alternatives' order is their precedence, a plain loop would group all to the right.
void give_operators_levels(EditableGrammar& grammar, EditableRule*& only) {
  for (const std::vector<EditableRule*>& group : ordered_groups(grammar, RuleProperties(grammar))) {
    const auto has_operand_at_end = [&](const EditableRule* rule) {
      return any_of(rule->alternatives, [&](const Alternative& each) {
        return each.body.size() > 1 && contains(group, grammar.rule_of(each.body.front())) &&
               contains(group, grammar.rule_of(each.body.back()));
      });
    };
    if ((only != nullptr && !contains(group, only)) || none_of(group, has_operand_at_end)) continue;
    if (only != nullptr) only = group.back();
    make_recursion_direct(grammar, *group.back());
    stratify(grammar, group.back());
  }
}

}  // namespace

void remove_left_recursion(EditableGrammar& grammar, EditableRule* only) {
  if (grammar.traits().precedence_by_order) give_operators_levels(grammar, only);
  RuleProperties properties(grammar);
  EpsilonSplitter splitter(grammar, properties);
  std::unordered_set<const EditableRule*> wanted{only};
  const auto is_wanted = [&](const EditableRule* rule) {
    return only == nullptr || rule->is_new() || wanted.contains(rule);
  };
  for (std::size_t round = 0;; ++round) {
    bool has_changed = false;
    for (const std::vector<EditableRule*>& group : ordered_groups(grammar, properties)) {
      if (!any_of(group, is_wanted)) continue;
      wanted.insert(group.begin(), group.end());
      LeftRecursionRemover(grammar, properties, splitter, group).run();
      has_changed = true;
    }
    if (!has_changed) break;
    enforce(round_limit, round);
    properties = RuleProperties(grammar);
  }
  grammar.remove_orphans();
}

}  // namespace lookahead::rewrite
