#pragma once

#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>

#include "analysis/rewrite/core/action_rewriter.hpp"
#include "analysis/rewrite/core/action_text.hpp"

namespace lookahead::rewrite {

/// Where a reference points after a change.
struct Target {
  std::optional<std::int32_t> position;  ///< None for the action's own value.
  std::string type;                      ///< It is written out, as Bison cannot infer it there.
  std::string constant;                  ///< If not empty, it stands in place of the reference.
  bool is_nameless = false;              ///< The result of the rule has become a mid-rule value.
};

inline Target same_target(const ActionReference& use) {
  return use.is_own ? Target{} : Target{use.number};
}

/// An alternative with its rule, which is what gives the names in an action their meaning.
struct Scope {
  const EditableRule& rule;
  const Alternative& alternative;
};

/// Reads and writes the actions of a Yacc grammar.
class BisonCode {
 public:
  using Move = std::function<Target(const ActionReference&)>;

  explicit BisonCode(EditableGrammar& grammar);

  /// The action at `index` of `from` (its elements, then its ending), for use in `into`. A name
  /// stays a name if it means the same there.
  Node moved(const Scope& from, std::size_t index, const Scope& into, const Move& move);
  /// Replaces each action of `result` that came from `from` by its `moved` form.
  void move_all(const Scope& from, const EditableRule& rule, Alternative& result, const Move& move);
  /// The action, ready to stand in the middle of an alternative with a value of this type.
  Node as_mid_rule(const Node& action, const std::string& type);
  /// The target of `$$` in such an action.
  Target own_value(const std::string& type) const;
  /// `{ $$ = $n; }`
  Node copy_action(std::int32_t position, const std::string& type = {});

  /// A final action that does what the default does, so that the code before it stays mid-rule.
  Node closing_action(const Scope& scope);

  /// The type of `$position`; empty if Bison does not know it.
  std::string type_at(const Alternative& alternative, std::int32_t position) const;
  /// The type in C that a tag stands for; empty if it is not known.
  std::string c_type(const std::string& tag) const;
  /// The `n` of an alternative that does no more than `$$ = $n`, be it by default.
  std::optional<std::int32_t> copied_position(const Scope& scope) const;
  /// Whether anything may read the rule's value.
  bool has_value(const EditableRule& rule);
  /// Whether an action of the alternative touches `$$`.
  bool sets_value(const Scope& scope) const;
  /// The alternative with Yacc's default of `$$ = $1` written out where it takes effect.
  Alternative with_explicit_default(const Scope& scope);

  /// How many values below its own the actions of a symbol reach, with `$0` or `$-1`.
  std::size_t reach(const Node& symbol);
  void set_reach(const EditableRule& rule, std::size_t depth);
  /// Refuses if a symbol from `body[first]` on reaches below it.
  void refuse_reaching_back(const Alternative& alternative, std::size_t first);

  /// Refuses if the action looks at the scanner, which would have read further.
  void refuse_running_later(const EditableRule& rule, const Node& action) const;

  /// With %destructor, a value that an action has taken must not stay on the stack.
  bool frees_values() const { return frees_values_; }
  bool is_go() const { return grammar_.document().conventions.host_language == HostLanguage::Go; }

 private:
  std::string value_type() const;
  void find_value_uses();

  EditableGrammar& grammar_;
  bool is_typed_ = false;
  bool frees_values_ = false;
  bool has_value_uses_ = false;
  std::unordered_set<const EditableRule*> read_;
  std::unordered_map<const EditableRule*, std::size_t> reach_;
};

/// Joins the actions of an inlined alternative with those of its caller.
void join_bison_actions(EditableGrammar& grammar, BisonCode& code, const Inlining& change);

/// Whether the file has a declaration with one of the keywords.
bool has_statement(const Document& document, std::initializer_list<std::string_view> keywords);

}  // namespace lookahead::rewrite
