// What the SARIF validator demands under GitHub's rules, and what GitHub's manual adds to that.
#include <gmock/gmock.h>

#include "analysis/base/strings.hpp"
#include "server/render/views/check_view.hpp"
#include "server/render/views/code_help.hpp"
#include "server/render/views/line_hashes.hpp"
#include "tests/support/fixture.hpp"

namespace lookahead::test {
namespace {

Json sarif_run(const std::string& text, Findings findings) {
  const FileReport report{.path = "g.y",
                          .source = std::make_shared<const SourceText>(text),
                          .findings = std::move(findings)};
  return check_sarif({report})["runs"][0];
}

TEST(Sarif, DescribesEveryCode) {
  Findings findings;
  for (const Code code : all_codes()) findings.push_back({.code = code, .message = "m"});
  const Json run = sarif_run("", findings);
  ASSERT_EQ(run["results"].size(), findings.size());
  for (const Json& result : run["results"]) {
    const Json& rule = run["tool"]["driver"]["rules"].at(result["ruleIndex"].get<std::size_t>());
    SCOPED_TRACE(rule.dump());
    EXPECT_EQ(rule["id"], result["ruleId"]);
    const std::string summary = rule.at("shortDescription").at("text");
    const std::string description = rule.at("fullDescription").at("text");
    EXPECT_THAT(summary, testing::EndsWith("."));
    EXPECT_THAT(description, testing::StartsWith(summary));
    EXPECT_LE(description.size(), 1000U);
    for (const char* form : {"text", "markdown"}) {
      const std::string help = rule.at("help").at(form);
      EXPECT_THAT(help, testing::StartsWith(description));
      EXPECT_THAT(help, testing::HasSubstr(concat("lookahead: allow ", rule.value("id", ""))));
      EXPECT_THAT(help, testing::Not(testing::HasSubstr(".md")));
    }
  }
}

TEST(Sarif, LinksEachRelatedLocationFromTheMessage) {
  const Json result = sarif_run("a\nb\nc\n", {{.span = {2, 3},
                                               .message = "'{' and [x](1)",
                                               .label = "may end here",
                                               .related = {{{4, 5}, "or at '}'"}, {{0, 1}, ""}},
                                               .notes = {"fix: none"}}})["results"][0];
  EXPECT_EQ(
      result["message"]["text"],
      "'{{' and [x\\](1)\nline 2: may end here\n[line 3](0): or at '}}'\n[line 1](1)\nfix: none");
  for (const auto& [id, line] : {std::pair{0U, 3}, {1U, 1}}) {
    const Json& location = result["relatedLocations"].at(id);
    EXPECT_EQ(location["id"], id);
    EXPECT_EQ(location["physicalLocation"]["region"]["startLine"], line);
  }
}

// The values in these tests are those of the SARIF Multitool's RollingHashPartialFingerprints.

TEST(Sarif, GivesEachResultTheHashOfItsLine) {
  const std::string text = "%token A B C\n%%\ns: A /* é😀 */ x\n\t| y;\r\n\nt: z";
  const auto hash_at = [](const std::string& grammar, const char* name) {
    const std::size_t at = grammar.find(name);
    const Json run = sarif_run(grammar, {{.span = span_between(at, at + 1)}});
    return run["results"][0]["partialFingerprints"].at("primaryLocationLineHash");
  };
  EXPECT_EQ(hash_at(text, "B"), "d8844f2726526a0d:1");
  EXPECT_EQ(hash_at(text, "x"), "bbe5bde11b5509e7:1");
  EXPECT_EQ(hash_at(text, "y"), "a093bd753ef984a3:1");
  EXPECT_EQ(hash_at(text, "z"), "c9996e01e64cdd6f:1");
  EXPECT_EQ(hash_at("// moved\r\n  |y;\n\r\nt: z", "y"), "a093bd753ef984a3:1");
}

TEST(LineHashes, CountEqualLinesAlsoWhereTheyAreNotAskedFor) {
  std::string text = "%%\n";
  for (int line = 0; line < 14; ++line) text += "s: 'a' | x ;\n";
  EXPECT_THAT(line_hashes(SourceText(text), {1, 3, 4}),
              testing::ElementsAre(testing::Pair(1, "e954dd52767aa952:1"),
                                   testing::Pair(3, "e954dd52767aa952:3"),
                                   testing::Pair(4, "e954dd52767ba8de:1")));
}

TEST(CodeHelp, IsOneSectionThatStandsWithoutTheManual) {
  constexpr std::string_view page =
      "# Codes\n\n## one-more\n\nOther.\n\n## one\n\nA [long\nname](x.md#y) in `g.y`. Write\n"
      "`[a](b)`.\n\n```yacc file=g.y\na: [b](c)\n\n  | d\n```\n\n- Two\n  lines\n- [End](#one)\n"
      "\n## last\n\nOnly this.\n";
  const CodeHelp help = code_help("one", page);
  EXPECT_EQ(help.summary, "A long name in `g.y`.");
  EXPECT_EQ(help.description, "A long name in `g.y`. Write `[a](b)`.");
  EXPECT_EQ(help.markdown,
            help.description + "\n\n```yacc\na: [b](c)\n\n  | d\n```\n\n- Two lines\n- End");
  EXPECT_EQ(code_help("last", page).summary, "Only this.");
  EXPECT_EQ(code_help("none", page).markdown, "");
}

}  // namespace
}  // namespace lookahead::test
