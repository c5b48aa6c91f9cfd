#include "tests/robustness/bad_inputs.hpp"

#include "analysis/base/strings.hpp"

namespace lookahead::test {

std::string repeated(std::string_view text, std::size_t times) {
  std::string result;
  for (std::size_t count = 0; count < times; ++count) result += text;
  return result;
}

std::vector<Sample> nested_brackets(std::size_t depth) {
  const auto nest = [&](std::string_view open, std::string_view inner, std::string_view close) {
    return concat(repeated(open, depth), inner, repeated(close, depth));
  };
  const std::string menhir = "%token A\n%start <unit> r0\n%%\nr0: ";
  return {
      {"round.bnf", concat("r0 -> ", nest("(", "'a'", ")"), "\nafter -> 'b'\n")},
      {"iso.ebnf", concat("r0 = ", nest("[{", "'a'", "}]"), ";\nafter = 'b', 'c';\n")},
      {"suffixes.ebnf", concat("r0 ::= ", nest("", "'a'", "?"), "\nafter ::= 'b'\n")},
      {"exceptions.ebnf", concat("r0 ::= ", nest("", "[a-z]", " - [b]"), "\nafter ::= 'b'\n")},
      {"square.abnf", concat("r0 = ", nest("*[", "\"a\"", "]"), "\nafter = \"b\"\n")},
      {"round.g4", concat("grammar round;\nr0: ", nest("(", "'a'", ")"), ";\nafter: 'b';\n")},
      {"nots.g4", concat("grammar nots;\nr0: A;\nA: ", nest("~", "'a'", ""), ";\nafter: 'b';\n")},
      {"arguments.mly", concat(menhir, nest("list(", "A", ")"), " {}\nafter: A {}\n")},
      {"suffixes.mly", concat(menhir, nest("", "A", "?"), " {}\nafter: A {}\n")},
      {"pattern.bnf",
       concat("r0 -> A\n# lookahead: token A /", nest("(", "a", ")"), "/\nafter -> b\n")},
      // Code and comments may nest to any depth.
      {"code.mly", concat(menhir, "A ", nest("{", nest("(* ", "", " *)"), "}"), "\nafter: A {}\n")},
      {"code.y", concat("%token ", nest("<", "t", ">"), " A\n%%\nr0: A ", nest("{", "", "}"),
                        ";\nafter: A;\n")},
      {"code.lemon", concat("r0 ::= A. ", nest("{", "", "}"), "\nafter ::= A.\n")}};
}

Sample chain_of_rules(std::size_t length) {
  std::string text = "%%\n";
  for (std::size_t rule = 0; rule < length; ++rule)
    text += concat("r", rule, ": r", rule + 1, ";\n");
  return {"chain.y", concat(text, "r", length, ": 'a';\n")};
}

Sample doubling_rules(std::size_t power) {
  std::string text = "r0 -> r1 r1 end | r1 r1 end b\nend -> b | ε\n";
  for (std::size_t rule = 1; rule < power; ++rule) {
    text += concat("r", rule, " -> r", rule + 1, " r", rule + 1, "\n");
  }
  return {"doubling.bnf", concat(text, "r", power, " -> a\n")};
}

Sample exponential_automaton(std::size_t width) {
  std::string text;
  for (std::size_t own = 1; own <= width; ++own) text += concat("r0 -> A", own, "\n");
  for (std::size_t own = 1; own <= width; ++own) {
    text += concat("A", own, " -> b", own, " | a", own, " B", own, "\nB", own, " -> b", own, "\n");
    for (std::size_t other = 1; other <= width; ++other) {
      if (other != own) text += concat("A", own, " -> a", other, " A", own, "\n");
      text += concat("B", own, " -> a", other, " B", own, "\n");
    }
  }
  return {"exponential.bnf", text};
}

}  // namespace lookahead::test
