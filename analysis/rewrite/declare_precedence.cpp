// Each operator without a precedence gets the level that is conventional for its class, among the
// levels that the file already declares. An alternative whose own token would give it the wrong
// level gets a pseudo-token. For `e: e '-' e | e '*' e | '-' e`:
//
//     %left '-'      %left '*'      %right UMINUS      and      '-' e %prec UMINUS
//
// A LevelPlan collects the levels first, as several new ones may go between the same two lines.

#include <algorithm>
#include <cassert>
#include <map>
#include <set>
#include <utility>

#include "analysis/rewrite/core/operator_rules.hpp"
#include "analysis/rewrite/core/primitives.hpp"
#include "analysis/rewrite/edits/declarations.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {
namespace {

constexpr std::string_view shift_mark = "PREFER_SHIFT";

Span keyword_of(const EditableGrammar& grammar, const PrecedenceDeclaration& declaration) {
  const std::string_view text = grammar.source().slice(declaration.span);
  const auto size = std::find_if_not(text.begin() + 1, text.end(), is_letter) - text.begin();
  return span_between(declaration.span.begin, declaration.span.begin + size);
}

/// Tokens that are to get a precedence, and the declarations that give it.
class LevelPlan {
 public:
  explicit LevelPlan(EditableGrammar& grammar) : grammar_(grammar) {
    assert(grammar.hooks().precedence_keyword != nullptr);
  }

  /// The level that the token is declared on, or planned for.
  std::optional<LevelPosition> level_position(const Name& token) const {
    if (const auto level = level_of(grammar_, token)) return LevelPosition{*level, true};
    const auto found = planned_.find(grammar_.structural_key(symbol_node(token)));
    return found == planned_.end() ? std::nullopt : std::optional(found->second);
  }

  /// A token that has a level keeps it.
  void add(const Name& token, LevelPosition position) {
    if (level_position(token)) return;
    position = above_the_mark(position);
    planned_.emplace(grammar_.structural_key(symbol_node(token)), position);
    levels_[position].push_back(token.text);
  }

  /// A pseudo-token on that level, for use in %prec alone.
  Name pseudo_token(const std::string& wanted, LevelPosition position) {
    Name name{.text = wanted};
    position = above_the_mark(position);
    for (unsigned number = 2;
         level_position(name) != position && (level_position(name) || !grammar_.is_free(name));) {
      name.text = concat(wanted, number++);
    }
    add(name, position);
    return name;
  }

  /// The token that the alternative takes its precedence from, or would if that had one.
  const Name* deciding_token(const Alternative& alternative) const {
    if (const Node* written = alternative.precedence()) return &written->name;
    if (!grammar_.document().conventions.default_precedence) return nullptr;
    const Name* token = nullptr;
    for (const Node& node : alternative.body) {
      if (node.kind != NodeKind::Symbol || grammar_.find(node.name) != nullptr) continue;
      token = &node.name;
      if (grammar_.traits().lr.precedence_source == PrecedenceSource::FirstRankedToken &&
          level_position(*token))
        break;
    }
    return token;
  }

  /// Adds the edits, and says how many levels they touch.
  std::size_t write(std::optional<Associativity> associativity) {
    const std::vector<PrecedenceDeclaration>& declared = grammar_.document().precedence;
    for (const auto& [position, tokens] : levels_) {
      const std::string names = join(tokens, " ");
      if (position.is_declared) {
        const Offset end = end_of_untyped_tokens(declared[position.level]);
        grammar_.add_edit({{end, end}, concat(" ", names)});
        continue;
      }
      const std::string line = concat(keyword(position.op_class, associativity), " ", names,
                                      grammar_.hooks().precedence_terminator);
      if (declared.empty()) {
        grammar_.add_edit(new_declaration(grammar_, line, {"%token"}));
      } else if (position.level == 0) {
        grammar_.add_edit(line_before(grammar_, declared[0].span, line));
      } else {
        grammar_.add_edit(line_after(grammar_, declared[position.level - 1].span, line));
      }
    }
    return levels_.size();
  }

  std::string_view keyword(OperatorClass op_class, std::optional<Associativity> chosen) const {
    const auto spelled = [&](Associativity each) {
      return grammar_.hooks().precedence_keyword(grammar_, each);
    };
    const Associativity usual = usual_associativity(op_class);
    if (usual != Associativity::Unspecified) return spelled(chosen.value_or(usual));
    if (!spelled(usual).empty()) return spelled(usual);
    return spelled(op_class == OperatorClass::Postfix ? Associativity::Left : Associativity::Right);
  }

 private:
  /// The mark must stay below all tokens, or the next shift to prefer would need one of its own.
  LevelPosition above_the_mark(LevelPosition position) const {
    const bool is_below = position.level == 0 && !position.is_declared &&
                          level_of(grammar_, Name{.text = std::string(shift_mark)}) == 0U;
    position.level += is_below ? 1 : 0;
    return position;
  }

  /// A `<type>` in a declaration holds for all tokens after it.
  Offset end_of_untyped_tokens(const PrecedenceDeclaration& declaration) const {
    Offset end = keyword_of(grammar_, declaration).end;
    for (const Name& token : declaration.tokens) {
      if (contains(grammar_.source().slice({end, token.span.begin}), '<')) break;
      end = token.span.end;
    }
    return end;
  }

  EditableGrammar& grammar_;
  std::map<std::string, LevelPosition> planned_;
  std::map<LevelPosition, std::vector<std::string>> levels_;
};

void for_each_listed(EditableGrammar& grammar, std::span<const NodeId> ids, const auto& visit) {
  const std::set<NodeId> listed(ids.begin(), ids.end());
  for (EditableRule* rule : grammar.rules()) {
    for (Alternative& alternative : rule->alternatives) {
      if (listed.contains(alternative.id)) visit(alternative);
    }
  }
}

void unfold_operators(EditableGrammar& grammar, const LevelPlan& plan,
                      std::span<const NodeId> ids) {
  OperatorRuleSplitter splitter(grammar,
                                [&](const Name& token) { return plan.level_position(token); });
  const auto is_listed = [&](const Alternative& each) { return contains(ids, each.id); };
  bool has_changed = false;
  for (EditableRule* rule : grammar.rules()) {
    if (!any_of(rule->alternatives, is_listed)) continue;
    Alternatives spelled = flat_map(rule->alternatives, [&](const Alternative& each) {
      EditableRule* op = operator_rule_in(grammar, each);
      const bool stays = !is_listed(each) || (op != nullptr && mark_inline(grammar, *op));
      return stays ? Alternatives{each} : splitter.split(*rule, each);
    });
    has_changed = has_changed || spelled != rule->alternatives;
    rule->alternatives = std::move(spelled);
  }
  if (has_changed) grammar.remove_orphans();
}

std::string pseudo_token_name(const EditableGrammar& grammar, const Alternative& alternative,
                              OperatorClass op_class) {
  const Name* sign = first_token(grammar, alternative, 0);
  const std::string word = sign == nullptr ? "token" : word_for_token(grammar, *sign);
  if (op_class != OperatorClass::Unary) return ascii_upper(concat(class_word(op_class), "_PREC"));
  if (word == "lparen") return "CAST";
  return word == "token" ? "UNARY" : ascii_upper(concat("U", word));
}

/// The lowest declared level of a postfix token, if no infix one is as high. A cast goes below it.
std::optional<std::size_t> postfix_level(const EditableGrammar& grammar,
                                         std::span<const OperatorToken> tokens) {
  std::optional<std::size_t> lowest;
  std::optional<std::size_t> highest_infix;
  for (const OperatorToken& token : tokens) {
    const std::optional<std::size_t> level = level_of(grammar, token.name);
    if (token.kind != OperatorToken::Kind::Postfix) {
      highest_infix = std::max(highest_infix, level);
    } else if (level && infix_class(grammar, token.name) == OperatorClass::Postfix) {
      lowest = std::min(*level, lowest.value_or(*level));
    }
  }
  return lowest > highest_infix ? lowest : std::nullopt;
}

void rank_alternative(EditableGrammar& grammar, LevelPlan& plan, Alternative& alternative,
                      std::optional<std::size_t> postfix) {
  const Name* deciding = plan.deciding_token(alternative);
  if (deciding != nullptr && level_of(grammar, *deciding)) return;
  const OperatorClass op_class = trailing_class(grammar, alternative);
  const Name* sign = sign_of(grammar, alternative);
  const bool is_infix = sign != nullptr && grammar.rule_of(alternative.body[0]) != nullptr;
  LevelPosition position = (is_infix ? plan.level_position(*sign) : std::nullopt)
                               .value_or(conventional_level(grammar, op_class));
  if (op_class == OperatorClass::Unary && postfix && position.level >= *postfix)
    position = {*postfix, false, op_class};
  if (alternative.precedence() != nullptr) return plan.add(*deciding, position);
  // A bracket ends many alternatives, and would lend its precedence to them all.
  if (deciding != nullptr && word_for_token(grammar, *deciding) != "rparen")
    plan.add(*deciding, position);
  if (deciding != nullptr && plan.level_position(*deciding) == position) return;
  const bool has_own = sign != nullptr && plan.level_position(*sign) == position;
  write_precedence(
      grammar, alternative,
      has_own ? *sign
              : plan.pseudo_token(pseudo_token_name(grammar, alternative, op_class), position));
}

std::optional<std::size_t> declared_level(const EditableGrammar& grammar,
                                          const Alternative& alternative) {
  const Name* own = precedence_of(grammar, alternative);
  return own == nullptr ? std::nullopt : level_of(grammar, *own);
}

void rank_highest(EditableGrammar& grammar, LevelPlan& plan, Alternative& alternative) {
  const LevelPosition top{grammar.document().precedence.size(), false, OperatorClass::Unary};
  write_precedence(grammar, alternative, plan.pseudo_token("PREFER_REDUCE", top));
}

/// %precedence settles nothing between an operator and its own level.
void give_associativity(EditableGrammar& grammar, const LevelPlan& plan,
                        std::span<const OperatorToken> tokens,
                        const std::set<std::size_t>& levels_met,
                        std::optional<Associativity> associativity) {
  std::set<std::size_t> done;
  for (const OperatorToken& token : tokens) {
    const std::optional<std::size_t> level = level_of(grammar, token.name);
    if (!level || !levels_met.contains(*level) || !done.insert(*level).second) continue;
    const PrecedenceDeclaration& declaration = grammar.document().precedence[*level];
    if (declaration.associativity != Associativity::Unspecified) continue;
    const OperatorClass op_class = infix_class(grammar, token.name);
    grammar.add_edit({keyword_of(grammar, declaration),
                      std::string(plan.keyword(
                          op_class == OperatorClass::Postfix ? OperatorClass::Unknown : op_class,
                          associativity))});
  }
}

}  // namespace

void declare_precedence(EditableGrammar& grammar, std::span<const OperatorToken> tokens,
                        std::span<const NodeId> alternatives,
                        std::optional<Associativity> associativity, UnknownOperators unknown_ones) {
  using Kind = OperatorToken::Kind;
  LevelPlan plan(grammar);
  std::vector<std::string> unknown;
  const bool leaves_unknown = unknown_ones == UnknownOperators::Leave && tokens.size() > 1;
  for (const OperatorToken& token : tokens) {
    if (plan.level_position(token.name)) continue;
    const OperatorClass op_class = token.kind == Kind::Infix ? infix_class(grammar, token.name)
                                   : token.kind == Kind::Postfix
                                       ? postfix_class(grammar, token.name)
                                       : OperatorClass::Application;
    if (op_class == OperatorClass::Unknown && leaves_unknown) continue;
    plan.add(token.name, conventional_level(grammar, op_class));
    if (op_class == OperatorClass::Unknown) unknown.push_back(in_quotes(token.name.text));
  }
  unfold_operators(grammar, plan, alternatives);
  const std::optional<std::size_t> postfix = postfix_level(grammar, tokens);
  std::set<std::size_t> levels_met;
  for_each_listed(grammar, alternatives, [&](Alternative& alternative) {
    if (const auto level = declared_level(grammar, alternative)) levels_met.insert(*level);
    const Name* sign = first_token(grammar, alternative, 0);
    const bool is_left = leaves_unknown && (sign == nullptr || !plan.level_position(*sign)) &&
                         trailing_class(grammar, alternative) == OperatorClass::Unknown;
    const EditableRule* op = operator_rule_in(grammar, alternative);
    if (!is_left && (op == nullptr || !op->is_inline))
      rank_alternative(grammar, plan, alternative, postfix);
  });
  give_associativity(grammar, plan, tokens, levels_met, associativity);
  const std::size_t new_levels = plan.write(associativity);
  if (!unknown.empty() && unknown.size() + new_levels + grammar.document().precedence.size() > 2) {
    grammar.note_guess(concat("the level of ", list_in_words(unknown, "and", 3)));
  }
}

void order_operators(EditableGrammar& grammar, const Name& looser, const Name& tighter) {
  LevelPlan plan(grammar);
  const auto is_unknown = [&](const Name& token) {
    return !level_of(grammar, token) && infix_class(grammar, token) == OperatorClass::Unknown;
  };
  if (!is_unknown(looser) && !is_unknown(tighter)) refuse();
  LevelPosition low = conventional_level(grammar, OperatorClass::Unknown);
  if (const auto level = level_of(grammar, looser)) low.level = *level + 1;
  if (const auto level = level_of(grammar, tighter)) low.level = *level;
  plan.add(looser, low);
  plan.add(tighter, {low.level, false, OperatorClass::Shift});
  plan.write(Associativity::Left);
}

void prefer_shift(EditableGrammar& grammar, std::span<const Name> tokens,
                  std::span<const NodeId> alternatives, TokenLevel token_level) {
  LevelPlan plan(grammar);
  const std::vector<PrecedenceDeclaration>& declared = grammar.document().precedence;
  const bool is_for_else = tokens.size() == 1 && word_for_token(grammar, tokens[0]) == "else";
  const Name mark{.text = std::string(is_for_else ? "LOWER_THAN_ELSE" : shift_mark)};
  const std::optional<std::size_t> marked = level_of(grammar, mark);
  const bool is_reused = marked && *marked <= 1;
  const LevelPosition loosest{is_reused ? *marked : 0, is_reused};
  LevelPosition above{token_level == TokenLevel::High ? declared.size()
                      : is_reused                     ? *marked + 1
                                                      : 0,
                      false, OperatorClass::Not};
  for_each_listed(grammar, alternatives, [&](Alternative& alternative) {
    if (const std::optional<std::size_t> level = declared_level(grammar, alternative)) {
      above.level = std::max(above.level, *level + 1);
    } else if (const Node* written = alternative.precedence()) {
      plan.add(written->name, loosest);
    } else {
      write_precedence(grammar, alternative, plan.pseudo_token(mark.text, loosest));
    }
  });
  for (const Name& token : tokens) plan.add(token, above);
  plan.write(std::nullopt);
}

void prefer_reduction(EditableGrammar& grammar, std::span<const Name> tokens,
                      std::span<const NodeId> alternatives) {
  LevelPlan plan(grammar);
  for_each_listed(grammar, alternatives, [&](Alternative& alternative) {
    if (!declared_level(grammar, alternative)) rank_highest(grammar, plan, alternative);
  });
  for (const Name& token : tokens) plan.add(token, {0, false, OperatorClass::Not});
  plan.write(std::nullopt);
}

void rank_reductions(EditableGrammar& grammar, std::span<const NodeId> alternatives) {
  LevelPlan plan(grammar);
  for_each_listed(grammar, alternatives, [&](Alternative& alternative) {
    if (declared_level(grammar, alternative)) return;
    if (alternative.id == alternatives.front()) return rank_highest(grammar, plan, alternative);
    write_precedence(grammar, alternative, plan.pseudo_token("PREFER_OTHERS", {}));
  });
  plan.write(std::nullopt);
}

void rank_unary_operator(EditableGrammar& grammar, NodeId alternative) {
  LevelPlan plan(grammar);
  for_each_listed(grammar, {&alternative, 1}, [&](Alternative& prefix) {
    const LevelPosition position = conventional_level(grammar, OperatorClass::Unary);
    write_precedence(
        grammar, prefix,
        plan.pseudo_token(pseudo_token_name(grammar, prefix, OperatorClass::Unary), position));
  });
  plan.write(std::nullopt);
}

}  // namespace lookahead::rewrite
