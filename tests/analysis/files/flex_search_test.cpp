#include "analysis/snapshot/flex_search.hpp"

#include "tests/analysis/files/project.hpp"

namespace lookahead::test {
namespace {

constexpr const char* two_tokens = "%token NUM ID\n%%\ns: NUM | s ID ;\n";
constexpr const char* scans_both = "%%\n[0-9]+ { return NUM; }\n[a-z]+ { return ID; }\n";
constexpr const char* scans_one = "%%\n[0-9]+ { return NUM; }\n";
constexpr const char* scans_others =
    "%%\nx { return X; }\ny { return Y; }\n[0-9] { return NUM; }\n";

std::string flex_file_among(std::map<std::string, std::string> files) {
  files["src/parser/parser.y"] = two_tokens;
  return find_flex_file(*Project{std::move(files)}.open("src/parser/parser.y"))
      .value_or(FoundFile{})
      .path;
}

TEST(FlexSearch, TakesAFileOfAnyNameThatReturnsTheTokens) {
  EXPECT_EQ(flex_file_among({{"src/parser/lexical.l", scans_both}}), "lexical.l");
  EXPECT_EQ(flex_file_among({{"src/parser/words.flex", scans_one}}), "words.flex");
  EXPECT_EQ(flex_file_among({{"src/parser/lexical.l", scans_others}}), "");
  EXPECT_EQ(flex_file_among({{"src/parser/out.ll", "define i32 @NUM() { ret i32 0 }"}}), "");
}

TEST(FlexSearch, PrefersTheFileWithMoreOfTheTokens) {
  EXPECT_EQ(flex_file_among({{"src/parser/a.l", scans_one}, {"src/parser/b.l", scans_both}}),
            "b.l");
}

TEST(FlexSearch, AsksMoreOfAFileInAnotherFolder) {
  EXPECT_EQ(flex_file_among({{"src/lexer/a.l", scans_both}}), "../lexer/a.l");
  EXPECT_EQ(flex_file_among({{"src/lexer/a.l", scans_one}}), "");
  EXPECT_EQ(flex_file_among({{"src/old/a.l", scans_both}, {"src/old/b.y", two_tokens}}), "");
}

}  // namespace
}  // namespace lookahead::test
