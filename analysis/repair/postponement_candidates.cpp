// An LR parser must decide at each reduction. If the next token does not tell, the reduction has to
// come later: its symbols are written out where they are used, or what follows moves into it.

#include <algorithm>
#include <map>
#include <utility>

#include "analysis/diagnostics/conflict_wording.hpp"
#include "analysis/repair/conflict_candidates.hpp"
#include "analysis/rewrite/core/action_text.hpp"
#include "analysis/rewrite/core/primitives.hpp"

namespace lookahead {
namespace {

constexpr std::size_t max_uses_to_write_out = 12;
constexpr std::size_t max_tokens_to_delay = 3;
constexpr std::size_t max_followers_to_absorb = 2;

void spell_out_construct(EditableGrammar& editable, NodeId alternative, std::size_t at) {
  rewrite::EditableRule& rule = rewrite::rule_having(editable, alternative);
  rule.alternatives = flat_map(rule.alternatives, [&](const rewrite::Alternative& each) {
    if (each.id != alternative || at >= each.body.size()) return rewrite::Alternatives{each};
    return rewrite::unfold(editable, rule, each, at);
  });
}

void ask_generator_to_inline(EditableGrammar& editable, rewrite::EditableRule& rule) {
  rewrite::mark_inline(editable, rule);
}

class PostponementCandidates {
 public:
  PostponementCandidates(const ConflictSite& site, FixCandidates& candidates)
      : site_(site), candidates_(candidates) {}

  void add_all(std::span<const ReductionPath> paths) {
    if (site_.group.kind == CauseKind::MidRuleAction) add_for_mid_rule_action();
    for (const ReductionPath& path : paths) {
      if (!path.is_short()) continue;
      const SymbolId rule = grammar_.lhs(path.reduction);
      if (grammar_.role(rule) == Role::Option && path.chain.empty()) add_for_option(path);
      if (grammar_.role(rule) != Role::Rule || site_.rule_of(path.reduction) == nullptr) continue;
      if (path.chain.empty()) add_for_rule(rule);
      add_writing_out(path);
      add_absorption(path);
      for (const Item use : path.uses) add_turning(grammar_.lhs(use.production));
    }
    if (site_.group.follower) add_turning(grammar_.lhs(site_.group.follower->production));
  }

 private:
  using Kind = FixCandidate::Kind;

  void add(std::string title, Change change, unsigned weight) {
    candidates_.push_back({std::move(title), std::move(change), Kind::Guess, weight});
  }

  const Name* name_of(SymbolId rule) const {
    return grammar_.role(rule) == Role::Rule ? written_rule_name(site_.snapshot, rule) : nullptr;
  }

  bool uses_itself(SymbolId rule) const {
    return any_of(grammar_.uses_of(rule),
                  [&](Item use) { return grammar_.lhs(use.production) == rule; });
  }

  /// `e: e '-' t | t` is no list that could be turned round.
  bool has_operator(SymbolId rule) const {
    return any_of(grammar_.productions_of(rule), [&](ProductionId each) {
      const std::span<const SymbolId> rhs = grammar_.rhs(each);
      if (rhs.size() != 3 || !grammar_.is_token(rhs[1])) return false;
      const rewrite::OperatorClass sign = site_.class_of(rhs[1]);
      return sign > rewrite::OperatorClass::Conditional &&
             sign != rewrite::OperatorClass::Unknown && sign != rewrite::OperatorClass::Postfix;
    });
  }

  void add_turning(SymbolId rule) {
    const Name* name = name_of(rule);
    if (name == nullptr || !uses_itself(rule) || has_operator(rule)) return;
    const bool is_left = any_of(grammar_.uses_of(rule), [&](Item use) {
      return use.dot == 0 && grammar_.lhs(use.production) == rule;
    });
    // A right-recursive list keeps all its items on the parser's stack.
    add(concat("Make ", in_quotes(name->text), is_left ? " right" : " left", " recursive"),
        make_change("turn-list", rewrite::turn_list, RuleName{*name}),
        is_left ? weights::reshaping + 1 : weights::usual);
  }

  void add_for_rule(SymbolId rule) {
    const Name& name = *name_of(rule);
    add_turning(rule);
    const std::string quoted = in_quotes(name.text);
    if (grammar_.uses_of(rule).size() > max_uses_to_write_out) return;
    if (site_.snapshot.sets().nullable[rule]) {
      add(concat("Move the empty case out of ", quoted), rewrite_change("remove-epsilon", &name),
          weights::reshaping + 2);
    }
    if (uses_itself(rule)) return;
    if (rewrite_hooks_of(site_.snapshot.document()).mark_inline != nullptr) {
      add(concat("Mark ", quoted, " as inline"),
          make_change("mark-inline", ask_generator_to_inline, RuleName{name}), weights::slight);
    }
    add(concat("Inline ", quoted), rewrite_change("inline", &name), weights::reshaping + 1);
  }

  void add_for_option(const ReductionPath& path) {
    for (const Item use : path.uses) {
      const Node* alternative = written_alternative(site_.snapshot, use.production);
      if (alternative == nullptr) continue;
      add(concat("Write ", quoted_body(grammar_, use.production), " with and without ",
                 quoted_body(grammar_, path.reduction)),
          make_change("spell-out", spell_out_construct, alternative->id, std::size_t{use.dot}),
          weights::reshaping);
    }
  }

  void add_writing_out(const ReductionPath& path) {
    std::vector<Item> uses = path.uses;
    // An alternative of one symbol is on a longer path.
    std::erase_if(uses, [&](Item use) { return grammar_.rhs(use.production).size() == 1; });
    auto split = site_.case_split({&path.reduction, 1}, path.chain, uses, rewrite::Keep::Both);
    if (!split || uses.size() > max_uses_to_write_out) return;
    const std::string rule = rule_in_words(grammar_, grammar_.after_dot(uses[0])[0]);
    const std::string place =
        concat(quoted_body(grammar_, uses[0].production),
               uses.size() > 1 ? concat(" and ", counted(uses.size() - 1, "other place")) : "");
    add(grammar_.rhs(path.reduction).empty()
            ? concat("Write ", place, " with and without ", rule)
            : concat("Write out ", quoted_body(grammar_, path.reduction), " for ", rule, " in ",
                     place),
        split_change("write-out-case", {std::move(*split)}),
        weights::reshaping + path.chain.size());
  }

  void add_absorption(const ReductionPath& path) {
    std::size_t count = 0;
    for (const Item use : path.uses) {
      const std::span<const SymbolId> rest = grammar_.after_dot(use);
      const Node* element = written_element(site_.snapshot, use);
      if (rest.size() < 2 || element == nullptr || rest[0] == grammar_.lhs(use.production) ||
          ++count > max_followers_to_absorb)
        continue;
      add(concat("Move ", rule_in_words(grammar_, rest[1]), " into ",
                 rule_in_words(grammar_, rest[0])),
          make_change("absorb-follower", rewrite::absorb_follower,
                      RuleName{*site_.rule_of(use.production)}, element->id),
          weights::reshaping + 2);
    }
  }

  void add_for_mid_rule_action() {
    std::vector<Name> rules;
    std::vector<Span> actions;
    std::map<std::string, std::vector<NodeId>> by_code;
    for (const ProductionId reduction : site_.group.reductions) {
      const Name* rule = site_.rule_of(reduction);
      if (grammar_.role(grammar_.lhs(reduction)) != Role::MidRule || rule == nullptr) continue;
      rules.push_back(*rule);
      actions.push_back(site_.snapshot.source_map().node_of(reduction)->span);
      const Node* written =
          written_element(site_.snapshot, grammar_.uses_of(grammar_.lhs(reduction))[0]);
      const std::string code =
          rewrite::without_layout(site_.snapshot.source().slice(actions.back()));
      if (written != nullptr) by_code[code].push_back(written->id);
    }
    for (const auto& [code, alike] : by_code) {
      // An action that reads what came before it would need `$0` in a rule of its own.
      const bool reads_values = code.find('$') != std::string::npos;
      for (const bool with_prefix : {reads_values, !reads_values}) {
        if (alike.size() < 2) continue;
        add("Share the mid-rule action in a rule of its own",
            make_change("share-action", rewrite::share_action, alike, with_prefix), weights::usual);
      }
    }
    if (actions.size() > 1) {
      add(concat("Left-factor ", in_quotes(rules[0].text)),
          rewrite_change("left-factor", rules.data()), weights::last_resort);
    }
    for (std::size_t tokens = 1; tokens <= max_tokens_to_delay && !actions.empty(); ++tokens) {
      const auto change = [=](EditableGrammar& editable) {
        for (std::size_t index = 0; index < actions.size(); ++index) {
          editable.actions().delay_action(rule_in(editable, rules[index]), actions[index], tokens);
        }
      };
      add(concat("Move the mid-rule action", actions.size() > 1 ? "s" : "", " past ",
                 counted(tokens, "token")),
          {fix_id("delay-action", actions, tokens), change}, weights::usual + tokens);
      if (tokens == 1) candidates_.back().kind = Kind::Repair;
    }
  }

  const ConflictSite& site_;
  const Grammar& grammar_ = site_.grammar();
  FixCandidates& candidates_;
};

}  // namespace

void add_postponements(const ConflictSite& site, std::span<const ReductionPath> paths,
                       FixCandidates& candidates) {
  PostponementCandidates(site, candidates).add_all(paths);
}

}  // namespace lookahead
