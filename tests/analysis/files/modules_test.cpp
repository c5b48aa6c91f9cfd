#include "analysis/reader/dune_file.hpp"
#include "tests/analysis/files/project.hpp"

namespace lookahead::test {
namespace {

Project three_modules() {
  return {{{"dune", "(menhir (modules words entry phrases) (merge_into reader))\n"},
           {"words.mly", "%token WORD STOP\n%%\n"},
           {"entry.mly", "%start <unit> top\n%%\ntop: phrase STOP { () }\n"},
           {"phrases.mly", "%%\n%public phrase: WORD+ { () }\n"}}};
}

Project two_modules(const char* a, const char* b) {
  return {{{"dune", "(menhir (modules a b) (merge_into p))"}, {"a.mly", a}, {"b.mly", b}}};
}

TEST(Modules, ThatDuneMergesAreOneGrammar) {
  const Project project = three_modules();
  for (const char* path : {"words.mly", "entry.mly", "phrases.mly"}) {
    EXPECT_THAT(project.findings(path), IsEmpty()) << path;
  }
}

TEST(Modules, AreNamedByASettingWithoutDune) {
  Project project = three_modules();
  project.bytes.erase("dune");
  EXPECT_THAT(project.findings("entry.mly"), testing::Contains("undefined-symbol: phrase"));
  EXPECT_THAT(project.findings("entry.mly", settings_of("modules=words,phrases.mly")), IsEmpty());
  EXPECT_THAT(project.messages("entry.mly", settings_of("modules=words,phrase")),
              ElementsAre(HasSubstr("names phrase.mly, which cannot be read")));
}

TEST(Modules, EachReportsItsOwnFindings) {
  Project project = three_modules();
  project.bytes["words.mly"] = "%token WORD STOP SPARE\n%%\n";
  project.bytes["phrases.mly"] = "%%\n%public phrase: WORD { () } | phrase phrase { () }\n";
  EXPECT_THAT(project.findings("words.mly"), ElementsAre("unused-token: SPARE", "approximation: "));
  EXPECT_THAT(project.findings("phrases.mly"),
              ElementsAre(testing::StartsWith("shift-reduce: phrase")));
  EXPECT_THAT(project.messages("entry.mly"),
              ElementsAre(HasSubstr("check words.mly and phrases.mly")));
}

TEST(Modules, APrivateRuleIsItsOwnFiles) {
  const Project both = two_modules("%token A B\n%start <unit> s\n%%\ns: p x {()}\nx: A {()}\n",
                                   "%%\n%public p: x {()}\nx: B {()}\n");
  EXPECT_THAT(productions_of(both.open("a.mly")->grammar()),
              testing::IsSupersetOf({"x → A", "p → b_x", "b_x → B"}));
  EXPECT_THAT(both.findings("b.mly"), IsEmpty());
  const Project hidden =
      two_modules("%token A\n%start <unit> s\n%%\ns: x A {()}\n", "%%\nx: A {()}\n");
  EXPECT_THAT(hidden.findings("a.mly"), testing::Contains("undefined-symbol: x"));
}

TEST(Modules, ShareTokensAliasesAndPublicRules) {
  const Project project =
      two_modules("%token A \"a\" END\n%%\n%public p: B {()}\n",
                  "%token B\n%start <unit> s\n%%\ns: \"a\" p END {()}\n%public p: A {()}\n");
  EXPECT_THAT(project.findings("a.mly"), IsEmpty());
  EXPECT_THAT(project.findings("b.mly"), IsEmpty());
  EXPECT_THAT(
      two_modules("%token A\n%start <unit> s\n%%\ns: A {()}\n", "%token A\n%%\n").findings("b.mly"),
      testing::Contains("bad-declaration: A"));
}

TEST(Modules, TokensOfTwoGrammarsAreNotCalledUnused) {
  const Project project{
      {{"dune", "(menhir (modules t a) (merge_into a))\n(menhir (modules t b) (merge_into b))"},
       {"t.mly", "%token A B\n%%\n"},
       {"a.mly", "%start <unit> s\n%%\ns: A {()}\n"},
       {"b.mly", "%start <unit> s\n%%\ns: B {()}\n"}}};
  for (const char* path : {"t.mly", "a.mly", "b.mly"})
    EXPECT_THAT(project.findings(path), IsEmpty()) << path;
}

TEST(DuneFile, GivesTheFilesOfEachRun) {
  const auto runs = [](std::string_view text) {
    const auto load = [&](std::string_view path) {
      return std::make_shared<const SourceText>(
          concat(path == "dune" ? "(include ../dune.inc)" : text));
    };
    return files_merged_by_dune(load, "menhir", ".mly");
  };
  using Runs = std::vector<Strings>;
  EXPECT_EQ(
      runs("(library (name x) (modules a b))\n; (menhir (modules c))\n(menhir (modules a b))"),
      (Runs{{"a.mly"}, {"b.mly"}}));
  EXPECT_EQ(runs("(menhir (merge_into p) (flags --table) (modules \"a\" ; b\n c))"),
            (Runs{{"a.mly", "c.mly"}}));
  EXPECT_EQ(runs("(menhir (modules p) (flags %{dep:t.mly} --base p))"), (Runs{{"t.mly", "p.mly"}}));
  EXPECT_EQ(
      runs("(rule (deps x.mly) (action (progn (run %{bin:menhir} a.mly b.mly) (run cat c.mly))))"),
      (Runs{{"a.mly", "b.mly"}}));
  EXPECT_EQ(runs(")) (menhir (modules \"a"), Runs{});
}

}  // namespace
}  // namespace lookahead::test
