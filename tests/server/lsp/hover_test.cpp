#include <gmock/gmock.h>

#include "tests/server/test_client.hpp"
#include "tests/support/samples.hpp"

namespace lookahead::test {
namespace {

constexpr const char* takes_markdown =
    R"({"textDocument": {"hover": {"contentFormat": ["markdown"]}}})";

std::string hover_text(const std::string& name, std::string_view marked,
                       const char* capabilities = "{}") {
  TestClient client({capabilities, R"({"explain": false})"});
  client.open(name, marked);
  Json hover = client.request("textDocument/hover", client.at());
  if (hover.is_null()) return "";
  if (!client.marks().ranges.empty()) {
    EXPECT_EQ(hover["range"], client.over()["range"]) << marked;
  }
  return hover["contents"]["value"];
}

/// The plain-text hover at ‸ covers ⟦…⟧, if that is marked, and has each of `parts`.
void check_hover(const std::string& name, std::string_view marked, const Strings& parts) {
  const std::string text = hover_text(name, marked);
  for (const std::string& part : parts) EXPECT_THAT(text, testing::HasSubstr(part)) << marked;
}

TEST(Hover, OnANonterminalShowsItsRuleSetsAndSentences) {
  EXPECT_EQ(
      hover_text("g.bnf", "S -> ⟦‸List⟧ end\n# Of items.\nList -> Item , List | Item\nItem -> id\n",
                 takes_markdown),
      "```bnf\n# Of items.\nList -> Item , List | Item\n```\n\n**Nullable:** no\n\n"
      "**FIRST:** `{id}`\n\n**FOLLOW:** `{end}`\n\n**Shortest sentence:** `id`\n\n"
      "```text\n  List\n⇒ Item\n⇒ id\n```\n\n**More sentences:**\n\n"
      "- `id , id`\n- `id , id , id`\n- `id , id , id , id , id`");
  check_hover("g.bnf", "S -> ‸A b\nA -> a | ε\n", {"Nullable: yes", "Shortest sentence: ε"});
  check_hover("g.bnf", "S -> a\n‸B -> b B\n", {"no start rule reaches it", "goes on for ever"});
  check_hover("g.y", "%type <n> e\n%%\n‸e: 'x' { $$ = 1; };", {"e: 'x' { $$ = 1; };", "Type: n"});
}

TEST(Hover, CutsLongRulesAndSetsWithACount) {
  std::string grammar = "‸Word -> w0\n";
  for (int word = 1; word < 50; ++word) grammar += concat("  | w", word, "\n");
  check_hover("g.bnf", grammar, {"… 40 more alternatives", "30 more"});
}

TEST(Hover, OnATokenShowsItsPrecedenceAndUses) {
  check_hover("g.y",
              "%token PLUS \"+\" // adds\n%left '<'\n%left PLUS '-'\n%right '^'\n%%\n"
              "e: e ⟦‸\"+\"⟧ e | t;\nt: PLUS 'x';\n",
              {"%token PLUS \"+\" // adds", "Token: PLUS, written \"+\"",
               "Precedence: level 2 of 3, left-associative\n- binds tighter than '<'\n"
               "- binds as tightly as '-'\n- binds looser than '^'",
               "Used: 2 times, in e, t"});
  check_hover("g.y", "%%\ns: ‸error ';';", {"recovers from a syntax error"});
  check_hover("g.y", "%%\ns: ‸missing;", {"Undefined: missing has no rule"});
  check_hover("g.g4", "grammar g;\ns: ‸ID;\nID: [a-z]+;\n", {"ID: [a-z]+;", "Used: once, in s"});
}

TEST(Hover, OnABarOrArrowShowsThePredictSet) {
  check_hover("g.bnf", "S -> A c\nA ⟦‸->⟧ a b | ε\n", {"A → a b", "Predict set: {a}", "- a b"});
  check_hover("g.bnf", "S -> A c\nA -> a b ⟦‸|⟧ ε\n", {"Predict set: {c} (it can be empty"});
  check_hover("g.ebnf", "s ::= 'a'‸* 'b'\n", {"Repeated on: {'a'}", "Left on: {'b'}"});
}

TEST(Hover, OnPrecedenceShowsWhatItSettles) {
  const char* rules = "%%\ne: e '+' e | e '*' e | 'x';\n";
  check_hover("g.y", concat("⟦‸%left '+'⟧\n%left '*'\n", rules),
              {"level 1 of 2, left-associative\n- binds looser than '*'", "Settles: 3 conflicts",
               "`e → e '+' e` ends before '+'", "`e → e '+' e` gives way to '*'"});
  check_hover("g.y", concat("%left '+' '*' ⟦‸'!'⟧\n", rules),
              {"Token: '!'", "Settles: no conflict"});
  check_hover("g.y", "%left '+'\n%right NEG\n%%\ne: e '+' e | '-' e ⟦‸%prec NEG⟧ | 'x';\n",
              {"takes the precedence of NEG", "level 2 of 2", "`e → '-' e` ends before '+'"});
  check_hover(
      "g.lemon",
      "%left PLUS.\n%right NEG.\ns ::= e.\ne ::= e PLUS e.\ne ::= M e. [⟦‸NEG⟧]\ne ::= X.\n",
      {"level 2 of 2", "Settles: 1 conflict"});
  EXPECT_THAT(hover_text("g.y", concat("‸%left '+' '*'\n", rules), takes_markdown),
              testing::HasSubstr("- `e → e '*' e` ends before `'+'` and `'*'`"));
}

TEST(Hover, OnAReferenceNamesItsSymbol) {
  check_hover("g.y", "%token <n> N\n%%\ne: '-' N { f(⟦$‸2⟧); };",
              {"$2 is the value of N, element 2", "Type: n"});
  check_hover("g.y", "%%\ne: 'x' { ‸@$ = 1; };",
              {"@$ is the location of e, which this rule makes"});
  check_hover("g.y", "%%\ne: { $$ = 1; } 'x' { f(‸$1); };", {"the action that is element 1"});
}

TEST(Hover, OnAnExampleShowsItsTree) {
  check_hover("g.bnf", "# lookahead: accept ⟦\"‸a b\"⟧\nS -> A b\nA -> a\n",
              {"accepted", "Leftmost derivation"});
  check_hover("g.bnf", "# lookahead: reject \"‸b\"\nS -> a\n", {"rejected"});
}

TEST(Hover, OnATemplateShowsTheInstance) {
  const std::string head = "%token A B\n%start <unit> s\n%%\n";
  check_hover("g.mly", head + "s: ‸twice(A) B {}\ntwice(x): x x {}\n",
              {"Here: twice(A)", "FIRST: {A}"});
  check_hover("g.mly", head + "s: twice(A) B {}\ntwice(x): ‸x x {}\n", {"Parameter: x"});
}

TEST(Hover, IsNullOnCommentsCodeAndBlanks) {
  for (const char* marked :
       {"%%\ns: 'x'; // ‸s", "%%\ns: 'x' { f(‸s); };", "%%\ns: 'x'  ‸  ;", "‸"}) {
    EXPECT_EQ(hover_text("g.y", marked), "") << marked;
  }
}

TEST(Hover, AnswersEverywhereInEveryDialect) {
  for (const Sample& sample : all_samples()) {
    TestClient client({takes_markdown, R"({"explain": false})"});
    client.open(sample.name, sample.text);
    std::size_t answers = 0;
    for (Offset offset = 0; offset <= sample.text.size(); offset += 7) {
      Json place = client.whole();
      place["position"] = client.range_of({offset, offset})["start"];
      answers += client.request("textDocument/hover", place).is_null() ? 0 : 1;
    }
    EXPECT_GT(answers, 5U) << sample.name;
  }
}

/// What is left of Markdown without its code spans and blocks, which end at an equal run of ticks.
std::string outside_code(std::string_view markdown) {
  std::string rest;
  std::size_t fence = 0;
  while (!markdown.empty()) {
    const std::size_t run = std::min(markdown.find_first_not_of('`'), markdown.size());
    if (run == 0 && fence == 0) rest += markdown[0];
    if (run > 0 && (fence == 0 || fence == run)) fence = run - fence;
    markdown.remove_prefix(std::max<std::size_t>(run, 1));
  }
  return rest;
}

TEST(Hover, KeepsGrammarTextFromBecomingMarkup) {
  for (const std::string token :
       {"\"</script><b>\"", "\"`<b>``` ![x](y) www.b.y\"", "\"\x1b[2J <b>\""}) {
    TestClient client({takes_markdown});
    client.open("g.y",
                concat("‸%left ‸", token,
                       "\n%%\n// lookahead: accept \"‸<b> www.b.y\"\n/*\n```\n<b> */\n‸e‸: e ‸",
                       token, " e { ‸$2; } | 'x';\n"));
    for (std::size_t point = 0; point < client.marks().points.size(); ++point) {
      const std::string text =
          client.request("textDocument/hover", client.at(point))["contents"]["value"];
      EXPECT_THAT(outside_code(text), testing::Not(testing::ContainsRegex("<b|<.script|!\\[|www")))
          << text;
      EXPECT_THAT(text, testing::Not(testing::HasSubstr("\x1b")));
    }
  }
}

}  // namespace
}  // namespace lookahead::test
