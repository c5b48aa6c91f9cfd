#include "analysis/rewrite/precedence.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "analysis/rewrite/core/declarations.hpp"
#include "analysis/rewrite/core/operators.hpp"
#include "analysis/rewrite/core/steps.hpp"

namespace lookahead::rewrite {
namespace {

std::string in_capitals(std::string word) {
  for (char& c : word) c = is_lower(c) ? static_cast<char>(c - 'a' + 'A') : c;
  return word;
}

/// Tokens that are to get a precedence, and the declarations that give it.
class LevelPlan {
 public:
  explicit LevelPlan(Draft& draft) : draft_(draft) {}

  /// Declared or planned.
  std::optional<Slot> slot_of(const Name& token) const {
    if (const auto level = level_of(draft_, token)) return Slot{*level, true};
    const auto found = planned_.find(draft_.identity(symbol_node(token)));
    return found == planned_.end() ? std::nullopt : std::optional(found->second);
  }

  /// Does nothing to a token that has its place.
  void add(const Name& token, Slot slot) {
    if (slot_of(token)) return;
    planned_.emplace(draft_.identity(symbol_node(token)), slot);
    levels_[slot].push_back(token.text);
  }

  /// A name for use in %prec alone.
  Name marker(const std::string& wanted, Slot slot) {
    Name name{.text = wanted};
    for (unsigned number = 2; slot_of(name) != slot && (slot_of(name) || !draft_.is_free(name));) {
      name.text = concat(wanted, number++);
    }
    add(name, slot);
    return name;
  }

  /// The token that the alternative takes its precedence from, or would if that had one.
  const Name* deciding_token(const Alternative& alternative) const {
    if (const Node* written = alternative.precedence()) return &written->name;
    if (!draft_.document().conventions.default_precedence) return nullptr;
    const Name* token = nullptr;
    for (const Node& node : alternative.body) {
      if (node.kind != NodeKind::Symbol || draft_.find(node.name) != nullptr) continue;
      token = &node.name;
      if (draft_.generator() == Generator::Lemon && slot_of(*token)) break;
    }
    return token;
  }

  /// Adds the edits, and says how many levels they touch.
  std::size_t write(std::optional<Associativity> associativity) {
    const std::vector<PrecedenceDeclaration>& declared = draft_.document().precedence;
    for (const auto& [slot, tokens] : levels_) {
      const std::string names = join(tokens, " ");
      if (slot.is_declared) {
        const Offset end = declared[slot.level].tokens.back().span.end;
        draft_.add_edit({{end, end}, concat(" ", names)});
        continue;
      }
      const std::string line = concat(keyword(slot.binding, associativity), " ", names,
                                      draft_.generator() == Generator::Lemon ? "." : "");
      if (declared.empty()) {
        draft_.add_edit(new_declaration(draft_, line, {"%token"}));
      } else if (slot.level == 0) {
        draft_.add_edit(line_before(draft_, declared[0].span, line));
      } else {
        draft_.add_edit(line_after(draft_, declared[slot.level - 1].span, line));
      }
    }
    return levels_.size();
  }

  std::string_view keyword(Binding binding, std::optional<Associativity> chosen) const {
    constexpr std::array<std::string_view, 3> keywords{"%left", "%right", "%nonassoc"};
    const Associativity usual = usual_associativity(binding);
    if (usual != Associativity::Unspecified) return keywords[index_of(chosen.value_or(usual))];
    if (is_for_bison(draft_)) return "%precedence";
    return binding == Binding::Postfix ? "%left" : "%right";
  }

 private:
  Draft& draft_;
  std::map<std::string, Slot> planned_;
  std::map<Slot, std::vector<std::string>> levels_;
};

template <class Visit>
void for_each_listed(Draft& draft, std::span<const NodeId> ids, const Visit& visit) {
  const std::set<NodeId> listed(ids.begin(), ids.end());
  for (DraftRule* rule : draft.rules()) {
    for (Alternative& alternative : rule->alternatives) {
      if (listed.contains(alternative.id)) visit(alternative);
    }
  }
}

void spell_out_operators(Draft& draft, std::span<const NodeId> ids) {
  bool has_changed = false;
  for (DraftRule* rule : draft.rules()) {
    const auto is_listed = [&](const Alternative& each) {
      return std::count(ids.begin(), ids.end(), each.id) > 0;
    };
    if (std::none_of(rule->alternatives.begin(), rule->alternatives.end(), is_listed)) continue;
    Alternatives spelled;
    for (const Alternative& each : rule->alternatives) {
      append(spelled,
             is_listed(each) ? spell_out_operator(draft, *rule, each) : Alternatives{each});
    }
    has_changed = has_changed || spelled != rule->alternatives;
    rule->alternatives = std::move(spelled);
  }
  if (has_changed) draft.remove_orphans();
}

std::string marker_name(const Draft& draft, const Alternative& alternative, Binding binding) {
  const Name* sign = first_token(draft, alternative, 0);
  const std::string word = sign == nullptr ? "token" : word_for_token(draft, *sign);
  if (binding != Binding::Unary) return in_capitals(concat(binding_word(binding), "_PREC"));
  if (word == "lparen") return "CAST";
  return word == "token" ? "UNARY" : in_capitals(concat("U", word));
}

void rank_alternative(Draft& draft, LevelPlan& plan, Alternative& alternative) {
  const Name* deciding = plan.deciding_token(alternative);
  if (deciding != nullptr && level_of(draft, *deciding)) return;
  const Binding binding = trailing_binding(draft, alternative);
  const Name* sign = first_token(draft, alternative, 0);
  const bool is_infix = sign != nullptr && draft.rule_of(alternative.body[0]) != nullptr;
  const Slot slot =
      (is_infix ? plan.slot_of(*sign) : std::nullopt).value_or(slot_for(draft, binding));
  if (alternative.precedence() != nullptr) return plan.add(*deciding, slot);
  // A bracket ends many alternatives, and would lend its precedence to them all.
  if (deciding != nullptr && word_for_token(draft, *deciding) != "rparen")
    plan.add(*deciding, slot);
  if (deciding != nullptr && plan.slot_of(*deciding) == slot) return;
  const bool has_own = sign != nullptr && plan.slot_of(*sign) == slot;
  write_precedence(draft, alternative,
                   has_own ? *sign : plan.marker(marker_name(draft, alternative, binding), slot));
}

/// %precedence settles nothing between an operator and its own level.
void give_associativity(Draft& draft, const LevelPlan& plan, std::span<const OperatorToken> tokens,
                        const std::set<std::size_t>& levels_met,
                        std::optional<Associativity> associativity) {
  std::set<std::size_t> done;
  for (const OperatorToken& token : tokens) {
    const std::optional<std::size_t> level = level_of(draft, token.name);
    if (!level || !levels_met.contains(*level) || !done.insert(*level).second) continue;
    const PrecedenceDeclaration& declaration = draft.document().precedence[*level];
    if (declaration.associativity != Associativity::Unspecified) continue;
    const Binding binding = infix_binding(draft, token.name);
    const Offset begin = declaration.span.begin;
    draft.add_edit({span_between(begin, begin + std::string_view("%precedence").size()),
                    std::string(plan.keyword(
                        binding == Binding::Postfix ? Binding::Unknown : binding, associativity))});
  }
}

}  // namespace

void declare_precedence(Draft& draft, std::span<const OperatorToken> tokens,
                        std::span<const NodeId> alternatives,
                        std::optional<Associativity> associativity) {
  using Kind = OperatorToken::Kind;
  LevelPlan plan(draft);
  std::vector<std::string> unknown;
  for (const OperatorToken& token : tokens) {
    if (plan.slot_of(token.name)) continue;
    const Binding binding = token.kind == Kind::Infix     ? infix_binding(draft, token.name)
                            : token.kind == Kind::Postfix ? postfix_binding(draft, token.name)
                                                          : Binding::Application;
    plan.add(token.name, slot_for(draft, binding));
    if (binding == Binding::Unknown) unknown.push_back(in_quotes(token.name.text));
  }
  spell_out_operators(draft, alternatives);
  std::set<std::size_t> levels_met;
  for_each_listed(draft, alternatives, [&](Alternative& alternative) {
    const Name* own = precedence_of(draft, alternative);
    if (const auto level = own == nullptr ? std::nullopt : level_of(draft, *own)) {
      levels_met.insert(*level);
    }
    rank_alternative(draft, plan, alternative);
  });
  give_associativity(draft, plan, tokens, levels_met, associativity);
  const std::size_t new_levels = plan.write(associativity);
  if (!unknown.empty() && new_levels + draft.document().precedence.size() > 1) {
    draft.note(concat("check the level of ", list_in_words(unknown, "and", 3)));
  }
}

void prefer_shift(Draft& draft, std::span<const Name> tokens,
                  std::span<const NodeId> alternatives) {
  LevelPlan plan(draft);
  const Slot loosest{0, false, Binding::OpenEnded};
  Slot above{0, false, Binding::Not};
  for_each_listed(draft, alternatives, [&](Alternative& alternative) {
    const Name* own = precedence_of(draft, alternative);
    if (const auto level = own == nullptr ? std::nullopt : level_of(draft, *own)) {
      above.level = std::max(above.level, *level + 1);
    } else if (const Node* written = alternative.precedence()) {
      plan.add(written->name, loosest);
    } else {
      const std::string name = in_capitals(concat("LOWER_THAN_", word_for_token(draft, tokens[0])));
      write_precedence(draft, alternative, plan.marker(name, loosest));
    }
  });
  for (const Name& token : tokens) plan.add(token, above);
  plan.write(std::nullopt);
}

void rank_unary_operator(Draft& draft, NodeId alternative) {
  LevelPlan plan(draft);
  for_each_listed(draft, {&alternative, 1}, [&](Alternative& prefix) {
    const Slot slot = slot_for(draft, Binding::Unary);
    write_precedence(draft, prefix, plan.marker(marker_name(draft, prefix, Binding::Unary), slot));
  });
  plan.write(std::nullopt);
}

}  // namespace lookahead::rewrite
