#include <random>

#include "analysis/run/parse_input.hpp"
#include "tests/analysis/lexical/tokens.hpp"

namespace lookahead::test {
namespace {

SnapshotPtr scanned_by(const std::string& flex,
                       std::string_view rules = "s: ID NUM STR IF NL IN OUT ';';") {
  return snapshot_of(concat("%token ID NUM STR IF NL IN OUT\n%%\n", rules, "\n"), "g.y", {},
                     {{"g.l", flex}});
}

/// With rules for names, numbers and blanks after `rules`.
std::string tokens_by(std::string_view head, std::string_view rules, std::string_view input,
                      std::string_view functions = "") {
  return tokens_of(
      scanned_by(concat(head, "\n%%\n", rules,
                        "\n[a-z]+ return ID;\n[0-9]+ return NUM;\n[ \\n] ;\n%%\n", functions)),
      input);
}

TEST(FlexActions, ReadCommentsWithInput) {
  EXPECT_EQ(tokens_by("", R"("/*" { skip(); })", "1 /* two */ 3",
                      "void skip(void) { int p = 0, c;\n"
                      "  while ((c = input()) > 0 && !(p == '*' && c == '/')) p = c; }"),
            "NUM:1 NUM:3");
  EXPECT_EQ(tokens_by("", R"("/*" comment();)", "a /* * / **/ b /* open", R"(comment()
{
  char c, after;
again:
  while ((c = input()) != '*' && c != 0) putchar(c);
  if ((after = input()) != '/' && c != 0) { unput(after); goto again; }
})"),
            "ID:a ID:b");
  const char* nested = R"("{" { int depth = 1;
  for (int c; depth > 0;)
    switch (c = input()) {
      case '{': ++depth; break;
      case '}': depth -= 1; break;
      case 0: case EOF: yyerror("open comment"); yyterminate();
      default: continue;
    } })";
  EXPECT_EQ(tokens_by("", nested, "a { b { c } d } e"), "ID:a ID:e");
  EXPECT_EQ(tokens_by("", nested, "a { b"),
            "ID:a ! the scanner's rule \"{\" gives no token for '{ b'");
}

TEST(FlexActions, ReadAStringWithInput) {
  EXPECT_EQ(
      tokens_by(
          "",
          R"(\" { int c; do { c = input(); if (c == '\\') input(); } while (c != '"'); return STR; })",
          R"(a "b \" c" d)"),
      R"(ID:a STR:"b \" c" ID:d)");
}

TEST(FlexActions, GiveTextBack) {
  EXPECT_EQ(tokens_by("%x LINE",
                      "<LINE>.+ { remember(yytext); BEGIN(INITIAL); yyless(0); }\n\\n BEGIN(LINE);",
                      "1\nend"),
            "NUM:1 ID:end");
  EXPECT_EQ(tokens_by("", "^.* { keep(yytext); yyless(0); }", "a 1\nb"), "ID:a NUM:1 ID:b");
  EXPECT_EQ(tokens_by("", "[0-9]+[a-z] { yyless(yyleng - 1); return STR; }", "12ab"),
            "STR:12 ID:ab");
  EXPECT_EQ(tokens_by("", "^.+$ { keep(yytext); REJECT; }\nif.. REJECT;", "ifs 1\n"),
            "ID:ifs NUM:1");
  EXPECT_EQ(tokens_by("", "\"!\" unput(';');\n\";\" return *yytext;", "a!b"), "ID:a ';':! ID:b");
  EXPECT_EQ(
      tokens_by(
          "",
          R"(\"[^"]*\" { if (yytext[yyleng-2] == '\\') { yyless(yyleng-1); yymore(); } else return STR; })",
          R"("a\"b" c)"),
      R"(STR:"a\"b" ID:c)");
}

TEST(FlexActions, ChangeTheStartConditionOnlyIfTheConditionHolds) {
  EXPECT_EQ(tokens_by("%{\nstatic int depth, outer;\n%}\n%x C",
                      R"x(<*>"(*" { if (!depth++) outer = YY_START; BEGIN C; }
<C>"*)" if (--depth == 0) BEGIN(outer);)x",
                      "a (* b (* c *) d *) e"),
            "ID:a ID:e");
  EXPECT_EQ(tokens_by("%option stack\n%x COPY", R"(<COPY>.* { yy_pop_state(); yyless(0); }
<COPY><<EOF>> yy_pop_state();
<*>\n { if (YYSTATE == COPY) keep(""); else yy_push_state(COPY); })",
                      "a\n\n\nb\n"),
            "ID:a ID:b");
}

TEST(FlexActions, KeepADeepStackOfStartConditions) {
  const std::string input = concat(std::string(100, '('), std::string(99, ')'), "a)b");
  EXPECT_EQ(tokens_by("%x C", "<*>\"(\" yy_push_state(C);\n<C>\")\" yy_pop_state();", input),
            "ID:b");
}

TEST(FlexActions, CountFromZeroWithACounterOfAnotherFile) {
  EXPECT_EQ(
      tokens_by(
          "", "\"(\" yyextra->open++;\n\")\" --yyextra->open;\n\\n if (!yyextra->open) return NL;",
          "(a\nb)\n"),
      "ID:a ID:b NL:\n");
}

TEST(FlexActions, FollowAStackOfIndents) {
  const char* rules = R"(%{
  if (pending > 0) { pending--; return OUT; }
%}
\n" "* { if (yyleng - 1 > (levels.empty() ? 0 : levels.top())) { levels.push(yyleng - 1); return IN; }
         while (!levels.empty() && levels.top() >= yyleng) { levels.pop(); pending++; }
         return NL; }
<<EOF>> { if (levels.empty()) yyterminate(); levels.pop(); return OUT; })";
  EXPECT_EQ(
      tokens_by("%{\nstd::stack<int> levels;\nint pending = 0;\n%}", rules,
                "a\n b\n  c\nd\n e\n  f"),
      "ID:a IN:\n  ID:b IN:\n   ID:c NL:\n OUT: OUT: ID:d IN:\n  ID:e IN:\n   ID:f OUT: OUT:");
}

TEST(FlexActions, FindKeywordsInCode) {
  EXPECT_EQ(tokens_by("%{\n#define WORD(w, t) if (!strcmp(yytext, #w)) return t\n%}",
                      "[a-z]+ { WORD(when, IF); WORD(line, NL); return ID; }", "when line lines"),
            "IF:when NL:line ID:lines");
  EXPECT_EQ(tokens_by("", "[A-Za-z]+ return look_up(yytext);", "When x", R"(
static const char* words[] = {"line", "when", NULL};
static const int codes[] = {NL, IF};
int look_up(const char* s) {
  for (int i = 0; words[i]; ++i) if (strcasecmp(s, words[i]) == 0) return codes[i];
  return ID;
})"),
            "IF:When ID:x");
  EXPECT_EQ(tokens_by("%{\nstruct word table[] = {{\"when\", IF}};\n%}",
                      "[a-z]+ { struct word* w = find(yytext); if (w) return w->code; return ID; }",
                      "when whenever"),
            "IF:when ID:whenever");
}

TEST(FlexActions, DoNotTrustWhatTheParserMaySet) {
  for (const char* head :
       {"int in_type = 0;", "static int in_type;\nvoid enter() { in_type = 1; }"}) {
    const auto snapshot = scanned_by(
        concat("%{\n", head, "\n%}\n%%\n[a-z]+ return in_type ? STR : ID;\n"), "s: STR ID;");
    EXPECT_TRUE(parse_input(*snapshot, "a b").accepted()) << head;
  }
  const auto fixed = scanned_by(
      "%{\nstatic int in_type;\n%}\n%%\n[a-z]+ return in_type ? STR : ID;\n", "s: STR ID;");
  EXPECT_FALSE(parse_input(*fixed, "a b").accepted());
}

TEST(FlexActions, StartWithTheTokenThatChoosesTheParser) {
  const auto snapshot = scanned_by(
      "%%\n%{\nif (first) { int t = first; first = 0; return t; }\n%}\n[a-z]+ return ID;\n[0-9] "
      "return NUM;\n",
      "s: IN ID | OUT NUM;");
  for (const char* input : {"a", "1", "OUT 1"})
    EXPECT_TRUE(parse_input(*snapshot, input).accepted()) << input;
  EXPECT_FALSE(parse_input(*snapshot, "IN 1").accepted());
}

TEST(FlexPatterns, MaySpellOutBytes) {
  EXPECT_EQ(
      tokens_by("",
                "\\xe2\\x82\\xac return STR;\n[\\xc2-\\xdf][\\x80-\\xbf] return IF;\n. return NL;",
                "€é→"),
      "STR:€ IF:é NL:→");
  EXPECT_EQ(tokens_by("U [\\x80-\\xbf]",
                      "([a-z]|[\\xc2-\\xdf]{U}|[\\xe0-\\xef]{U}{U})+ return STR;", "añ中b 1"),
            "STR:añ中b NUM:1");
}

TEST(FlexPatterns, MayMixBytesWithCharacters) {
  EXPECT_EQ(
      tokens_by("", R"("‘"([^\xe2]|\xe2[^\x80]|\xe2\x80[^\x99])+"’" return STR;)", "‘甲→’a‘b’"),
      "STR:‘甲→’ ID:a STR:‘b’");
  EXPECT_EQ(tokens_by("", "=[^›]* return STR;\n› return NL;", "a=é›b"), "ID:a STR:=é NL:› ID:b");
}

TEST(FlexActions, GuessATokenThatOtherCodeReturns) {
  EXPECT_EQ(tokens_by("", "if RETURN_TOKEN(IF);\nx { id = STR; node = make(id); return node->id; }",
                      "if x"),
            "IF:if STR:x");
  EXPECT_EQ(tokens_by("", "x|y { node = make(kind(*yytext)); return node->id; }", "x y",
                      "int kind(int c) { return c == 'x' ? IN : OUT; }"),
            "IN:x OUT:y");
}

TEST(FlexPatterns, MayBeIndentedOrTouchTheirName) {
  EXPECT_EQ(tokens_by("dots[.]{2}", "x return NL;\n  {dots} return STR;", "x.."), "NL:x STR:..");
}

TEST(FlexActions, EndlessCodeIsGivenUp) {
  EXPECT_EQ(tokens_by("", "x { for (;;) n++; return STR; }", "x a"), "STR:x ID:a");
  EXPECT_EQ(tokens_by("", "x return f();", "x", "int f() { f(); return STR; }"), "STR:x");
  EXPECT_EQ(tokens_by("", "\"?\" yyless(0);", "a ?"), "ID:a ! no token matches '?'");
  EXPECT_EQ(tokens_by("", concat("x { ", std::string(5000, '('), "; return STR; }"), "x"), "STR:x");
  std::string macros = "%{\n#define M0 x\n";
  for (int level = 1; level < 15; ++level) {
    const std::string inner = concat(" M", level - 1);
    macros += concat("#define M", level, inner, inner, inner, inner, inner, "\n");
  }
  EXPECT_THROW(tokens_by(macros + "%}", "x { f(M14); }", "x"), LimitExceeded);
}

TEST(FlexActions, AnyCodeLeavesTheTokensInOrder) {
  const auto words = split(
      "if else while do for switch case default goto return break BEGIN REJECT input() unput( "
      "yyless( yymore() yytext yyleng yy_push_state( yy_pop_state() n m f( ID NUM C 0 1 'a' \"s\" "
      "( ) ) ) { } [ ] ; ; ; ; , : ? = == ++ -- - * & ! < > . :: int static #define strcmp( push(",
      ' ');
  std::mt19937 random(1);
  const auto code = [&] {
    std::string text;
    for (auto count = random() % 14; count > 0; --count)
      text += concat(words[random() % words.size()], " ");
    return text;
  };
  const std::string input = "ab é1 x\ny";
  for (int round = 0; round < 400; ++round) {
    const std::string flex =
        concat("%{\n", code(), "\n%}\n%x C\n%%\n%{\n", code(), "\n%}\n<*>[a-z] %{ ", code(),
               "%}\n<*>.|\\n %{ ", code(), "; return ID; %}\n<<EOF>> %{ ", code(),
               "%}\n%%\nint f(int n) { ", code(), "}\n");
    const auto snapshot = scanned_by(flex);
    Offset end = 0;
    for (const InputToken& each :
         Scanner(lexicon_of(*snapshot), snapshot->source_map().names()).scan(input).tokens) {
      ASSERT_TRUE(end <= each.span.begin && each.span.begin <= each.span.end) << flex;
      end = each.span.end;
    }
    ASSERT_LE(end, input.size()) << flex;
  }
}

}  // namespace
}  // namespace lookahead::test
