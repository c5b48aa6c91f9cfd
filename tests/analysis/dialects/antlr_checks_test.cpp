#include <gmock/gmock.h>

#include <fstream>

#include "analysis/dialects/antlr4/reader.hpp"
#include "analysis/run/parse_input.hpp"
#include "tests/support/reading.hpp"

namespace lookahead::test {
namespace {

/// The file is on the disk, so its name counts.
SnapshotPtr saved_grammar(const std::string& text, const std::string& name = "G.g4") {
  return snapshot_of(text, name, {}, {{name, text}});
}

std::string gravest_of(const Snapshot& snapshot) {
  Severity gravest = Severity::Information;
  for (const Finding& finding : check(snapshot)) gravest = std::min(gravest, finding.severity);
  return gravest == Severity::Information ? "clean" : concat(severity_name(gravest));
}

/// The text after the first correction, which must leave nothing to report.
std::string corrected_grammar(const std::string& text) {
  for (const Finding& finding : check(*saved_grammar(text))) {
    if (finding.corrections.empty()) continue;
    std::string after = apply_edits(text, finding.corrections[0].edits);
    EXPECT_EQ(gravest_of(*saved_grammar(after)), "clean") << after;
    return after;
  }
  return "no correction";
}

TEST(AntlrChecks, GiveTheVerdictsOfAntlr) {
  std::ifstream verdicts("tests/generators/antlr/verdicts.txt");
  std::size_t count = 0;
  for (std::string line; std::getline(verdicts, line);) {
    if (line.starts_with('#')) continue;
    std::string text = line.substr(line.find(' ') + 1) + "\n";
    for (std::size_t at; (at = text.find("⏎")) != text.npos;) text.replace(at, 3, "\n");
    EXPECT_EQ(gravest_of(*saved_grammar(text)), line.substr(0, line.find(' '))) << text;
    ++count;
  }
  EXPECT_GT(count, 700U);
}

TEST(AntlrChecks, NameTheCauseAtItsPlace) {
  const auto refuses = [](std::string_view rules, std::string_view words) {
    check_error("G.g4", concat("grammar G;\n", rules, "\n"), words);
  };
  refuses("s: ⟦t⟧;\nt[int x]: 'a';", "'t' has parameters, so it needs arguments");
  refuses("s: A {⟦$B⟧.text;};\nA:'a';B:'b';", "'$B' names nothing that this action can see");
  refuses("s: A;\nA:'⟦\\q⟧';", "no escape \\q");
  refuses("channels{⟦C⟧}\ns: A;\nA:'a';", "only a lexer grammar can have channels");
  refuses("s: A;\nA:'a';\nW:' ' -> ⟦channel⟧;", "'channel' needs an argument");
  refuses("s: ⟦(A|EOF)*⟧;\nA:'a';", "can start with EOF");
  refuses("s: A # one | t # two;\nt: B # ⟦one⟧ | A # three;\nA:'a';B:'b';",
          "belongs to the rule 's'");
  refuses("s: x=A ⟦x⟧=t;\nt: A;\nA:'a';", "holds one 't' here, but one token before");
  refuses("s: ⟦t⟧=A t;\nt: A;\nA:'a';", "the label 't' has the name of a rule");
  refuses("s: A;\nA:⟦('a'?)*⟧ 'b';", "can be empty");
  refuses("s: A;\nA:'a';\nmode ⟦M⟧;\nB:'b';", "only a lexer grammar can have modes");
  refuses("s: A;\nA:~⟦'ab'⟧;", "'~' takes one character");
  refuses("s: EOF;\n⟦EOF⟧:'a';", "'EOF' cannot name a rule");
  refuses("s: A # one | ⟦B⟧ ;\nA:'a';B:'b';", "has no label");
  refuses("s: A;\nA:'a';\nW:' ' -> ⟦skipp⟧;", "did you mean 'skip'?");
  refuses("s: A;\nA:'a' -> pushMode(⟦NOPE⟧);", "there is no mode 'NOPE'");
  refuses("s: 'a' { f(⟦'⟧); }\n | 'b' { g(); };", "is not closed");
}

TEST(AntlrChecks, CorrectWhatIsObvious) {
  const auto corrects = [](std::string_view before, std::string_view after) {
    const std::string_view header = is_upper(before[0]) ? "lexer grammar G; " : "grammar G; ";
    EXPECT_EQ(corrected_grammar(concat(header, before)), concat(header, after));
  };
  corrects("A: 'a' -> skipp;", "A: 'a' -> skip;");
  corrects("A: 'a' -> channel;", "A: 'a' -> channel(HIDDEN);");
  corrects("A: 'a' -> channel(HIDEN);", "A: 'a' -> channel(HIDDEN);");
  corrects("A: 'a' -> skip(1);", "A: 'a' -> skip;");
  corrects("A: 'a' -> skip, skip;", "A: 'a' -> skip;");
  corrects("A: 'a' -> skip -> popMode;", "A: 'a' -> skip , popMode;");
  corrects("A: 'a' | 'bc' -> skip;", "A: ('a' | 'bc') -> skip;");
  corrects("A: x='a';", "A: 'a';");
  corrects("A:\u00A0\u00A0'\u00A0'\u3000'b';", "A:  '\u00A0' 'b';");
  corrects(R"(A: '\"';)", R"(A: '"';)");
  corrects("A: ~'😀';", "A: ~'\\u{1f600}';");
  corrects("A: 'a' .* 'b';", "A: 'a' .*? 'b';");
  corrects("tokens { A, } s: A;", "tokens { A } s: A;");
  corrects("options { superclass = B; } s: 'a';", "options { superClass = B; } s: 'a';");
  corrects("s: t[1]; t: 'a';", "s: t; t: 'a';");
  corrects("s: t { $t }; t: 'a';", "s: t { $t.ctx }; t: 'a';");
  corrects("s: x='a' { $x.lines };", "s: x='a' { $x.line };");
  corrects("s: 'a' { \"$HOME\" };", "s: 'a' { \"\\$HOME\" };");
  EXPECT_EQ(corrected_grammar("grammar G; A: 'a';"), "lexer grammar G; A: 'a';");
  EXPECT_EQ(corrected_grammar("s: 'a';\n"), "grammar G;\ns: 'a';\n");
}

TEST(AntlrChecks, OnlyASavedFileMustHaveTheNameOfItsGrammar) {
  const std::string text = "grammar Other;\ns:'a';\n";
  EXPECT_EQ(errors_of(*saved_grammar(text, "FileName.g4")), Strings{"bad-declaration: Other"});
  EXPECT_EQ(corrected_grammar(text), "grammar G;\ns:'a';\n");
  EXPECT_EQ(errors_of(*saved_grammar(text, "notes.txt")), Strings{});
  EXPECT_EQ(errors_of(*snapshot_of(text, "Untitled-1.g4")), Strings{});
  EXPECT_EQ(errors_of(*snapshot_of(text, "-")), Strings{});
}

TEST(AntlrChecks, TrustWhatOtherFilesMayDefine) {
  const std::string text = "lexer grammar G;\nimport L;\nA: 'a' -> channel(C), pushMode(M);\n";
  EXPECT_EQ(errors_of(*snapshot_of(text, "G.g4")), Strings{});
  const auto with_import = [&](const char* mode) {
    const std::string other =
        concat("lexer grammar L; channels {C} B: 'b'; mode ", mode, "; D: 'd';");
    return errors_of(*snapshot_of(text, "G.g4", {}, {{"L.g4", other}}));
  };
  EXPECT_EQ(with_import("M"), Strings{});
  EXPECT_EQ(with_import("N"), Strings{"bad-declaration: M"});
}

TEST(AntlrChecks, ARuleHasItsOwnCaseSensitivity) {
  const std::string text =
      "grammar G;\noptions{caseInsensitive=true;}\ns: 'if' Low EOF;\n"
      "Low options{caseInsensitive=false;}: 'k';\nW:' '->skip;\n";
  const SnapshotPtr snapshot = saved_grammar(text);
  EXPECT_TRUE(parse_input(*snapshot, "IF k").accepted());
  EXPECT_FALSE(parse_input(*snapshot, "if K").accepted());

  const Document imported = antlr4::read_imported(
      SourceText("lexer grammar L; A: 'a'; B options {caseInsensitive=false;}: 'b';"), true, {});
  EXPECT_TRUE(imported.rules[0].body.children[0].children[0].name.ignore_case);
  EXPECT_FALSE(imported.rules[1].body.children[0].children[0].name.ignore_case);
}

}  // namespace
}  // namespace lookahead::test
