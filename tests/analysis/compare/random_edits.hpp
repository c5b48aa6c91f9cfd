#pragma once

#include <string>

#include "tests/support/random_grammar.hpp"

namespace lookahead::test {

/// A random Yacc grammar that can be edited. Most edits keep its language, and few keep its parser.
class EditedGrammar {
 public:
  explicit EditedGrammar(Random& random);

  std::string text() const;
  /// Whether the productions are still the same.
  bool edit();

 private:
  using Alternative = RandomGrammar::Alternative;
  using Rule = RandomGrammar::Rule;

  Rule& any_rule() { return grammar_.rules[random_.below(grammar_.rules.size())]; }
  Alternative& any_alternative();
  std::string any_token() { return grammar_.tokens[random_.below(grammar_.tokens.size())]; }
  std::string add_rule(std::vector<Alternative> alternatives);

  void declare_precedence();
  void reorder();
  void rename();
  void inline_one_use();
  void extract();
  void left_factor();
  void turn_round();
  void slip();

  Random& random_;
  RandomGrammar grammar_;
  std::string declarations_;
  std::string start_ = "S";
  int added_ = 0;
};

}  // namespace lookahead::test
