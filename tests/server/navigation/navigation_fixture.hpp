#pragma once

#include <gmock/gmock.h>

#include "tests/server/test_client.hpp"
#include "tests/support/system.hpp"

namespace lookahead::test {

/// "Lexer.g4:3", with lines from 1.
inline std::string file_and_line(const Json& uri, const Json& range) {
  return concat(std::filesystem::path(uri.get<std::string>()).filename().string(), ":",
                range["start"]["line"].get<int>() + 1);
}

inline Json whole_range(const TestClient& client) {
  Json params = client.whole();
  params["range"] = client.range_of(span_between(0, client.text().size()));
  return params;
}

/// A lexer, two parsers that use it, and a third grammar that one of them imports.
inline void write_antlr_family(const TempFolder& folder) {
  folder.write("L.g4", "lexer grammar L;\nPLUS: '+';\nNUM: DIGIT+;\nfragment DIGIT: [0-9];\n");
  folder.write("Atoms.g4", "parser grammar Atoms;\natom: NUM;\nspare: PLUS;\n");
  folder.write("Other.g4", "parser grammar Other;\noptions { tokenVocab=L; }\nexpr: NUM NUM;\n");
}
constexpr std::string_view antlr_parser_head =
    "parser grammar P;\noptions { tokenVocab=L; }\nimport Atoms;\n";

}  // namespace lookahead::test
