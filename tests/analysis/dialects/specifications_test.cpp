// Grammars in the notations of language standards and RFCs, as they are pasted from them.

#include <gmock/gmock.h>

#include "analysis/repair/change.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/reading.hpp"
#include "tests/support/system.hpp"

namespace lookahead::test {
namespace {

/// Every sentence of at most `longest` tokens, which must be the same once the file is reprinted.
Strings short_sentences(const std::string& path, std::string_view text, std::size_t longest) {
  SCOPED_TRACE(text);
  const SnapshotPtr snapshot = snapshot_of(text, path);
  EXPECT_EQ(errors_of(*snapshot), Strings{});
  const std::set<Sentence> sentences = sentences_up_to(snapshot->grammar(), longest);
  const std::string printed = reprinted(*snapshot);
  EXPECT_EQ(sentences_up_to(snapshot_of(printed, path)->grammar(), longest), sentences) << printed;
  Strings lines;
  for (const Sentence& sentence : sentences) lines.push_back(join(sentence, " "));
  return lines;
}

Strings general_findings(const std::string& path, std::string_view text) {
  return findings_of(*snapshot_of(text, path, settings_of("parser=general")));
}

TEST(Specifications, OptionsNest) {
  EXPECT_EQ(
      short_sentences("g.ebnf", "layout = '%', [[pad], side] ;\npad = '*' ;\nside = '<' ;\n", 3),
      (Strings{"'%'", "'%' '*' '<'", "'%' '<'"}));
  EXPECT_EQ(short_sentences("g.ebnf", "s = 'a', [['b'], 'c'] ;\n", 2), (Strings{"'a'", "'a' 'c'"}));
  check_reading("g.ebnf", "open ::= [[({] [:` #x20]\n", {"open → [[({] [:` #x20]"});
}

TEST(Specifications, AClassAmongOptionsIsPointedOut) {
  EXPECT_EQ(general_findings("g.ebnf", "spec ::= [sign] ['0'] [.digits]\nsign ::= '+'\n"),
            Strings{"notation-guess: [.digits]"});
}

TEST(Specifications, ABackquoteMayBeClosedByAnAccentOrAnApostrophe) {
  for (const char* path : {"g.ebnf", "g.bnf"}) {
    EXPECT_EQ(
        short_sentences(path, "step ::= place `=´ Number [`;´]\nplace ::= Word {`.´ Word}\n", 4),
        (Strings{"Word `=´ Number", "Word `=´ Number `;´"}));
    EXPECT_EQ(short_sentences(path, "step ::= Word `=' Number [`;']\n", 4),
              (Strings{"Word `=' Number", "Word `=' Number `;'"}));
  }
  check_reading("g.ebnf", "s = `a' b` `'` .\n", {"s → `a' b` `'`"});
}

TEST(Specifications, AKeywordThatIsAlsoARuleIsPointedOut) {
  EXPECT_THAT(general_findings("g.ebnf", "exp ::= do ';' | function\nfunction ::= function body\n"),
              testing::Contains("notation-guess: function"));
}

constexpr std::string_view python_row = "row ::= '(' ','.cell+ ')'\ncell ::= 'x' | row\n";

TEST(Specifications, PythonsGatherIsASeparatedList) {
  EXPECT_EQ(short_sentences("g.ebnf", python_row, 5),
            (Strings{"'(' '(' 'x' ')' ')'", "'(' 'x' ')'", "'(' 'x' ',' 'x' ')'"}));
  EXPECT_EQ(short_sentences("g.ebnf", "s: '|'.('a' 'b')+\n", 5),
            (Strings{"'a' 'b'", "'a' 'b' '|' 'a' 'b'"}));
  check_error("g.ebnf", "s ::= ','⟦.⟧t\nt ::= 'x'\n", "needs a loop");
}

TEST(Specifications, NoRewriteLosesASeparator) {
  for (const auto& [path, text] :
       {std::pair("g.ebnf", "row ::= '(' ','.cell+ | '(' ')'\ncell ::= 'x' | 'y'\n"),
        {"g.abnf", "row = \"(\" 1#cell / \"(\" \")\"\ncell = \"x\" / \"y\"\n"}}) {
    const SnapshotPtr before = snapshot_of(text, path);
    std::size_t applied = 0;
    for (const NamedRewrite& named : all_rewrites()) {
      try {
        const SnapshotPtr after = apply_change(*before, rewrite_change(named.name)).after;
        if (!after) continue;
        ++applied;
        EXPECT_EQ(sentences_up_to(after->grammar(), 5), sentences_up_to(before->grammar(), 5))
            << after->source().text();
      } catch (const rewrite::Refusal&) {
        continue;
      }
    }
    EXPECT_GT(applied, 0U) << path;
  }
}

TEST(Specifications, LookaheadsAreLeftOutAndSaidToBe) {
  const std::string_view text = "s: !'_' NAME &(next | ';') ~ &&':'\nnext: '('\n";
  EXPECT_EQ(short_sentences("g.ebnf", text, 4), Strings{"NAME ':'"});
  EXPECT_EQ(general_findings("g.ebnf", text), Strings{"approximation: !'_'"});
  check_error("g.ebnf", "s ::= 'q' ⟦!⟧'q'* 'q' | 'r'\n", "negates");
}

TEST(Specifications, ABarMayOpenEveryRule) {
  for (const char* path : {"g.ebnf", "g.bnf"}) {
    EXPECT_EQ(short_sentences(path, "s ::=\n  | 'a'\n  | t\nt ::=\n  | 'b'\n  | 'c'\n", 1),
              (Strings{"'a'", "'b'", "'c'"}));
    EXPECT_EQ(short_sentences(path, "s ::=\n  | s t\nt ::=\n  | 'b'\n", 1), (Strings{"", "'b'"}));
  }
}

TEST(Specifications, ARuleThatIsDefinedElsewhereIsAToken) {
  for (const char* link :
       {"[http://example.org/names/#NT-Label]", "[https://example.org/#z-a]XML"}) {
    const std::string text = concat("Sheet ::= (Label ';')*\nLabel ::= ", link, "\n");
    EXPECT_EQ(short_sentences("g.ebnf", text, 2), (Strings{"", "Label ';'"}));
    EXPECT_EQ(general_findings("g.ebnf", text), Strings{});
  }
  EXPECT_EQ(short_sentences("g.bnf",
                            "<pair> ::= <first> <rest> !! See the Syntax Rules.\n"
                            "<first> ::= !! See the Syntax Rules.\n"
                            "<rest> ::= !! See the Syntax Rules.\n",
                            3),
            Strings{"<first> <rest>"});
}

constexpr std::string_view sql_order = R"(Grammar of SQL orders, by SQL order
=====
--p
Prose, with <order> | more
--/p
--h2 Orders
<order> ::= FETCH <column> [ { <comma> <column> }... ] [ { FIRST | LAST } ( <number> ) ]
<number> ::= <figure> ...
<column> ::= a
<figure> ::= 0
<comma> ::= ,
)";

TEST(Specifications, SqlHasItsOwnOperators) {
  EXPECT_EQ(short_sentences("g.bnf", sql_order, 6),
            (Strings{"FETCH a", "FETCH a , a", "FETCH a , a , a", "FETCH a FIRST ( 0 )",
                     "FETCH a LAST ( 0 )"}));
  EXPECT_EQ(general_findings("g.bnf", sql_order), Strings{"notation-guess: ..."});
  EXPECT_EQ(
      productions_of(
          snapshot_of("<s> ::= <bar>...\n<bar> ::= |\n<open> ::= ?\?(\n<l> ::= [\n")->grammar())
          .back(),
      "<l> → [");
  EXPECT_EQ(short_sentences("g.bnf", "<s> ::= <bar>...\n<bar> ::= |\n", 2), (Strings{"|", "| |"}));
  check_reading("g.bnf", "<f> ::= { <g> , ... }\n", {"<f> → { <g> , ... }"});
}

TEST(Specifications, AStandardMayOpenWithARuleThatNoneUses) {
  std::string text = "<character> ::= x | y\n";
  for (int level = 0; level < 40; ++level)
    text += concat("<r", level, "> ::= a <r", level + 1, ">\n");
  EXPECT_EQ(general_findings("g.bnf", text + "<r40> ::= b\n"),
            Strings{"notation-guess: <character>"});
}

TEST(Specifications, TheFormatterKeepsTheirSigns) {
  const std::string_view text = "s:\n    | !'_' ','.t+\n    | &t 'a'\nt:\n    | 'b'\n    | 'c'\n";
  const TempFolder folder;
  folder.write("g.ebnf", "s:\n    | !'_'   ','.t+\n    |  &t 'a'\nt:\n    | 'b'\n    | 'c'\n");
  EXPECT_EQ(folder.run("lookahead format g.ebnf").out, text);
}

TEST(Specifications, TheCStandardHasOneOfAndOpt) {
  for (const char* option : {"signopt", "sign_opt", "sign opt"}) {
    const SnapshotPtr snapshot = snapshot_of(
        concat("term:\n  ", option, " id\n  ( term )\nsign: one of\n  + ++\n  | ...\n"));
    EXPECT_EQ(sentences_up_to(snapshot->grammar(), 2),
              (std::set<Sentence>{{"id"}, {"+", "id"}, {"++", "id"}, {"|", "id"}, {"...", "id"}}));
  }
  check_reading("g.bnf", "s: adopt t_opt\nt_opt: t\nt: x\n",
                {"s → adopt t_opt", "t_opt → t", "t → x"});
}

TEST(Specifications, AManualsLinesMayHaveLostTheirIndents) {
  EXPECT_EQ(
      productions_of(
          snapshot_of("Import:\nimport Name ;\nimport static Name\nName:\n(one of)\nfoo bar\n")
              ->grammar()),
      (Strings{"Import → import Name ;", "Import → import static Name", "Name → foo",
               "Name → bar"}));
}

TEST(Specifications, ATabOrANoBreakSpaceIsABlank) {
  const std::pair<std::string, std::string> files[] = {
      {"g.ebnf", "s = 'a' [ELSE t] [ 'b' | t ] [t x-y] .\nt = 'c' .\n"},
      {"g.bnf", "s:\n  a t\n  b\nt: one of\n  c d\n"},
      {"g.bnf", "<s> ::= <t> a !! See the rules.\n<t> ::= !! See the rules.\n"},
      {"g.abnf", "s := \"a\" *(\"b\" s) ; a note\n"}};
  for (const auto& [path, text] : files) {
    for (const char* blank : {"\t", "\u00A0"}) {
      std::string changed;
      for (const char c : text) changed += c == ' ' ? std::string(blank) : std::string(1, c);
      EXPECT_EQ(productions_of(snapshot_of(changed, path)->grammar()),
                productions_of(snapshot_of(text, path)->grammar()));
    }
  }
}

TEST(Specifications, AbnfNeedsANameBeforeMoreAlternatives) {
  check_error("g.abnf", "args = *3( SP word )\n     ⟦=/⟧ 4( SP word ) SP \"!\"\nword = 1*ALPHA\n",
              "'=/' needs the rule's name");
}

TEST(Specifications, MimeDefinesWithColonEquals) {
  EXPECT_EQ(
      short_sentences("g.abnf", "list := DIGIT *(\";\" DIGIT) ; note\nDIGIT := \"0\" / \"1\"\n", 1),
      (Strings{"\"0\"", "\"1\""}));
}

}  // namespace
}  // namespace lookahead::test
