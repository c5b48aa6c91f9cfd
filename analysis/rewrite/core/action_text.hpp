#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/reader/references.hpp"
#include "analysis/rewrite/core/editable_grammar.hpp"

namespace lookahead::rewrite {

// What can be told of an action from its text, without parsing its language.

/// What is between the braces, trimmed.
Span inside_of(const EditableGrammar& grammar, const Node& code);
/// Where the word stands in the action, outside strings and comments. `word` may start with `$`.
std::vector<Span> find_word(const EditableGrammar& grammar, const Node& code,
                            std::string_view word);
bool mentions(const EditableGrammar& grammar, const Alternative& alternative,
              std::string_view word);

/// The text without the white space that means nothing, to tell whether two actions are alike.
std::string without_layout(std::string_view code);

/// A reference, with the index of its action among the alternative's elements and its ending.
struct ActionReference : Reference {
  std::size_t code = 0;
  bool is_own = false;  ///< To the value that its own action gives.

  bool is_at(std::size_t position) const {
    return !is_own && number == static_cast<std::int32_t>(position);
  }
};

/// Their `action` and `target` are null. Refuses if one of them is faulty.
std::vector<ActionReference> references_in(const EditableGrammar& grammar, const EditableRule& rule,
                                           const Alternative& alternative);

/// `value`, if the whole action is `target = value;`.
std::optional<std::string> assigned_value(const EditableGrammar& grammar, const Node& code,
                                          std::string_view target);
/// A number, a quoted text, or a name such as NULL, true or KIND_PLAIN.
bool is_constant(std::string_view expression);
/// What may stand at `use` for a variable of `c_type` that holds the constant. The type is empty
/// if it is not known. None if the code may change the variable, or depend on its unknown type.
std::optional<std::string> constant_at(const EditableGrammar& grammar, Span use,
                                       const std::string& constant, std::string_view c_type);

}  // namespace lookahead::rewrite
