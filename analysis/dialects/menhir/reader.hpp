#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "analysis/dialects/menhir/refusals.hpp"
#include "analysis/reader/recovering_reader.hpp"

namespace lookahead::menhir {

/// Attributes count as comments. A Type may be a point-free action, and an Arrow is `:=` or `==`.
/// The last token is the End, which holds the second `%%` and all after it.
std::vector<Token> tokenize(std::string_view text, Document& document, const Cancellation& stop);

class Reader : public RecoveringReader<TokenList<>> {
 public:
  using RecoveringReader::RecoveringReader;

  void run();
  std::span<const DeclaredSymbol> declared() const { return declared_; }

 private:
  // reader.cpp
  bool at_symbol() const { return at(Kind::Name) || at(Kind::String); }
  bool at_end_of_declaration() const;
  void refuse(Span span, std::string message, Code code = Code::SyntaxError);
  Name take_symbol();
  void read_declaration();
  std::optional<std::string> read_type(std::string_view directive);
  std::vector<Name> read_symbols(std::string_view directive);
  void check_declared(std::string_view directive, const Node& actual);

  // rules.cpp
  std::optional<std::size_t> past_parameters(std::size_t ahead) const;
  bool at_let() const;
  bool at_rule_start() const;
  bool at_end_of_rule() const;
  bool at_end_of_alternative() const;
  bool at_half_typed_rule() const;
  void read_rule();
  bool read_left_side(Rule& rule);
  Node read_choice(Span lead);
  void check_shared_precedence(const std::vector<Node>& alternatives);
  Node read_alternative(Span lead);
  void read_semicolon(const Node& sequence, bool has_action);
  void check_ending(Node& sequence, bool has_action);
  Span read_pattern();
  void check_pattern(std::size_t size);
  Node read_actual();
  void read_arguments(Node& symbol);
  void read_precedence(std::vector<Node>& nodes);
  bool fits_nesting(std::size_t depth);

  std::vector<DeclaredSymbol> declared_;
  bool in_let_ = false;
  std::size_t rule_indentation_ = 0;
  std::size_t depth_ = 0;    ///< Of the brackets that are open.
  std::size_t deepest_ = 0;  ///< The most brackets and suffixes in the current element.
};

}  // namespace lookahead::menhir
