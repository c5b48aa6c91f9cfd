#include <algorithm>
#include <unordered_set>

#include "analysis/rewrite/core/steps.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {
namespace {

/// Whether the element can match nothing once the removed rules are gone.
bool is_dead(const Draft& draft, const Node& node) {
  const auto dead = [&](const Node& child) { return is_dead(draft, child); };
  const std::vector<Node>& children = node.children;
  if (node.kind == NodeKind::Choice) return std::all_of(children.begin(), children.end(), dead);
  if (node.kind == NodeKind::Repeat) return node.min > 0 && dead(children[0]);
  if (!node.matches_input()) return false;
  const DraftRule* rule = node.kind == NodeKind::Symbol ? draft.find(node.name) : nullptr;
  return (rule != nullptr && rule->is_removed) ||
         std::any_of(children.begin(), children.end(), dead);
}

void drop_dead_alternatives(Draft& draft) {
  for (DraftRule* rule : draft.rules()) {
    change_choices(rule->alternatives, [&](Alternatives& choice) {
      std::erase_if(choice,
                    [&](const Alternative& each) { return is_dead(draft, each.sequence()); });
      for (Alternative& each : choice) {
        std::erase_if(each.body, [&](const Node& node) {
          return node.kind == NodeKind::Repeat && is_dead(draft, node.children[0]);
        });
      }
    });
    if (rule->alternatives.empty()) refuse(rule->shown(), " would have no alternative left");
  }
}

void remove_unproductive(Draft& draft, DraftRule* only) {
  const Facts facts(draft);
  if (only != nullptr && facts.is_productive(*only)) return;
  bool has_removed = false;
  for (DraftRule* rule : draft.rules()) {
    if (facts.is_productive(*rule)) continue;
    if (rule->is_entry)
      refuse(rule->shown(), " derives no sentence, so nothing would be left of it");
    has_removed = rule->is_removed = true;
  }
  if (has_removed) drop_dead_alternatives(draft);
}

/// `only` goes with the unreachable rules that lead to it, which would be left with a gap.
void remove_unreachable(Draft& draft, DraftRule* only) {
  const std::vector<DraftRule*> unreachable = draft.unreachable_rules();
  for (DraftRule* rule : unreachable) rule->is_removed = only == nullptr || rule == only;
  std::vector<const DraftRule*> gone;
  if (only != nullptr && only->is_removed) gone.push_back(only);
  for (std::size_t next = 0; next < gone.size(); ++next) {
    for (DraftRule* rule : unreachable) {
      const auto uses_it = [&](const Alternative& each) { return uses(draft, each, *gone[next]); };
      if (rule->is_removed ||
          std::none_of(rule->alternatives.begin(), rule->alternatives.end(), uses_it))
        continue;
      rule->is_removed = true;
      gone.push_back(rule);
    }
  }
}

std::unordered_set<std::string_view> words_of_code(const Draft& draft) {
  std::unordered_set<std::string_view> words;
  const auto add = [&](Span span) {
    const std::string_view code = draft.source().slice(span);
    for (auto at = code.begin(); at != code.end();) {
      const auto end = std::find_if_not(at, code.end(), is_word_char);
      words.emplace(at, end);
      at = std::find_if(end, code.end(), is_word_char);
    }
  };
  for (const Span block : draft.document().code_blocks) add(block);
  for (const Rule& rule : draft.document().rules) {
    walk(rule.body, [&](const Node& node) {
      if (node.is_code()) add(node.span);
    });
  }
  return words;
}

/// A token with a pattern stays: without it, the scanner would cut the input differently.
void remove_unused_tokens(Draft& draft) {
  const Document& document = draft.document();
  std::unordered_set<EntityId> used;
  const auto use = [&](const Name& name) {
    if (const auto id = draft.names().find(name)) used.insert(*id);
  };
  for (const DraftRule* rule : draft.rules()) {
    for (const Alternative& alternative : rule->alternatives) {
      for_each_node(alternative, [&](const Node& node) { use(node.name); });
    }
  }
  if (draft.generator() == Generator::Lemon)
    std::for_each(document.mentions.begin(), document.mentions.end(), use);
  if (draft.generator() == Generator::Antlr) return;
  const std::unordered_set<std::string_view> in_code = words_of_code(draft);
  std::vector<std::string> removed;
  for (const EntityId id : draft.names().entities()) {
    const Entity& token = draft.names()[id];
    if (!token.declaration || !token.rules.empty() || token.is_end || used.contains(id) ||
        token.identifier == "error" || in_code.contains(token.identifier)) {
      continue;
    }
    draft.remove_token(document.tokens[*token.declaration].name);
    removed.push_back(document.tokens[*token.declaration].name.text);
  }
  if (removed.empty() || draft.generator() == Generator::None) return;
  draft.note(concat("the scanner must no longer return ", list_in_words(removed, "or")));
}

}  // namespace

void remove_useless_rules(Draft& draft) {
  remove_unproductive(draft, nullptr);
  remove_unreachable(draft, nullptr);
}

void remove_unused_token(Draft& draft, const Name& token) {
  if (words_of_code(draft).contains(token.text)) refuse("code in this file uses ", token.text);
  draft.remove_token(token);
  if (draft.generator() != Generator::None) draft.note("the scanner must no longer return it");
}

void remove_idle_alternative(Draft& draft, DraftRule& rule, Span place) {
  change_choices(rule.alternatives, [&](Alternatives& choice) {
    const auto idle = std::find_if(choice.begin(), choice.end(),
                                   [&](const Alternative& each) { return each.place == place; });
    if (idle == choice.end() || choice.size() == 1) return;
    const auto is_copy = [&](const Alternative& each) {
      return draft.identity(each) == draft.identity(*idle);
    };
    if (idle->has_code() && std::none_of(choice.begin(), idle, is_copy)) {
      refuse("its action would be lost");
    }
    choice.erase(idle);
  });
}

void remove_useless(Draft& draft, DraftRule* only) {
  if (only == nullptr) {
    remove_useless_rules(draft);
    return remove_unused_tokens(draft);
  }
  remove_unreachable(draft, only);
  if (only->is_removed) return;
  remove_unproductive(draft, only);
  draft.remove_orphans();
}

}  // namespace lookahead::rewrite
