#include <iostream>
#include <lookahead/api.hpp>

int main() {
  const lookahead::api::Analysis grammar("S -> a b | a c\n", {.settings = "parser=ll1"});
  for (const auto& found : grammar.diagnostics()) {
    std::cout << found.begin.line << ": " << found.code << ": " << found.message << '\n';
  }
}
