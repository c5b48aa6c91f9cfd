#include "tests/analysis/derive/outcome.hpp"
#include "tests/support/system.hpp"

namespace lookahead::test {
namespace {

using testing::HasSubstr;

TEST(Yacc, SaysWhichTreeTheGeneratedParserBuilds) {
  const auto snapshot = snapshot_of("%token IF ELSE\n%%\ns: IF s | IF s ELSE s | 'x';\n", "g.y");
  EXPECT_EQ(outcome_of(snapshot, "IF IF x ELSE x"),
            "s(IF s(IF s(x) ELSE s(x))) or s(IF s(IF s(x)) ELSE s(x))");
  EXPECT_THAT(notes_of(snapshot, "IF IF x ELSE x"),
              HasSubstr("at 1:9 it shifts 'ELSE' rather than reduce by s → IF s"));
}

TEST(Yacc, SaysWhenTheGeneratedParserRejectsASentence) {
  const auto snapshot = snapshot_of("%%\ns: a 'c' 'd' | b 'c' 'e';\na: 'x';\nb: 'x';\n", "g.y");
  EXPECT_EQ(outcome_of(snapshot, "x c e"), "s(b(x) c e)");
  EXPECT_THAT(notes_of(snapshot, "x c e"), HasSubstr("generated parser would reject it"));
  EXPECT_EQ(notes_of(snapshot, "x c d"), "");
}

TEST(Yacc, RefusesAChainOfNonAssociativeOperators) {
  const auto snapshot = snapshot_of("%nonassoc '<'\n%%\ne: e '<' e | 'n';\n", "g.y");
  EXPECT_EQ(outcome_of(snapshot, "n<n<n"), "3: unexpected '<'; expected the end of the input");
  EXPECT_THAT(notes_of(snapshot, "n<n<n"), HasSubstr("they are not associative"));
}

TEST(Yacc, ParsesASelectWithJoins) {
  SKIP_WITHOUT_CORPUS();
  const auto snapshot = snapshot_of(read_file(corpus_path("yacc/postgres.y")), "postgres.y");
  const std::string select = "SELECT IDENT . IDENT , * FROM IDENT JOIN IDENT ";
  EXPECT_THAT(
      outcome_of(snapshot, select + "ON IDENT = ICONST LEFT JOIN IDENT USING '(' IDENT ')'"),
      HasSubstr("joined_table(table_ref(joined_table("));
  EXPECT_THAT(outcome_of(snapshot, select),
              HasSubstr("ends too soon; expected any unreserved_keyword"));
}

TEST(Errors, SayHowToGiveATokenItsText) {
  const auto snapshot = snapshot_of("S -> let name = name\n");
  EXPECT_EQ(outcome_of(snapshot, "let x = y"), "4: no token matches 'x'; expected 'name'");
  EXPECT_THAT(notes_of(snapshot, "let x = y"), HasSubstr("lookahead: token name /"));
  EXPECT_THAT(outcome_of(snapshot, "let nmae"), HasSubstr("did you mean 'name'?"));
}

constexpr const char* antlr_operators = R"(grammar G;
e : e '!' | <assoc=right> e '^' e | '-' e | e ('*' | '/') e | e '+' e | '(' e ')' | N ;
N : [0-9]+ ;
WS : [ \n]+ -> skip ;
)";

TEST(Antlr, BindsEarlierAlternativesMoreTightly) {
  const auto snapshot = snapshot_of(antlr_operators, "G.g4");
  EXPECT_EQ(outcome_of(snapshot, "1+2*3"), "e(e(1) + e(e(2) * e(3)))");
  EXPECT_EQ(outcome_of(snapshot, "1*2/3+4"), "e(e(e(e(1) * e(2)) / e(3)) + e(4))");
  EXPECT_EQ(outcome_of(snapshot, "1^2^3!"), "e(e(1) ^ e(e(2) ^ e(e(3) !)))");
  EXPECT_EQ(outcome_of(snapshot, "-1^2*3"), "e(e(- e(e(1) ^ e(2))) * e(3))");
  EXPECT_EQ(outcome_of(snapshot, "(1+2)*-3"), "e(e(( e(e(1) + e(2)) )) * e(- e(3)))");
}

TEST(Antlr, FollowsModesAndCommands) {
  const auto snapshot = snapshot_of(
      "parser grammar P;\noptions { tokenVocab = L; }\n"
      "s : (TEXT | OPEN NAME STRING? CLOSE)* EOF ;\n",
      "P.g4", {}, {{"L.g4", R"(lexer grammar L;
COMMENT : '<!' .*? '>' -> channel(HIDDEN) ;
OPEN : '<' -> pushMode(TAG) ;
TEXT : ~'<'+ ;
mode TAG;
CLOSE : '>' -> popMode ;
NAME : LETTER+ ;
BLANK : ' ' -> skip ;
QUOTE : '"' -> more, pushMode(QUOTED) ;
fragment LETTER : [\p{L}] ;
mode QUOTED;
STRING : '"' -> popMode ;
ANY : . -> more ;
)"}});
  EXPECT_EQ(outcome_of(snapshot, "a b<é \"> x\"><!c>d>"), "s(a b < é \"> x\" > d> EOF)");
  EXPECT_EQ(outcome_of(snapshot, "<a \"x"),
            "3: the input ends inside a token; expected 'STRING' or 'CLOSE'");
}

TEST(Abnf, CountsEveryCharacter) {
  const auto snapshot = snapshot_of("line = \"get\" SP 1*3DIGIT [\".\" 1*ALPHA]\n", "g.abnf");
  EXPECT_TRUE(is_accepted(snapshot, "GeT 12.ab"));
  for (const char* input : {"get  12", "get 1234", "get12", "get 1 ", "get 1."}) {
    EXPECT_FALSE(is_accepted(snapshot, input)) << input;
  }
}

TEST(Ebnf, ChecksExceptionsAgainstTheText) {
  const auto snapshot = snapshot_of(R"(s ::= name (#x20 word)? data?
name ::= letters - keyword
letters ::= [a-z]+
keyword ::= 'if' | 'else'
word ::= [A-Z]+ - 'NO'
data ::= ':' ([^:]* - ([^:]* ']]' [^:]*))
)",
                                    "g.ebnf");
  for (const char* input : {"iffy", "i", "a NOT", "a:x] ]"}) {
    EXPECT_TRUE(is_accepted(snapshot, input)) << input;
    EXPECT_EQ(notes_of(snapshot, input), "");
  }
  for (const char* input : {"if", "else A", "a NO", "a:x]]y"}) {
    EXPECT_FALSE(is_accepted(snapshot, input)) << input;
  }
  EXPECT_THAT(notes_of(snapshot, "ab", {.method = ParseMethod::Backtracking}),
              HasSubstr("letters - keyword is not checked by this method"));
}

}  // namespace
}  // namespace lookahead::test
