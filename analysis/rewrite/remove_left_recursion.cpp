#include <algorithm>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "analysis/rewrite/actions/actions.hpp"
#include "analysis/rewrite/core/non_empty.hpp"
#include "analysis/rewrite/core/steps.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {
namespace {

/// A round may add rules for non-empty sentences, which can be left-recursive in their turn.
constexpr Limit round_limit{32, "rounds of removing left recursion"};

/// Paull's algorithm on one group of rules that begin with each other: each rule in turn takes in
/// the earlier ones, and then loses its direct recursion. Nullable symbols are parted on the way.
class GroupUnrolling {
 public:
  GroupUnrolling(Draft& draft, Facts& facts, NonEmpty& non_empty, std::vector<DraftRule*> members)
      : draft_(draft), facts_(facts), non_empty_(non_empty), members_(std::move(members)) {
    for (std::size_t index = 0; index < members_.size(); ++index) order_[members_[index]] = index;
  }

  void run() {
    for (const DraftRule* member : members_) {
      if (facts_.is_productive(*member)) continue;
      refuse(member->shown(), " has no base case: every way to expand it needs ",
             members_.size() == 1 ? "itself, or a rule that never ends" : "a rule that never ends");
    }
    if (hides_behind_member()) {
      part_nullable_members();
    } else {
      for (DraftRule* member : members_) {
        take_in_earlier(*member);
        remove_direct(*member);
      }
    }
    non_empty_.fill_rules(facts_);
  }

 private:
  std::size_t member_corners(std::span<const Node> elements) const {
    std::size_t count = 0;
    facts_.for_each_corner(elements, [&](const Node& symbol) {
      count += order_.contains(draft_.rule_of(symbol)) ? 1 : 0;
    });
    return count;
  }

  /// Whether the recursion can come after a nullable member, as in `A → A A | ε`.
  bool hides_behind_member() const {
    for (const DraftRule* member : members_) {
      if (facts_.is_always_empty(*member)) return true;
      for (const Alternative& alternative : member->alternatives) {
        bool has_nullable = false;
        facts_.for_each_corner(alternative.body, [&](const Node& symbol) {
          const DraftRule* corner = draft_.rule_of(symbol);
          has_nullable = has_nullable || (order_.contains(corner) && facts_.is_nullable(*corner));
        });
        const bool is_in_construct = has_nullable && alternative.body[0].kind != NodeKind::Symbol;
        if (has_nullable && (is_in_construct || member_corners(alternative.body) > 1)) return true;
      }
    }
    return false;
  }

  /// `A → A⁺ | ε` for each nullable member. The next round finds the recursion in `A⁺`.
  void part_nullable_members() {
    std::vector<Alternatives> parted;
    for (const DraftRule* member : members_) {
      Alternatives& alternatives = parted.emplace_back();
      if (!facts_.is_nullable(*member)) continue;
      if (member->has_code()) {
        refuse(member->shown(), " recurs behind itself where it is empty, and has actions");
      }
      if (!facts_.is_always_empty(*member)) {
        alternatives.push_back(draft_.actions().pass_on(non_empty_.rule_for(facts_, *member)));
      }
      alternatives.emplace_back();
    }
    for (std::size_t index = 0; index < members_.size(); ++index) {
      if (facts_.is_nullable(*members_[index])) continue;
      for (const Alternative& each : members_[index]->alternatives) {
        append(parted[index], non_empty_.of(facts_, *members_[index], each));
      }
      draft_.drop_repeats(parted[index]);
    }
    non_empty_.fill_rules(facts_);
    for (std::size_t index = 0; index < members_.size(); ++index) {
      members_[index]->alternatives = std::move(parted[index]);
    }
  }

  /// Afterwards a member can come first only as the first element, and is no earlier one.
  void take_in_earlier(DraftRule& rule) {
    Alternatives done;
    Alternatives waiting(rule.alternatives.rbegin(), rule.alternatives.rend());
    bool has_changed = false;
    while (!waiting.empty()) {
      Alternative next = std::move(waiting.back());
      waiting.pop_back();
      const auto front =
          next.body.empty() ? order_.end() : order_.find(draft_.rule_of(next.body[0]));
      const bool is_ready =
          front == order_.end() ? member_corners(next.body) == 0 : front->second >= order_[&rule];
      if (is_ready) {
        done.push_back(std::move(next));
        continue;
      }
      const bool is_hidden = front == order_.end() && facts_.is_nullable(next.body[0]);
      const Alternatives parts = is_hidden ? non_empty_.part_front(facts_, rule, next)
                                           : open_element(draft_, rule, next, 0);
      waiting.insert(waiting.end(), parts.rbegin(), parts.rend());
      has_changed = true;
    }
    if (has_changed) draft_.drop_repeats(done);
    rule.alternatives = std::move(done);
  }

  /// `A → A α` with α nullable is a cycle; only the part of α that reads something is kept.
  Alternatives steps_that_read(const DraftRule& rule, const Alternative& step) {
    if (!facts_.is_nullable(std::span(step.body).subspan(1))) return {step};
    if (step.has_code())
      refuse("an action of ", rule.shown(), " is on a cycle, and could run for ever");
    Alternatives steps = non_empty_.of(facts_, rule, step.from(1));
    for (Alternative& each : steps) each = each.with(0, 0, {step.body.data(), 1});
    return steps;
  }

  void remove_direct(DraftRule& rule) {
    Alternatives bases;
    Alternatives steps;
    for (const Alternative& each : rule.alternatives) {
      if (each.body.empty() || draft_.rule_of(each.body[0]) != &rule) {
        bases.push_back(each);
      } else {
        append(steps, steps_that_read(rule, each));
      }
    }
    if (bases.empty()) refuse(rule.shown(), " has no base case: every alternative starts with it");
    draft_.drop_repeats(steps);
    if (!steps.empty()) refuse_settled_operators(rule, steps);
    if (steps.empty()) {
      rule.alternatives = std::move(bases);
    } else if (draft_.has_operators()) {
      rule.alternatives = {as_loop(rule, bases, steps)};
    } else {
      rule.alternatives = with_tail(rule, bases, steps);
    }
  }

  void refuse_settled_operators(const DraftRule& rule, const Alternatives& steps) const {
    for (const Alternative& step : steps) {
      if (draft_.rule_of(step.body.back()) != &rule || precedence_of(draft_, step) == nullptr)
        continue;
      refuse("the precedence declarations for ", rule.shown(),
             " would no longer apply; stratify it first");
    }
  }

  Alternative as_loop(const DraftRule& rule, const Alternatives& bases, Alternatives steps) {
    draft_.actions().check_grouping(rule, bases, 0);
    draft_.actions().check_grouping(rule, steps, 0);
    for (Alternative& step : steps) {
      draft_.actions().check_moving_out(rule, step.body[0]);
      step = step.from(1);
    }
    draft_.note("the tree becomes flat, so associativity is up to the code that reads it");
    Alternative loop{.body = elements_for(bases), .place = rule.alternatives[0].place};
    if (bases.size() == 1) loop.id = bases[0].id;
    loop.body.push_back(repeat_node(steps, 0, unbounded));
    return loop;
  }

  Alternatives with_tail(const DraftRule& rule, const Alternatives& bases,
                         const Alternatives& steps) {
    draft_.note(rule.has_code() ? "the tree now leans right, but values still combine from the left"
                                : "the tree now leans right, so left associativity is lost");
    if (bases.size() == 1 && bases[0].body.empty() && !rule.has_code()) {
      Alternatives turned = rule.alternatives.front() == bases[0] ? bases : Alternatives{};
      for (const Alternative& step : steps) {
        turned.push_back(
            step.with(step.body.size(), step.body.size(), {step.body.data(), 1}).from(1));
      }
      if (turned.size() == steps.size()) turned.push_back(bases[0]);
      return turned;
    }
    DraftRule& tail = draft_.add_rule(rule, "tail");
    facts_.learn(tail, true);
    return draft_.actions().unroll(rule, bases, steps, tail);
  }

  Draft& draft_;
  Facts& facts_;
  NonEmpty& non_empty_;
  std::vector<DraftRule*> members_;
  std::unordered_map<const DraftRule*, std::size_t> order_;
};

/// The last member takes in all the others, so it should be one that the rest of the grammar uses.
/// Plain BNF keeps the order of the file, which gives the textbooks' answers.
std::vector<std::vector<DraftRule*>> in_working_order(Draft& draft, const Facts& facts) {
  std::vector<std::vector<DraftRule*>> groups = facts.left_recursive();
  if (draft.generator() == Generator::None && !draft.has_operators()) return groups;
  std::unordered_set<const DraftRule*> used_outside;
  for (const DraftRule* rule : draft.rules()) {
    if (rule->is_entry) used_outside.insert(rule);
    for (const Alternative& alternative : rule->alternatives) {
      for_each_node(alternative, [&](const Node& node) {
        const DraftRule* used = draft.rule_of(node);
        if (used != nullptr && facts.height(*used) != facts.height(*rule))
          used_outside.insert(used);
      });
    }
  }
  for (std::vector<DraftRule*>& group : groups) {
    std::stable_partition(group.begin(), group.end(),
                          [&](const DraftRule* rule) { return !used_outside.contains(rule); });
  }
  return groups;
}

}  // namespace

void remove_left_recursion(Draft& draft, DraftRule* only) {
  NonEmpty non_empty(draft);
  std::unordered_set<const DraftRule*> wanted{only};
  const auto is_wanted = [&](const DraftRule* rule) {
    return only == nullptr || rule->is_new() || wanted.contains(rule);
  };
  for (std::size_t round = 0;; ++round) {
    Facts facts(draft);
    bool has_changed = false;
    for (const std::vector<DraftRule*>& group : in_working_order(draft, facts)) {
      if (std::none_of(group.begin(), group.end(), is_wanted)) continue;
      wanted.insert(group.begin(), group.end());
      GroupUnrolling(draft, facts, non_empty, group).run();
      has_changed = true;
    }
    if (!has_changed) break;
    enforce(round_limit, round);
  }
  draft.remove_orphans();
}

}  // namespace lookahead::rewrite
