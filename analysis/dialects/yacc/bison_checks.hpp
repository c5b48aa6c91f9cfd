// What Bison 3.8 refuses or warns of, beyond syntax and names. Each check reports as Bison would;
// `check_as_bison` then withdraws what does not hold for a file that is meant for another Yacc.

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analysis/diagnostics/check.hpp"
#include "analysis/reader/token.hpp"

namespace lookahead::yacc {

/// Which program a file is written for.
enum class Generator {
  Bison,
  Unsure,  ///< It has habits of other Yaccs, and nothing that only Bison has.
  Other,   ///< It has code or a directive that only another generator takes.
};

Generator intended_generator(const Snapshot& snapshot);
bool has_directive_of_bison(const Document& document);

/// A half-typed declaration may have lost some types.
bool has_broken_declaration(const Document& document);

/// A declaration as its tokens, for the details that the Document does not keep.
struct Declaration {
  std::string_view keyword;  ///< In its usual spelling.
  Span span;
  Span keyword_span;
  std::vector<Token> arguments;  ///< Without the final `;`.
};

/// One run of the checks.
class BisonCheck {
 public:
  explicit BisonCheck(const Snapshot& snapshot);

  std::string_view text(Span span) const { return snapshot.source().slice(span); }
  /// The first declaration with that keyword; null if there is none.
  const Declaration* find(std::string_view keyword) const;
  /// The type of a symbol's value; empty if it has none.
  std::string_view type_of(const Name& symbol) const;
  /// The same for an element of an alternative, which may be a mid-rule action.
  std::string_view type_of(const Node& element) const;

  Finding& refuse(Span span, std::string message, Code code = Code::BadDeclaration);
  Finding& warn(Span span, std::string message, Code code = Code::BadDeclaration);

  Correction replacement(Span span, std::string_view replacement) const;
  /// After very many, removals have no edits, and are dropped.
  Correction removal(Span span) const;
  /// Takes a symbol or a type out of a declaration, and the declaration too if it is the last.
  Correction removal(const Declaration& declaration, Span argument) const;

  const Snapshot& snapshot;
  const Document& document = snapshot.plain_document();
  const NameTable& names = snapshot.source_map().names();
  /// Those that are known, and hold no syntax error.
  std::vector<Declaration> declarations;
  Findings findings;

 private:
  IdVector<EntityId, std::string_view> types_;
  mutable std::size_t removals_ = 0;
};

/// Spellings, arguments and places of directives.
void check_directives(BisonCheck& check);
/// `%define` variables and `%code` qualifiers, which depend on the skeleton.
void check_variables(BisonCheck& check);
/// Names, literals, token numbers and repeated declarations.
void check_symbols(BisonCheck& check);
/// The default action, and what else in an alternative concerns values.
void check_values(BisonCheck& check);
/// `%destructor` and `%printer`, and the values that would leak.
void check_destructors(BisonCheck& check);

Check check_as_bison;

}  // namespace lookahead::yacc
