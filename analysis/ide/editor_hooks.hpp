#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "analysis/ide/name_index.hpp"
#include "analysis/text/text_edit.hpp"

namespace lookahead {

/// Where the label of an element can be referred to.
enum class LabelScope : std::uint8_t {
  None,         ///< Nowhere: the dialect has no actions.
  Alternative,  ///< In the actions of its alternative.
  Rule,         ///< In any code of its rule.
  HostCode,     ///< It is a variable of the host language, whose scopes only its compiler knows.
};

/// Which elements of an alternative an action can refer to by position, as in `$2`.
enum class NumberedElements : std::uint8_t { None, Unlabelled, All };

/// Each line has a word, then a blank and what the word is for.
using KeywordList = std::string_view;

/// What completion offers at a place where not every symbol may stand.
struct ExpectedWords {
  std::vector<ide::BindingKind> names;
  KeywordList keywords;
  bool prefers_ranked_tokens = false;  ///< The tokens that have a precedence are listed first.
};

/// What the editor's features must know of a dialect. Any function may be null.
struct EditorHooks {
  /// One grammar can import another from its folder, so a name may be used in files around it.
  bool has_imports = false;
  /// The rules that a file may use without defining or importing them.
  std::span<const Rule> (*library_rules)() = nullptr;
  /// A token that completion offers although no file declares it.
  std::string_view built_in_token;
  /// The keyword of the Annotation whose argument is a symbol.
  std::string_view symbol_annotation;
  /// How the Annotation that names its alternative starts.
  std::string_view alternative_label_marker;

  LabelScope label_scope = LabelScope::None;
  /// With `LabelScope::Rule`: before this operator, a reference may name any rule of the grammar.
  std::string_view rule_scope_operator;
  /// Completion offers references after these characters in an action.
  std::string_view reference_sigils = "$";
  NumberedElements numbered_elements = NumberedElements::None;
  bool offers_named_references = false;   ///< `$label` and `$symbol`.
  bool offers_result_references = false;  ///< `$$` and the rule's label.

  /// The words that no symbol can be renamed to, with blanks between them.
  std::string_view reserved_names = "ε ϵ";
  /// No label or parameter can be renamed to them either.
  bool reserves_local_names = false;
  /// The generator makes a constant for each token, which code and scanners name.
  bool tokens_are_constants = false;
  /// The option that sets a prefix for those constants.
  std::string_view token_prefix_option;
  /// Whether the generator names a member of a union after the rule.
  bool (*names_member_after)(const Document&, std::string_view rule) = nullptr;
  /// Where a symbol's name stands in grammar text that the reader passes over.
  std::vector<Span> (*unread_mentions)(const Snapshot&, std::string_view name) = nullptr;
  /// The further edits that keep the meaning of actions when the binding is renamed.
  std::vector<TextEdit> (*rename_side_edits)(const Snapshot&, const ide::NameIndex&,
                                             const ide::Binding&) = nullptr;

  /// The directives that may start with the `%` at `offset`.
  std::vector<KeywordList> (*directives_at)(const Snapshot&, Offset offset) = nullptr;
  /// What may stand at `word`, where `before` is the trimmed line up to it. It gives nothing if any
  /// symbol may.
  std::optional<ExpectedWords> (*expected_after)(const Snapshot&, Offset word,
                                                 std::string_view before) = nullptr;
};

const EditorHooks& editor_hooks_of(const Document& document);
std::span<const Rule> library_rules(const Document& document);

// Parts for the dialects that share these directives.

constexpr KeywordList symbol_directives = R"(%token declare tokens
%start the start rule
%precedence a level of tokens with no associativity)";

constexpr KeywordList precedence_directives = R"(%left a level of left-associative tokens
%right a level of right-associative tokens
%nonassoc a level of tokens that cannot be chained)";

constexpr KeywordList prec_directive = "%prec take the precedence of a token";

/// The directive that `line` starts with; empty if there is none.
std::string_view leading_directive(std::string_view line);

/// An `expected_after` that knows the arguments of those directives.
std::optional<ExpectedWords> after_common_directive(const Snapshot&, Offset,
                                                    std::string_view before);

/// The hooks of a notation that has those directives and nothing else.
extern const EditorHooks common_directive_hooks;

}  // namespace lookahead
