#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "analysis/model/printer.hpp"
#include "analysis/text/text_edit.hpp"

namespace lookahead {
namespace rewrite {
class ActionRewriter;
class AlternativeWriter;
class EditableGrammar;
struct Alternative;
struct EditableRule;
}  // namespace rewrite

/// What a rewrite must know of a dialect beyond its traits and its printer.
struct RewriteHooks {
  /// Keeps the meaning of actions. Without it, a rule that has code cannot be changed.
  std::unique_ptr<rewrite::ActionRewriter> (*make_action_rewriter)(rewrite::EditableGrammar&) =
      nullptr;
  /// Where two alternatives match, the parser takes the earlier one.
  bool earlier_alternative_wins = false;

  /// If every alternative must have an action: one that does nothing.
  std::string_view required_action;
  /// Stands for an empty alternative in a file that has no symbol for it.
  std::string_view empty_comment;
  /// The separator of the elements also comes between the last one and the action.
  bool separator_precedes_action = false;
  /// Whether an alternative's precedence must be written after its action.
  bool (*precedence_follows_action)(const Style&) = nullptr;
  /// Writes one alternative as a whole rule. A dialect whose Style has no bar needs it.
  void (*write_rule)(rewrite::AlternativeWriter&, const rewrite::EditableRule&,
                     const rewrite::Alternative&) = nullptr;

  /// The edit that has the generator write a rule out at each use; none if this file cannot say so.
  std::optional<TextEdit> (*mark_inline)(const rewrite::EditableGrammar&, const Rule&) = nullptr;

  /// Declarations must come before the Document's `rules_section`.
  bool has_declaration_section = false;
  /// A declaration of a type or a destructor is for one symbol, and not for a list.
  bool declares_one_symbol_at_a_time = false;
  /// Whether a `<tag>` in the declaration is an item of its list, and not the type of the next
  /// items.
  bool (*lists_tags)(const Statement&) = nullptr;
  /// Declares the type of a new rule.
  TextEdit (*declare_type)(const rewrite::EditableGrammar&, const rewrite::EditableRule&) = nullptr;
  /// Declares an undefined name as a token.
  std::string_view token_keyword;
  /// The keyword of a precedence declaration; for `Unspecified`, empty if this file may have none.
  /// Without it, no fix declares precedence.
  std::string_view (*precedence_keyword)(const rewrite::EditableGrammar&, Associativity) = nullptr;
  std::string_view precedence_terminator;

  /// A token that any declaration mentions is in use, as it may stand in for others.
  bool mentions_use_tokens = false;
  /// Other grammars may use a token that this one only declares.
  bool exports_tokens = false;
};

inline const RewriteHooks& rewrite_hooks_of(const Document& document) {
  return or_defaults(document.dialect().rewriting);
}

}  // namespace lookahead
