#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "analysis/repair/effect.hpp"
#include "analysis/repair/fix_id.hpp"
#include "analysis/rewrite/core/editable_grammar.hpp"
#include "analysis/snapshot/snapshot.hpp"

namespace lookahead {

using rewrite::EditableGrammar;

/// Something that can be done to a file. It is cheap to make, and costly to apply.
struct Change {
  FixId id;
  std::function<void(EditableGrammar&)> apply;
  bool needs_operators = false;  ///< It writes groups, options or loops.
  Language language = Language::Kept;
};

/// A change that has been made in memory and read back.
struct RewriteResult {
  std::vector<TextEdit> edits;            ///< In order; none if there was nothing to do.
  std::vector<std::string> notes;         ///< What the user should know, as clauses.
  std::shared_ptr<const Snapshot> after;  ///< Null if there are no edits.
  bool is_guess = false;                  ///< It rests on something that only the user can know.
};

/// Throws `LimitExceeded`, and `rewrite::Refusal`, also if the result does not read back as meant.
RewriteResult apply_change(const Snapshot& snapshot, const Change& change,
                           const Cancellation& stop = {});

/// Nothing can be changed in a dialect that has no printer.
bool is_writable(const Snapshot& snapshot);
bool can_declare_precedence(const Snapshot& snapshot);
/// Whether the file, as it stands, can hold groups, options and loops.
bool can_write_operators(const Snapshot& snapshot);

/// One of the rewrites that `lookahead rewrite` knows. Its name is the kind of its FixId.
struct NamedRewrite {
  std::string_view name;
  std::string_view title;  ///< For the whole grammar.
  void (*transform)(EditableGrammar& editable, rewrite::EditableRule* only);
  bool is_normal_form = false;  ///< It takes no single rule, and its result is for study.
};

std::span<const NamedRewrite> all_rewrites();
const NamedRewrite* rewrite_named(std::string_view name);

/// The rewrite of that name on one rule, or on the whole grammar if `rule` is null.
Change rewrite_change(std::string_view name, const Name* rule = nullptr);

/// The rule of that name. Refuses if this file does not define it.
rewrite::EditableRule& rule_in(EditableGrammar& editable, const Name& name);

/// An argument of `make_change` that reaches the transformation as the rule of that name.
struct RuleName : Name {};

/// Calls `transform(editable, arguments...)`. It cannot capture anything, so the id holds all that
/// the change depends on.
template <class Transform, class... Arguments>
Change make_change(std::string_view kind, Transform transform, const Arguments&... arguments) {
  static_assert(std::is_pointer_v<Transform> || std::is_empty_v<Transform>);
  const auto apply = [=](EditableGrammar& editable) {
    [[maybe_unused]] const auto resolve = [&]<class Argument>(const Argument& argument) -> auto& {
      if constexpr (std::is_same_v<Argument, RuleName>)
        return rule_in(editable, argument);
      else
        return argument;
    };
    transform(editable, resolve(arguments)...);
  };
  return {fix_id(kind, arguments...), apply};
}

}  // namespace lookahead
