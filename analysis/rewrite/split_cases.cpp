// Many repairs treat some alternatives of a rule, the *cases*, apart from the rest at a few of the
// rule's uses. With the case `e: NUM` and the use in `s: ID '=' e ';'`:
//
//     Keep::Cases    s: ID '=' NUM ';'                              narrows an operand;
//     Keep::Rest     s: ID '=' e_other ';'                          forbids one tree;
//     Keep::Both     s: ID '=' NUM ';' | ID '=' e_other ';'         puts a reduction off.
//
// The rule becomes `e: NUM | e_other`. Copying it would only give the parser two rules to choose
// from. Cases that lie behind a chain of rules are first lifted, one rule at a time.
//
// M. Thorup, "Controlled Grammatic Ambiguity", 1994, forbids trees in this way. M. D. Mickunas,
// R. L. Lancaster and V. B. Schneider, "Transforming LR(k) Grammars to LR(1), SLR(1), and (1,1)
// Bounded Right-Context Grammars", 1976, put reductions off.

#include <utility>

#include "analysis/rewrite/core/action_rewriter.hpp"
#include "analysis/rewrite/core/action_text.hpp"
#include "analysis/rewrite/core/primitives.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {
namespace {

/// One rule, parted at some of its uses.
class RuleSplitter {
 public:
  RuleSplitter(EditableGrammar& grammar, EditableRule& rule, std::vector<NodeId> uses)
      : grammar_(grammar), rule_(rule), uses_(std::move(uses)) {}

  /// Returns the alternatives that the cases have become at the uses.
  Alternatives run(const Alternatives& cases, Keep keep, std::string_view role) {
    if (keep != Keep::Rest) cases_ = cases;
    if (keep == Keep::Rest && drop_baseless_rest(cases)) keep = Keep::Cases;
    if (keep != Keep::Cases) set_rest_apart(cases, role);
    for (EditableRule* caller : grammar_.rules()) {
      if (!any_node(caller->alternatives, [&](const Node& node) { return is_use(node); })) continue;
      Alternatives changed = flat_map(
          caller->alternatives, [&](const Alternative& each) { return variants(*caller, each); });
      grammar_.remove_duplicates(changed);
      caller->alternatives = std::move(changed);
    }
    return std::move(written_out_);
  }

 private:
  bool is_use(const Node& node) const {
    return contains(uses_, node.id) && grammar_.rule_of(node) == &rule_;
  }

  using Place = std::pair<EditableRule*, const Alternative*>;

  /// The alternatives that use the rule elsewhere than at the uses.
  std::vector<Place> other_users() const {
    const auto is_other_use = [&](const Node& node) {
      return grammar_.rule_of(node) == &rule_ && !is_use(node);
    };
    std::vector<Place> places;
    for (EditableRule* user : grammar_.rules()) {
      for (const Alternative& each : user->alternatives) {
        if (any_node(each, is_other_use)) places.emplace_back(user, &each);
      }
    }
    return places;
  }

  /// If only `e: e_other` needs the cases, they move up into `e`, and no third rule is made.
  bool hand_cases_up(const std::vector<Place>& users, const Alternatives& cases) {
    if (users.size() != 1 || grammar_.uses(cases, rule_)) return false;
    const auto [user, unit] = users[0];
    if (user == &rule_ || unit->body.size() != 1 || user->type != rule_.type ||
        !is_plain_unit(*user, *unit))
      return false;
    append(user->alternatives, unfold(grammar_, *user, *unit, 0, cases));
    return true;
  }

  bool is_plain_unit(const EditableRule& user, const Alternative& unit) const {
    return grammar_.rule_of(unit.body[0]) == &rule_ && unit.precedence() == nullptr &&
           grammar_.actions().only_passes_value(user, unit);
  }

  /// An action that would have to move, or be copied, is better left in a rule.
  bool is_plain(const Alternative& alternative) const {
    return grammar_.actions().only_passes_value(rule_, alternative) &&
           !any_node(alternative, [&](const Node& node) { return is_use(node); });
  }

  /// If each of the other alternatives needs one of them, they derive nothing without the cases.
  bool drop_baseless_rest(const Alternatives& cases) {
    const auto is_rest = [&](const Alternative& each) { return !contains(cases, each); };
    const auto is_base = [&](const Alternative& each) {
      return is_rest(each) && none_of(each.body, [&](const Node& node) { return is_use(node); });
    };
    if (any_of(rule_.alternatives, is_base)) return false;
    const auto has_work = [&](const Alternative& each) {
      return is_rest(each) && !grammar_.actions().only_passes_value(rule_, each);
    };
    if (any_of(rule_.alternatives, has_work)) grammar_.note("an action goes too");
    std::erase_if(rule_.alternatives, is_rest);
    return true;
  }

  void set_rest_apart(const Alternatives& cases, std::string_view role) {
    Alternatives rest = rule_.alternatives;
    std::erase_if(rest, [&](const Alternative& each) { return contains(cases, each); });
    if (rest.empty() || (rest.size() == 1 && is_plain(rest[0]))) {
      inlined_rest_ = std::move(rest);
      return;
    }
    // The cases that are written out need the whole rule wherever they use it.
    const std::vector<Place> users = other_users();
    if (!rule_.is_entry && !grammar_.uses(cases_, rule_) &&
        (users.empty() || hand_cases_up(users, cases))) {
      rest_rule_ = &rule_;
      rule_.alternatives = std::move(rest);
      return;
    }
    EditableRule& added = grammar_.add_typed_rule(rule_, role);
    for (const Alternative& each : rest) {
      added.alternatives.push_back(grammar_.actions().rename(rule_, each, added, each));
    }
    Alternative& first =
        *find_first(rule_.alternatives, [&](const Alternative& each) { return each == rest[0]; });
    first = grammar_.actions().unit_alternative(added);
    first.place = rest[0].place;
    std::erase_if(rule_.alternatives,
                  [&](const Alternative& each) { return contains(rest, each); });
    rest_rule_ = &added;
  }

  /// It works from the right, so that each step leaves the places of the remaining uses as they
  /// are.
  Alternatives variants(const EditableRule& caller, const Alternative& alternative) {
    Alternatives all{alternative};
    for (std::size_t at = alternative.body.size(); at-- > 0;) {
      if (!is_use(alternative.body[at])) continue;
      all = flat_map(all, [&](const Alternative& each) {
        Alternatives parts = unfold(grammar_, caller, each, at, cases_, ActionTime::Late);
        append(written_out_, parts);
        append(parts, unfold(grammar_, caller, each, at, inlined_rest_));
        if (rest_rule_ == &rule_) parts.push_back(each);
        if (rest_rule_ == nullptr || rest_rule_ == &rule_) return parts;
        Alternative renamed = each;
        renamed.body[at] = grammar_.renamed(each.body[at], rest_rule_->name);
        parts.push_back(grammar_.actions().rename(caller, each, caller, std::move(renamed)));
        return parts;
      });
    }
    if (all.empty() && !grammar_.actions().only_passes_value(caller, alternative))
      grammar_.note("an action goes too");
    return all;
  }

  EditableGrammar& grammar_;
  EditableRule& rule_;
  std::vector<NodeId> uses_;
  Alternatives cases_;
  Alternatives inlined_rest_;
  const EditableRule* rest_rule_ = nullptr;
  Alternatives written_out_;
};

/// The rule at the uses, and the cases as its alternatives.
std::pair<EditableRule*, Alternatives> lift_cases(EditableGrammar& grammar,
                                                  const CaseSplit& split) {
  EditableRule* rule = &rule_having(grammar, split.cases.front());
  Alternatives cases = rule->alternatives;
  std::erase_if(cases, [&](const Alternative& each) { return !contains(split.cases, each.id); });
  for (const NodeId link : split.chain) {
    EditableRule& outer = rule_having(grammar, link);
    const Alternative unit = alternative_with(outer, link);
    if (unit.body.size() != 1 || grammar.rule_of(unit.body[0]) != rule) refuse();
    cases = split.keep != Keep::Cases
                ? RuleSplitter(grammar, *rule, {unit.body[0].id}).run(cases, Keep::Both, split.role)
                : unfold(grammar, outer, unit, 0, cases, ActionTime::Late);
    rule = &outer;
  }
  return {rule, std::move(cases)};
}

/// Once `item: item_nonempty` has gone from `item: item_nonempty | ε`, the name is free for the
/// part.
void give_name_to_part(EditableGrammar& grammar, EditableRule& rule, EditableRule& part) {
  std::vector<NodeId> uses;
  for (const EditableRule* each : grammar.rules()) {
    for (const Alternative& alternative : each->alternatives) {
      for (const Node& node : alternative.body) {
        if (grammar.rule_of(node) == &rule) uses.push_back(node.id);
      }
    }
  }
  RuleSplitter(grammar, rule, uses).run(rule.alternatives, Keep::Cases, "");
  // A use within a group cannot be written out.
  if (!grammar.users()[&rule].empty()) refuse();
  rule.alternatives.clear();
  for (const Alternative& each : std::exchange(part.alternatives, {}))
    rule.alternatives.push_back(grammar.actions().rename(part, each, rule, each));
  const auto name_for = [&](const Node& node) {
    return grammar.rule_of(node) == &part ? &rule.name : nullptr;
  };
  for (EditableRule* user : grammar.rules()) {
    for (Alternative& each : user->alternatives) {
      if (grammar.uses({each}, part)) each = rename_symbols(grammar, *user, each, *user, name_for);
    }
  }
}

}  // namespace

void remove_written_out_cases(EditableGrammar& grammar, const CaseSplit& split) {
  const auto [rule, cases] = lift_cases(grammar, split);
  const auto key_of = [&](Alternative alternative) {
    if (grammar.actions().does_nothing(alternative)) alternative.remove_action();
    return without_layout(grammar.structural_key(alternative));
  };
  std::size_t removed = 0;
  for (EditableRule* caller : grammar.rules()) {
    std::vector<std::string> keys;
    for (const Alternative& each : caller->alternatives) {
      for (std::size_t at = 0; at < each.body.size(); ++at) {
        if (!contains(split.uses, each.body[at].id) || grammar.rule_of(each.body[at]) != rule)
          continue;
        for (const Alternative& written_out :
             unfold(grammar, *caller, each, at, cases, ActionTime::Late))
          keys.push_back(key_of(written_out));
      }
    }
    // An alternative that the cases are read through does not repeat them.
    removed += std::erase_if(caller->alternatives, [&](const Alternative& each) {
      const auto is_use = [&](const Node& node) { return contains(split.uses, node.id); };
      return !keys.empty() && !contains(split.cases, each.id) && !contains(split.chain, each.id) &&
             !any_of(each.body, is_use) && contains(keys, key_of(each));
    });
  }
  if (removed == 0 || !grammar.notes().empty()) refuse();
  grammar.remove_orphans();
}

void split_cases(EditableGrammar& grammar, const CaseSplit& split) {
  const auto [rule, cases] = lift_cases(grammar, split);
  RuleSplitter(grammar, *rule, split.uses).run(cases, split.keep, split.role);
  grammar.remove_orphans();
  for (const EditableRule* each : grammar.rules()) {
    if (each->alternatives.empty()) refuse();
  }
}

void remove_covered_alternative(EditableGrammar& grammar, NodeId id) {
  EditableRule& rule = rule_having(grammar, id);
  if (rule.alternatives.size() == 1) refuse();
  const Alternative removed = alternative_with(rule, id);
  if (!grammar.actions().only_passes_value(rule, removed)) grammar.note("its action goes too");
  std::erase(rule.alternatives, removed);
  EditableRule* part = removed.body.size() == 1 ? grammar.rule_of(removed.body[0]) : nullptr;
  const Alternative& left = rule.alternatives[0];
  if (part != nullptr && part != &rule && part->name.text.starts_with(rule.name.text) &&
      part->type == rule.type && !rule.is_entry && !part->is_entry &&
      rule.alternatives.size() == 1 && left.body.empty() &&
      grammar.actions().only_passes_value(rule, left)) {
    give_name_to_part(grammar, rule, *part);
  }
  grammar.remove_orphans();
}

}  // namespace lookahead::rewrite
