#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/base/id.hpp"
#include "analysis/model/dialect.hpp"
#include "analysis/model/node.hpp"
#include "analysis/model/problem.hpp"

namespace lookahead {

enum class RuleKind : std::uint8_t {
  Syntax,
  Token,     ///< Defines a token by its text: an ANTLR lexer rule, or `NUM -> /[0-9]+/`.
  Fragment,  ///< A part of token rules, and no token itself.
};

enum class RuleOrigin : std::uint8_t {
  Written,   ///< In this file, as it stands.
  Instance,  ///< Made from a rule of this file, whose spans it has.
  Foreign,   ///< From a library or another file. All its spans are the place that brought it in.
};

/// One definition. Several may share a name, and then their alternatives add up.
struct Rule {
  Name name;
  Span span;        ///< From its number, keyword or name through its terminator.
  Span label;       ///< The name that actions know its result by.
  Span terminator;  ///< Its closing `;` or `.`, if it has one.
  RuleKind kind = RuleKind::Syntax;
  RuleOrigin origin = RuleOrigin::Written;
  bool broken = false;     ///< It holds a syntax error, so nothing else is reported inside it.
  bool is_inline = false;  ///< Menhir's %inline.
  bool is_public = false;  ///< Meant to be used from outside, so never unreachable or unused.
  std::string mode;        ///< The lexer mode of a token rule; empty for the default.
  std::vector<Name> parameters;
  Node body;  ///< A Choice.
  bool operator==(const Rule&) const = default;
};

/// One declaration as a whole, whatever it declares.
struct Statement {
  std::string keyword;  ///< "%token".
  Span span;
  bool operator==(const Statement&) const = default;
};

struct TokenDeclaration {
  Name name;
  std::optional<Name> alias;
  Span span;            ///< The name with its number and alias.
  bool is_end = false;  ///< It names the end of input: `%token END 0`.
  bool operator==(const TokenDeclaration&) const = default;
};

/// The type of a symbol's value, from %type, %nterm or the tag of a token declaration.
struct TypeDeclaration {
  Name name;
  std::string type;  ///< Without its brackets; empty if none is given.
  bool operator==(const TypeDeclaration&) const = default;
};

/// `Unspecified` is %precedence: a level that settles nothing within itself.
enum class Associativity : std::uint8_t { Left, Right, NonAssociative, Unspecified };

struct PrecedenceDeclaration {
  Associativity associativity = Associativity::Left;
  Span span;
  std::vector<Name> tokens;
  bool operator==(const PrecedenceDeclaration&) const = default;
};

/// A setting of the generator: "expect", "expect-rr", "glr-parser", "lr.type", "caseInsensitive".
struct Option {
  std::string name;
  std::string value;  ///< Without quotes or braces.
  Span span;
  Span value_span;
  bool operator==(const Option&) const = default;
};

struct Import {
  Name name;                 ///< `key()` is the other grammar's name, without an extension.
  bool tokens_only = false;  ///< ANTLR's tokenVocab.
  bool operator==(const Import&) const = default;
};

/// What a name with neither a rule nor a declaration is.
enum class UndeclaredNames : std::uint8_t {
  Tokens,
  CapitalisedTokens,  ///< A token if it starts with a capital, else an error.
  Warnings,           ///< Usually defined in another document, as in an RFC.
  Errors,
};

/// The language of a grammar's actions. `C` stands for C++ and Java too, whose strings and comments
/// are alike.
enum class HostLanguage : std::uint8_t { C, D, Go, OCaml };

/// Which rules a file may hold, where a dialect lets the lexer and the parser be kept apart.
enum class GrammarKind : std::uint8_t { Combined, Lexer, Parser };

/// What the dialect means by things that it does not write down.
struct Conventions {
  const Dialect* dialect = &no_dialect();
  HostLanguage host_language = HostLanguage::C;
  UndeclaredNames undeclared = UndeclaredNames::Tokens;
  bool default_precedence = true;  ///< False after %no-default-prec.
  bool many_entry_rules = false;   ///< With no declared start, each rule that none uses is a start.
  bool symbols_are_letters = false;  ///< Symbols need no space between them, as in `aSb`.
  bool operator==(const Conventions&) const = default;
};

/// A grammar file as it is written, the same for every dialect. Lists are in source order.
struct Document {
  std::vector<Rule> rules;
  std::vector<Statement> statements;
  std::vector<TokenDeclaration> tokens;
  std::vector<TypeDeclaration> types;
  std::vector<PrecedenceDeclaration> precedence;  ///< Loosest first.
  std::vector<Name> starts;
  std::vector<Name> mentions;  ///< Symbols in other declarations: %destructor, %fallback.
  std::vector<Option> options;
  std::vector<Import> imports;
  std::vector<Span> comments;     ///< With their markers. Comments inside code are not listed.
  std::vector<Span> code_blocks;  ///< Code outside rules: prologue, %code, epilogue.
  Span rules_section;             ///< Where rules may stand: in Yacc, between the two `%%`.
  Conventions conventions;
  GrammarKind kind = GrammarKind::Combined;
  std::string
      notation;  ///< The variant that the reader found, such as "iso". Only its dialect asks.
  std::vector<Problem> problems;

  const Dialect& dialect() const { return *conventions.dialect; }
  const DialectTraits& traits() const { return dialect().traits; }
  /// The last option of that name.
  const Option* option(std::string_view name) const;
  /// The rule that `offset` touches.
  const Rule* rule_at(Offset offset) const;
  bool operator==(const Document&) const = default;
};

/// Whether the generated parser follows every action of a conflict.
bool is_glr(const Document& document);

/// Whether they differ only in positions, comments, labels, code and problems.
bool have_same_shape(const Document& a, const Document& b);

/// A Document whose nodes are numbered and can be looked up.
class IndexedDocument {
 public:
  explicit IndexedDocument(Document document);
  IndexedDocument(const IndexedDocument&) = delete;
  IndexedDocument& operator=(const IndexedDocument&) = delete;

  const Document& document() const { return document_; }
  const Node& node(NodeId id) const { return *nodes_[id]; }
  const Rule& rule_of(NodeId id) const;

 private:
  Document document_;
  IdVector<NodeId, const Node*> nodes_;
};

}  // namespace lookahead
