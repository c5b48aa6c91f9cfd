#include "tests/analysis/files/project.hpp"

namespace lookahead::test {
namespace {

Project saved_as(Charset charset, std::string_view text, const std::string& name = "g.bnf") {
  return {{{name, encode(text, {charset}).value()}}};
}

bool r_is_nullable(const Snapshot& snapshot) {
  return snapshot.sets().nullable[symbol_named(snapshot.grammar(), "R")];
}

TEST(EncodingProblems, AGuessThatMattersIsStated) {
  for (const Charset charset :
       {Charset::Gbk, Charset::ShiftJis, Charset::EucKr, Charset::Big5, Charset::Windows1253}) {
    const Project project = saved_as(charset, "E -> id R\nR -> + id R | ε\n");
    EXPECT_TRUE(r_is_nullable(*project.open("g.bnf")));
    EXPECT_THAT(project.findings("g.bnf"), ElementsAre("notation-guess: ε"));
    EXPECT_THAT(project.messages("g.bnf"), ElementsAre(HasSubstr(concat(charset_title(charset)))));
  }
}

TEST(EncodingProblems, CommentsAndCodeMayHoldAnything) {
  const char* text = "%{ // 電卓\n%}\n%%\n/* 式の表 */ e: 'n' { puts(\"表示する\"); } // 表\n;\n";
  EXPECT_THAT(saved_as(Charset::ShiftJis, text, "g.y").findings("g.y"), IsEmpty());
}

TEST(EncodingProblems, ABackslashInsideACharacterIsReportedWhereBisonTripsOnIt) {
  const auto messages = [](std::string_view action) {
    const std::string text = concat("/* 電卓の文法 */\n%%\ne: 'n' { ", action, "\n};\n");
    return saved_as(Charset::ShiftJis, text, "g.y").messages("g.y");
  };
  EXPECT_THAT(messages("puts(\"表\");"), ElementsAre(HasSubstr("the string does not end here")));
  EXPECT_THAT(messages("f(); // 表"), ElementsAre(HasSubstr("takes in the next line")));
  EXPECT_THAT(messages("/* \"表\" */"), IsEmpty());
}

TEST(EncodingProblems, ASettingOverridesTheGuess) {
  const Project cyrillic = saved_as(Charset::Windows1251, "R -> a R | е\n");
  EXPECT_TRUE(r_is_nullable(*cyrillic.open("g.bnf")));
  const SnapshotPtr set = cyrillic.open("g.bnf", settings_of("encoding=cp1251"));
  EXPECT_EQ(set->source().text(), "R -> a R | е\n");
  EXPECT_THAT(findings_of(*set), testing::Not(testing::Contains("notation-guess: е")));

  const std::string text = "# lookahead: encoding=euc-jp\nR -> 日本 R | ε\n";
  EXPECT_EQ(saved_as(Charset::EucJp, text).open("g.bnf")->source().text(), text);
}

TEST(EncodingProblems, BytesThatASettingCannotReadAreReported) {
  EXPECT_THAT(
      saved_as(Charset::Gbk, "R -> a R | ε\n").messages("g.bnf", settings_of("encoding=utf-8")),
      testing::Contains(HasSubstr("read as UTF-8, in which the byte 0xA6")));
}

TEST(EncodingProblems, TextThatAnEditorDecodedWronglyIsReported) {
  const auto messages = [](std::string_view text, const char* path = "g.bnf") {
    Strings all;
    const SnapshotPtr snapshot = snapshot_of(text, path);
    for (const Problem& problem : snapshot->problems()) all.push_back(problem.message);
    return all;
  };
  using testing::Contains;
  EXPECT_THAT(messages("R -> a R | \uFFFD\uFFFD\n"), Contains(HasSubstr("could not decode")));
  EXPECT_THAT(messages("R -> a R | ¦Å\n"), Contains(HasSubstr("reopen the file as GBK")));
  EXPECT_THAT(messages("R â†’ a R | b\n"), Contains(HasSubstr("reopen the file as UTF-8")));
  EXPECT_THAT(messages("# \uFFFD\uFFFD\nR -> a R | b\n"), IsEmpty());
  EXPECT_THAT(messages("lexer grammar L; A: [\uFDF0-\uFFFD] | '\uFFFD';", "L.g4"), IsEmpty());
}

}  // namespace
}  // namespace lookahead::test
