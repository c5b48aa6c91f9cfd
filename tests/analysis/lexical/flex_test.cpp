#include "analysis/run/parse_input.hpp"
#include "tests/analysis/lexical/tokens.hpp"

namespace lookahead::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

SnapshotPtr with_scanner(const std::string& flex,
                         std::string_view rules = "s: IF ID NUM STR '+';") {
  return snapshot_of(concat("%token IF ID NUM STR\n%%\n", rules, "\n"), "g.y", {}, {{"g.l", flex}});
}

Strings doubts_of(const SnapshotPtr& snapshot) {
  Strings lines;
  const Lexicon& lexicon = lexicon_of(*snapshot);
  for (const LexiconNote& note : lexicon.notes) lines.push_back(note_text(lexicon, note));
  return lines;
}

TEST(Flex, ReadsDefinitionsRulesAndStartConditions) {
  const auto snapshot = with_scanner(R"(%option noyywrap case-insensitive
%{
#define GIVE(t) do { count(); return t; } while (0)
%}
%x STRING COMMENT
D  [0-9]
%%
if        GIVE(IF);
[a-z]+    { /* return NUM; */ name = "}"; return ID; }
{D}+/".." |
{D}+("."{D}*)?  return NUM;
"+"|".."  return yytext[0];
^#.*      ;
\"        BEGIN(STRING);
"/*"      BEGIN COMMENT;
<STRING>{
  \"      { BEGIN(INITIAL); return STR; }
  \\.|.   append();
  <<EOF>> { yyerror("open string"); yyterminate(); }
}
<COMMENT>"*/"  BEGIN(0);
<COMMENT>.|\n
.         yyerror("stray");
%%
)",
                                     "s: IF ID NUM STR '+' '.';");
  EXPECT_EQ(tokens_of(snapshot, "#x\nIf ifs /* + */ 1.5+\"a\\\" b\" 1..2"),
            "IF:If ID:ifs NUM:1.5 '+':+ STR:\"a\\\" b\" NUM:1 '.':.. NUM:2");
  EXPECT_EQ(tokens_of(snapshot, "a #"), "ID:a ! the scanner's rule . gives no token for '#'");
  EXPECT_EQ(tokens_of(snapshot, "a \"b"), "ID:a ! the input ends in the start condition STRING");
  EXPECT_THAT(doubts_of(snapshot), ElementsAre());
}

TEST(Flex, SaysWhatItDoesNotUnderstand) {
  EXPECT_THAT(
      doubts_of(with_scanner("%%\na return lookup();\nb { yyless(0); return ID; }\n{X} return ID;\n"
                             "c return f() ? STR : NUM;\n")),
      ElementsAre("g.l:2: the action of a returns something that is not a token's name",
                  "g.l:4: the pattern {X} is not understood: {X} is not defined",
                  HasSubstr("g.l:5: the action of c can also return 'STR'")));
}

TEST(Flex, LetsTheGrammarChooseAmongTheTokensOfAnAction) {
  const auto snapshot = with_scanner(
      "%%\n[a-z]+ return kind();\n%%\nint kind() {\n  int k = 0;\n  if (is_type()) k = STR;\n"
      "  else k = ID;\n  return k;\n}\n",
      "s: STR ID;");
  const ParseOutcome trial = parse_input(*snapshot, "size n");
  EXPECT_TRUE(trial.accepted());
  EXPECT_THAT(trial.notes, ElementsAre(HasSubstr("for 'size', and 'STR' is taken")));
  EXPECT_EQ(parse_input(*snapshot, "size n more").error->span.begin, 7U);
}

TEST(Flex, TakesTheKeywordsOfALookUpByTheirNames) {
  const auto snapshot =
      with_scanner("%%\n[a-z]+ { int n = find(yytext); if (n) return table[n]; return ID; }\n");
  EXPECT_EQ(tokens_of(snapshot, "if iffy"), "IF:if ID:iffy");
}

TEST(Flex, GivesTheTokenOfItsEndRule) {
  EXPECT_EQ(tokens_of(with_scanner("%%\n[a-z]+ return ID;\n<<EOF>> return STR;\n"), "a"),
            "ID:a STR:");
}

TEST(Flex, ReportsAShadowedRuleAtItsToken) {
  EXPECT_THAT(findings_of(*with_scanner("%%\n[a-z]+ return ID;\nif return IF;\n")),
              ElementsAre("shadowed-token: IF"));
}

TEST(Flex, IsFoundByNameOrSetting) {
  const auto found = [](const char* grammar, const char* scanner, const char* token = "ID",
                        const Settings& flags = {}) {
    const auto snapshot = snapshot_of("%token ID\n%%\ns: ID;\n", grammar, flags,
                                      {{scanner, concat("%%\nx return ", token, ";\n")}});
    return lexicon_of(*snapshot).flex_path == scanner;
  };
  EXPECT_TRUE(found("src/calc.yy", "calc.ll"));
  EXPECT_TRUE(found("gram.y", "scan.l"));
  EXPECT_TRUE(found("sql_parser.y", "sql_lexer.l"));
  EXPECT_FALSE(found("gram.y", "scan.l", "OF_ANOTHER_GRAMMAR"));
  EXPECT_FALSE(found("gram.y", "words.l"));
  EXPECT_TRUE(found("gram.y", "../words.l", "ID", settings_of("lexer=../words.l")));
  EXPECT_THAT(findings_of(*snapshot_of("// lookahead: lexer=no.l\n%%\ns: 'x';\n", "g.y")),
              ElementsAre("bad-setting: lexer=no.l"));
}

}  // namespace
}  // namespace lookahead::test
