#include <algorithm>

#include "tests/server/navigation/navigation_fixture.hpp"

namespace lookahead::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::IsSupersetOf;
using testing::Not;

/// In the order of their sort texts. Each must replace the ⟦range⟧, or with none, nothing.
Strings offered_by(TestClient& client, const Json& context = Json()) {
  Json params = client.at();
  params["context"] = context;
  const Offset point = client.marks().points.at(0);
  const Span replaced =
      client.marks().ranges.empty() ? Span{point, point} : client.marks().ranges[0];
  const Json list = client.request("textDocument/completion", params);
  Strings labels;
  for (const Json& item : list["items"]) {
    EXPECT_EQ(item["textEdit"]["range"], client.range_of(replaced)) << client.text();
    labels.push_back(item["sortText"]);
  }
  std::sort(labels.begin(), labels.end());
  for (std::string& label : labels) label.erase(0, 1);
  return labels;
}

Strings offered(const std::string& name, std::string_view marked, const Json& context = Json()) {
  TestClient client;
  client.open(name, marked);
  return offered_by(client, context);
}

TEST(Completion, SymbolsButNotTheWordBeingTyped) {
  EXPECT_THAT(offered("g.y", "%token IF \"if\"\n%%\ns: later ';' ⟦st‸⟧\nstmt: ;\n"),
              ElementsAre("IF", "s", "stmt", "\"if\"", "';'", "error", "later"));
  EXPECT_THAT(offered("g.bnf", "S -> item | ‸\nitem -> x\n"), ElementsAre("S", "item", "x"));
  EXPECT_THAT(offered("g.abnf", "long-name = \"a\" ⟦long-n‸⟧\n"), Contains("long-name"));
  EXPECT_THAT(offered("g.mly", "%%\np(X): ‸\n"), IsSupersetOf({"X", "separated_list"}));
  EXPECT_THAT(offered("g.g4", "grammar g;\ns: A;\nA: 'a' ‸;\nfragment F: 'f';\n"),
              ElementsAre("A", "F", "EOF"));
  EXPECT_THAT(offered("g.g4", "grammar g;\ns: A ‸;\nA: F;\nfragment F: 'f';\n"),
              ElementsAre("A", "s", "EOF"));
}

TEST(Completion, ReplacesAnOpenBracketOrQuote) {
  EXPECT_THAT(offered("g.bnf", "<s> ::= x ⟦<long n‸⟧\n<long name> ::= y\n"),
              ElementsAre("<long name>", "<s>"));
  EXPECT_THAT(offered("g.y", "%token IF \"if\"\n%%\ns: ⟦\"i‸\"⟧;\n"), ElementsAre("\"if\""));
  EXPECT_THAT(offered("g.y", "%token IF \"if\"\n%%\ns: ⟦\"i‸⟧\n"), ElementsAre("\"if\""));
}

TEST(Completion, AtTheStartOfARuleUndefinedNamesComeFirst) {
  EXPECT_EQ(offered("g.y", "%%\ns: missing;\n‸").at(0), "missing");
}

TEST(Completion, SymbolsOfImportedGrammars) {
  const TempFolder folder;
  write_antlr_family(folder);
  TestClient client({.folder = folder.path()});
  client.open("P.g4", concat(antlr_parser_head, "expr: ‸;\n"));
  EXPECT_THAT(offered_by(client),
              ElementsAre("NUM", "PLUS", "atom", "expr", "spare", "'+'", "EOF"));
}

TEST(Completion, DirectivesThatFitThePlace) {
  EXPECT_THAT(offered("g.y", "⟦%expect-‸⟧\n%%\ns: ;"), IsSupersetOf({"%expect-rr", "%token"}));
  EXPECT_THAT(offered("g.y", "%%\ns: 'a' ⟦%‸⟧\n"),
              AllOf(Contains("%prec"), Not(Contains("%token"))));
  EXPECT_THAT(offered("g.lemon", "⟦%f‸⟧\ns ::= A.\n"), Contains("%fallback"));
  EXPECT_THAT(offered("g.mly", "%token A\n%%\ns: A { () }\n⟦%‸⟧"), Contains("%inline"));
  EXPECT_THAT(offered("g.y", "%token A\n%%‸"), IsEmpty());
  EXPECT_THAT(offered("g.g4", "grammar g;\nA: 'a' -> ⟦sk‸⟧"), Contains("skip"));
  EXPECT_THAT(offered("g.g4", "grammar g;\ns: 'a';\n⟦fr‸⟧"), Contains("fragment"));
}

TEST(Completion, ArgumentsOfDirectives) {
  EXPECT_THAT(offered("g.y", "%define ⟦lr.t‸⟧\n%%\ns: ;"), Contains("lr.type"));
  EXPECT_THAT(offered("g.y", "%define lr.type ‸\n%%\ns: ;"),
              ElementsAre("canonical-lr", "ielr", "lalr"));
  EXPECT_THAT(offered("g.y", "%token A\n%start ‸\n%%\ns: A;"), ElementsAre("s"));
  EXPECT_THAT(offered("g.y", "%token A ‸\n%%\ns: A B;"), ElementsAre("B"));
  EXPECT_THAT(offered("g.y", "%token A\n%left Z\n%%\ns: A %prec ‸;"),
              ElementsAre("Z", "A", "error"));
}

TEST(Completion, InCodeOnlyValues) {
  EXPECT_THAT(offered("g.y", "%%\ne: e[l] '+' t { f(⟦$‸⟧); } ;\nt: ;"),
              ElementsAre("$$", "$1", "$2", "$3", "$l", "$t"));
  EXPECT_THAT(offered("g.y", "%%\ne: t { ⟦$‸⟧ } t;\nt: ;"), ElementsAre("$$", "$1"));
  EXPECT_THAT(offered("g.y", "%%\ne: t { f(‸); };\nt: ;"), IsEmpty());
  EXPECT_THAT(offered("g.y", "%{ ‸ %}\n%%\ne: ;"), IsEmpty());
  EXPECT_THAT(offered("g.y", "%%\ne: ;\n%%\nint f() {}\n‸"), IsEmpty());
}

TEST(Completion, InSettingsComments) {
  const auto in_comment = [](std::string_view words) {
    return offered("g.bnf", concat("# ", words, "\nS -> T\nT -> x\n"));
  };
  EXPECT_THAT(in_comment("⟦look‸⟧"), ElementsAre("lookahead:"));
  EXPECT_THAT(in_comment("we look‸"), IsEmpty());
  for (const std::string_view setting : setting_names()) {
    EXPECT_THAT(in_comment("lookahead: ‸"), IsSupersetOf({concat(setting, "="), concat("allow")}));
  }
  EXPECT_THAT(in_comment("lookahead: parser=ll1,⟦la‸⟧"), Contains("lalr1"));
  EXPECT_THAT(in_comment("lookahead: parser=ll1 ‸"),
              AllOf(Contains("start="), Not(Contains("allow"))));
  EXPECT_THAT(in_comment("lookahead: parser=ll1 start=‸"), ElementsAre("S", "T"));
  EXPECT_THAT(in_comment("lookahead: allow cycle ⟦first-‸⟧"), Contains("first-follow"));
  EXPECT_THAT(in_comment("lookahead: accept ‸"), ElementsAre("S", "T"));
  EXPECT_THAT(in_comment("lookahead: accept \"x ‸"), IsEmpty());
}

TEST(Completion, ATriggerCharacterInAnArrowOpensNothing) {
  const Json trigger{{"triggerKind", 2}, {"triggerCharacter", "="}};
  EXPECT_THAT(offered("g.bnf", "S ::= T\nT ::=‸", trigger), IsEmpty());
  EXPECT_THAT(offered("g.bnf", "# lookahead: letters=‸\nS -> a", trigger),
              ElementsAre("split", "whole"));
}

}  // namespace
}  // namespace lookahead::test
