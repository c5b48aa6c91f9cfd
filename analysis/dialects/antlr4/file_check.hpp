// ANTLR's own rules for a file as it is written. Each check follows what ANTLR 4.13 does, which
// tests/generators/antlr/verdicts.txt records case by case.

#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "analysis/base/strings.hpp"
#include "analysis/diagnostics/check.hpp"
#include "analysis/dialects/antlr4/reader.hpp"

namespace lookahead::antlr4 {

/// What the checks of one file share.
class FileCheck {
 public:
  FileCheck(const Snapshot& snapshot, const Cancellation& stop, Findings& findings);

  const Snapshot& snapshot;
  const Cancellation& stop;
  Findings& findings;
  const std::string_view text = snapshot.source().text();
  const Document& written = snapshot.document();
  const Document& plain = snapshot.plain_document();
  const Declarations declarations = read_declarations(text, written, stop);

  /// False if a file that was not found, or a half-typed declaration, may define anything.
  bool knows_all_names() const { return knows_all_names_; }
  /// Whether it has an `import`, whose channels and actions are not merged.
  bool has_imports() const { return has_imports_; }
  /// Of this file or of an import; null if there is none.
  const Rule* rule_named(std::string_view name) const;
  /// Null for a rule of another file, and for a signature with a syntax error.
  const RuleSignature* signature_of(std::string_view rule) const;
  /// The literal for which the parser may write a lexer rule, as `'+'` for `PLUS: '+';`.
  const Name* alias_of(const Rule& rule) const;
  /// Whether the lexer has a token type of this name.
  bool is_token_type(std::string_view name) const;

  std::string_view text_of(Span span) const { return text_in(text, span); }
  /// The `[...]` after the name of a rule in a body; empty if there is none.
  Span arguments_of(const Node& call);
  /// Whether the node's label is written `x+=`.
  bool has_list_label(const Node& node);
  /// Calls `visit(rule, alternative)` for each outermost alternative with no syntax error.
  void for_each_alternative(const auto& visit) const {
    for (const Rule& rule : written.rules) {
      stop.check();
      for (const Node& alternative : rule.body.children) {
        if (!alternative.broken) visit(rule, alternative);
      }
    }
  }

  Finding& error(Code code, Span span, const auto&... parts) {
    return findings.emplace_back(Finding{code, Severity::Error, span, concat(parts...)});
  }
  Finding& warning(Code code, Span span, const auto&... parts) {
    return findings.emplace_back(Finding{code, Severity::Warning, span, concat(parts...)});
  }
  /// Adds "did you mean" and its fix, if one of `known` is close to the word at `word`.
  void suggest(Finding& finding, Span word, std::span<const std::string_view> known);
  /// Whether `suggest` still searches. Each search reads many names, so only the first few do.
  bool may_suggest() const;
  Correction replacement(Span span, std::string_view with) const;
  /// It takes the blanks before `span` too.
  Correction removal(Span span, std::string_view what) const;

 private:
  std::unordered_map<std::string_view, std::optional<RuleSignature>> signatures_;
  Document scratch_;  ///< For a Cursor's comments.
  bool knows_all_names_;
  bool has_imports_;
  std::size_t searches_ = 0;
};

/// `-> skip`, or a further command after a comma.
bool is_command(const Node& node);
/// The name in an alternative's `# Name`; empty if it has none.
Name label_of(const Node& alternative);
/// Whether an alternative starts with a call of the rule itself.
bool is_left_recursive(const Rule& rule);
/// A constant of every generated lexer, such as `EOF` or `HIDDEN`.
bool is_lexer_constant(std::string_view name);
/// Reports a keyword, or a word that is no name to ANTLR.
void check_spelling(FileCheck& file, const Name& name);

void check_declarations(FileCheck& file);
void check_forms(FileCheck& file);
void check_commands(FileCheck& file);
void check_escapes(FileCheck& file);
void check_sets(FileCheck& file);
void check_labels(FileCheck& file);
void check_attributes(FileCheck& file);

}  // namespace lookahead::antlr4
