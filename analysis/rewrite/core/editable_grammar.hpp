// An EditableGrammar is a copy of a file's rules that a transformation changes as plain values,
// with no thought for layout. `to_text_edits` then turns the difference into edits.
//
// Nodes hold spans and no text. Text that a rewrite makes, such as an action with `$3` changed to
// `$1`, is stored in a buffer after the file's own text, so one kind of span serves for both.
//
// A transformation that cannot keep the meaning of the file throws a Refusal with the reason.

#pragma once

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "analysis/base/strings.hpp"
#include "analysis/grammar/name_table.hpp"
#include "analysis/model/printer.hpp"
#include "analysis/rewrite/core/alternative.hpp"
#include "analysis/rewrite/core/rewrite_hooks.hpp"
#include "analysis/text/source_text.hpp"
#include "analysis/text/text_edit.hpp"

namespace lookahead::rewrite {

constexpr Limit growth_limit{200'000, "symbols written by one rewrite"};

/// Thrown by a rewrite that cannot be done safely. Its message is the reason, for the user.
struct Refusal : std::runtime_error {
  using std::runtime_error::runtime_error;
};

template <class... Parts>
[[noreturn]] void refuse(const Parts&... parts) {
  throw Refusal(concat(parts...));
}

/// The file that an EditableGrammar starts from, all of which must outlive it.
struct RewriteInput {
  const Document& document;  ///< As written, with its nodes numbered.
  const SourceText& source;
  const Printer& printer;
  std::vector<std::string> starts;  ///< The rules that parsing begins with, or other files use.
  std::vector<std::string> foreign_names;  ///< Of imported and library rules.
  Cancellation stop;
  std::function<std::string(const std::string& token)> scanned_text;  ///< May be empty.
};

/// A nonterminal with the alternatives of all its definitions.
struct EditableRule {
  Name name;
  Alternatives alternatives;
  std::vector<const Rule*> definitions;  ///< None for a new rule.
  const EditableRule* root = nullptr;    ///< Of a new rule: the written one that it is put after.
  std::string type;                      ///< Of its value; empty if none is declared.
  bool is_entry = false;                 ///< Used from outside, so it must stay.
  bool is_removed = false;
  bool is_inline = false;  ///< The generator writes it out at each use.

  bool is_new() const { return definitions.empty(); }
  bool is_template() const { return !is_new() && !definitions[0]->parameters.empty(); }
  bool has_code() const { return any_of(alternatives, std::mem_fn(&Alternative::has_code)); }
  /// The rule itself, or of a new one its `root`.
  const EditableRule& origin() const { return is_new() ? *root : *this; }
  /// Its alternatives as they are in the file.
  Alternatives as_written() const;
  std::string quoted() const { return in_quotes(name.text); }
};

class ActionRewriter;

class EditableGrammar {
 public:
  explicit EditableGrammar(RewriteInput input);
  EditableGrammar(const EditableGrammar&) = delete;
  EditableGrammar& operator=(const EditableGrammar&) = delete;
  ~EditableGrammar();

  const Document& document() const { return input_.document; }
  const SourceText& source() const { return input_.source; }
  const Printer& printer() const { return input_.printer; }
  const Style& style() const { return printer().style(); }
  const NameTable& names() const { return names_; }
  const DialectTraits& traits() const { return document().traits(); }
  const RewriteHooks& hooks() const { return rewrite_hooks_of(document()); }
  /// Whether a group or a loop is the way to write what would otherwise be a new rule.
  bool has_operators() const { return has_operators_; }
  void forbid_operators() { has_operators_ = false; }
  /// Keeps the meaning of code while alternatives are cut and joined.
  ActionRewriter& actions() const { return *actions_; }

  /// The written rules in order, then the new ones; removed ones too.
  const std::deque<EditableRule>& all_rules() const { return rules_; }
  /// The rules that are not removed; or just `only`, if it is not null.
  std::vector<EditableRule*> rules(EditableRule* only = nullptr);
  EditableRule* find(const Name& name) const;
  /// The rule that the element names, if it is a rule's name with no arguments.
  EditableRule* rule_of(const Node& element) const;
  bool starts_with(const Alternative& alternative, const EditableRule& rule) const {
    return !alternative.body.empty() && rule_of(alternative.body.front()) == &rule;
  }
  bool ends_with(const Alternative& alternative, const EditableRule& rule) const {
    return !alternative.body.empty() && rule_of(alternative.body.back()) == &rule;
  }
  bool uses(const Alternatives& alternatives, const EditableRule& rule) const;
  /// For each rule, the rules that use it, once for each use.
  std::unordered_map<const EditableRule*, std::vector<EditableRule*>> users();
  /// An empty rule with a fresh name, such as `expr_tail` for the role "tail".
  EditableRule& add_rule(const EditableRule& parent, std::string_view role);
  /// The same, with the type of `parent`.
  EditableRule& add_typed_rule(const EditableRule& parent, std::string_view role);
  EditableRule& add_rule(const EditableRule& parent, Name name);
  bool is_free(const Name& name) const;
  /// Removes the rules that were in use at the start and no longer are.
  void remove_orphans();
  /// The rules that no entry rule leads to.
  std::vector<EditableRule*> unreachable_rules();

  /// Runs `change`, which must alter no rule before its last chance to refuse. If it refuses, the
  /// rules that it added are taken back, and the reason is returned.
  std::optional<std::string> try_change(const std::function<void()>& change);
  /// Makes a note of each refusal; but if nothing has changed, it refuses with the first.
  void report_refusals(const std::vector<std::string>& refusals, bool has_changed);

  /// The file's text, followed by every piece that was stored since. Storing invalidates it.
  std::string_view buffer() const { return buffer_; }
  std::string text(Span span) const { return buffer_.substr(span.begin, span.size()); }
  Span store(std::string_view text);
  /// The element with edits made inside its span.
  Node edited(Node element, std::vector<TextEdit> edits);
  /// The symbol with another name, and the same label.
  Node renamed(Node symbol, const Name& name);
  /// An action: `code` has its braces, and `prefix` is its type, if any.
  Node code_node(std::string_view code, std::string_view prefix = {});

  /// Equal for two elements that match the same input in the same way and run the same code.
  std::string structural_key(const Node& element) const;
  std::string structural_key(const Alternative& alternative) const;
  /// Drops the alternatives that repeat an earlier one, code and all.
  void remove_duplicates(Alternatives& alternatives) const;
  /// The declared type of a rule or token.
  std::string type_of(const Name& symbol) const;

  /// Counts new text against `growth_limit`. Throws `LimitExceeded` or `Cancelled`.
  void count_growth(const Alternative& alternative);

  /// An edit outside the rules that have been changed as values.
  void add_edit(TextEdit edit) { edits_.push_back(std::move(edit)); }
  const std::vector<TextEdit>& edits() const { return edits_; }
  /// Takes a token out of all declarations.
  void remove_token(const Name& token) { removed_tokens_.push_back(token); }
  const std::vector<Name>& removed_tokens() const { return removed_tokens_; }
  /// Something that the user should know about the result.
  void note(std::string text);
  const std::vector<std::string>& notes() const { return notes_; }
  /// Says that the result rests on something that only the user can know.
  void note_guess(std::string_view what) {
    note(concat(what, " is a guess"));
    has_guessed_ = true;
  }
  bool has_guessed() const { return has_guessed_; }
  /// A text that the scanner reads as the token; empty if none is known.
  std::string scanned_text(const std::string& token) const {
    return input_.scanned_text ? input_.scanned_text(token) : "";
  }

 private:
  RewriteInput input_;
  NameTable names_;
  std::string buffer_;
  bool has_operators_;
  std::deque<EditableRule> rules_;
  std::unordered_map<std::string, EditableRule*> by_key_;
  std::unordered_set<std::string> taken_;  ///< In lower case, as some generators ignore it.
  std::map<std::string, unsigned> next_attempt_;
  std::map<EntityId, std::string> types_;
  std::vector<TextEdit> edits_;
  std::vector<Name> removed_tokens_;
  std::vector<std::string> notes_;
  bool has_guessed_ = false;
  std::uint64_t growth_ = 0;
  std::unique_ptr<ActionRewriter> actions_;
};

}  // namespace lookahead::rewrite
