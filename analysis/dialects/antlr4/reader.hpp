#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/dialects/antlr4/cursor.hpp"
#include "analysis/reader/notation/body.hpp"
#include "analysis/reader/reread.hpp"

namespace lookahead::antlr4 {

// Literals and sets. Doubtful escapes and unknown Unicode classes go to `problems`.

/// `'a\n'`
notation::BodyToken quoted_token(std::string_view text, Span span, std::vector<Problem>& problems);
/// `[a-z\p{L}]`
notation::BodyToken set_token(std::string_view text, Span span, std::vector<Problem>& problems,
                              const Cancellation& stop);

struct SetMember {
  Span span;
  CharRange range;
};
/// The characters and ranges of a valid set, as written, without its Unicode classes.
std::vector<SetMember> members_of_set(std::string_view text, Span span);

/// Makes the literals and sets of a rule match either case.
void ignore_case_in(Rule& rule);

/// Whether a rule of this name is a lexer rule.
bool is_token_name(std::string_view name);

/// Whether these options hold `caseInsensitive = true`; `otherwise` if they do not say.
bool ignores_case(const std::vector<Option>& options, bool otherwise = false);

/// A grammar as another one imports it. The importer's `caseInsensitive` stands for its own.
Document read_imported(const SourceText& source, bool ignores_case, const Cancellation& stop);

// What a Document has no place for. The checks read these parts again when they need them.

struct NamedAction {
  std::string scope;  ///< The `lexer` of `@lexer::members`.
  Name name;
  Span code;
};

struct Declarations {
  Name grammar;
  std::vector<Name> modes;
  std::vector<Name> channels;
  std::vector<NamedAction> actions;
  std::vector<Span> trailing_commas;
  std::vector<Name> option_words;  ///< The names and values of options.
};

/// All of a rule but its name and its body. The three lists are spans with their brackets.
struct RuleSignature {
  Span arguments;
  Span returns;
  Span locals;
  std::vector<Option> options;
  std::vector<Span> actions;  ///< `@init`, `@after`, `catch` and `finally`.
};

Declarations read_declarations(std::string_view text, const Document& document,
                               const Cancellation& stop);
/// Empty if it has a syntax error.
std::optional<RuleSignature> read_signature(std::string_view text, const Rule& rule,
                                            const Cancellation& stop);

class Reader : Cursor {
 public:
  Reader(std::string_view text, Offset start, Document& document, const Cancellation& stop)
      : Cursor(text, start, document, stop), document_(document) {}

  /// Reads up to the first rule that `is_known`. `previous` has the declarations before the start,
  /// which is in `mode`.
  void read_items(const Document& previous, std::string mode, const IsKnownRule& is_known);

 private:
  friend Document read_imported(const SourceText&, bool, const Cancellation&);
  friend Declarations read_declarations(std::string_view, const Document&, const Cancellation&);
  friend std::optional<RuleSignature> read_signature(std::string_view, const Rule&,
                                                     const Cancellation&);

  void read_item();
  /// Returns its keyword, or nothing if no declaration is here.
  std::string_view read_declaration();
  void read_header();
  void read_imports();
  void read_file_options();
  std::vector<Option> read_options();
  std::vector<Name> read_name_block();
  NamedAction read_named_action();
  void skip_to_next_item(Span failed_item);

  void read_rule();
  void read_modifiers(Rule& rule);
  void read_rule_prequel(bool is_lexer_rule, RuleSignature& signature);
  void read_options_and_actions(bool is_lexer_rule, RuleSignature& signature);
  void read_handlers(RuleSignature& signature);
  void check_own_options(const std::vector<Option>& options, bool may_set_case);
  void check_place_of(const Rule& rule);
  void scan_token(bool is_lexer_rule, notation::BodyTokens& body);
  notation::BodyToken scan_name(bool is_lexer_rule);
  notation::BodyToken scan_code();
  notation::BodyToken scan_command();
  notation::BodyToken annotation(Span first, std::string keyword) const;
  notation::BodyToken with_options(notation::BodyToken token);
  std::vector<Option> read_element_options();
  void warn(Span span, std::string message);

  Document& document_;
  std::string mode_;
  bool ignores_case_ = false;
  bool is_imported_ = false;
  Declarations declarations_;
};

}  // namespace lookahead::antlr4
