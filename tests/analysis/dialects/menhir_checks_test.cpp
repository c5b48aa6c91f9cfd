// Each verdict here is that of Menhir 20220210, and of ocamlyacc 4.13 where it reads the file.

#include <gmock/gmock.h>

#include <array>

#include "analysis/text/text_edit.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/reading.hpp"
#include "tests/support/scale.hpp"
#include "tests/support/system.hpp"

namespace lookahead::test {
namespace {

using testing::ElementsAre, testing::HasSubstr;
using MarkedCases = std::initializer_list<std::pair<std::string_view, std::string_view>>;

/// Declarations may precede a `%%` in the text.
std::string menhir_file(std::string_view text) {
  return concat("%token <int> A\n%token B \"b\" EOF\n%left low\n%start <unit> s\n",
                text.find("%%") == text.npos ? "%%\n" : "", text,
                text.ends_with("%%") ? "\ns: A EOF {}" : "", "\n");
}

void check_menhir_errors(MarkedCases cases) {
  for (const auto& [text, words] : cases) check_error("g.mly", menhir_file(text), words);
}

Findings menhir_findings(std::string_view text, Code code) {
  Findings findings = check(*snapshot_of(text, "g.mly"));
  std::erase_if(findings, [&](const Finding& each) { return each.code != code; });
  return findings;
}

TEST(MenhirRefuses, Declarations) {
  check_menhir_errors({
      {"%token ⟦c⟧\n%%", "a capital"},
      {"%token ⟦B⟧\n%%", "already declared"},
      {"%token ⟦\"c\"⟧\n%%", "a token's name"},
      {"⟦%right⟧\n%%", "needs a name"},
      {"%right A⟦,⟧\n%%", "needs a name"},
      {"%right ⟦<int>⟧ A\n%%", "no type"},
      {"⟦%type⟧ s\n%%", "a type"},
      {"%type <unit> ⟦s⟧\n%%", "already has a type"},
      {"%type <unit> list(A) ⟦A*⟧\n%%", "already has a type"},
      {"%type <unit> ⟦B⟧\n%%", "is a token"},
      {"%type <unit> ⟦list⟧\n%%", "takes 1 argument"},
      {"%type <unit> list(⟦zz⟧)\n%%", "neither a token nor a rule"},
      {"%on_error_reduce ⟦zz⟧\n%%", "neither a token nor a rule"},
      {"%on_error_reduce s ⟦s⟧\n%%", "already in"},
      {"%on_error_reduce ⟦low⟧\n%%", "is a token"},
      {"⟦%term⟧ C\n%%", "needs %token"},
      {"%token C ⟦[@a]⟧ \"c\"\n%%", "can follow only"},
      {"⟦%attribute A⟧\n%%", "expected attributes"},
      {"⟦%tokens⟧ C\n%%", "unknown directive"},
      {"%start ⟦t⟧\n%%\ns: A {}\nt: B {}", "needs a type"},
      {"%start <unit> ⟦T⟧\n%%\ns: A {}\nT: B {}", "a small letter"},
      {"%{ let x = ⟦$1⟧ %}\n%%", "only in an action"},
  });
}

TEST(MenhirRefuses, RuleSyntax) {
  check_menhir_errors({
      {"s: ⟦type⟧ EOF {}\ntype: A {}", "keyword of OCaml"},
      {"s: A {}⟦;⟧ | B {}", "';' only after"},
      {"s: A ⟦%prec low⟧ B {}", "after the last symbol"},
      {"s: A %prec low | B {} ⟦%prec low⟧", "of its own"},
      {"s: option(A⟦,⟧) B {}", "an argument"},
      {"s: option(x = ⟦A⟧) B {}", "an action"},
      {"s: A {}\nt⟦(⟧): A {}", "a parameter"},
      {"s: A {}\n%inline ⟦let⟧ t := A", "'=='"},
      {"let s := A;⟦;⟧ B", "one ';'"},
      {"let s := x = ⟦A⟧", "an action"},
      {"let s := A; ⟦<.f>⟧", "needs braces"},
      {"let s := A; ⟦<f x>⟧", "needs braces"},
      {"s: ⟦[@a]⟧ A {}", "can follow only"},
      {"s: option(A ⟦[@a]⟧) B {}", "can follow only"},
      {"let s := (x ⟦[@a]⟧, y) = A; {}", "can follow only"},
      {"s: ⟦ioption⟧(A) [@a] B {}", "cannot carry an attribute"},
  });
}

TEST(MenhirRefuses, LabelsAndActions) {
  check_menhir_errors({
      {"s: ⟦x⟧ = A | y = B {()}", "every alternative that shares"},
      {"s: A | B A { ⟦$2⟧ }", "out of range in `A`"},
      {"s: ⟦X⟧ = A {}", "small letter"},
      {"s: ⟦(x, y)⟧ = A {}", "only a 'let' rule"},
      {"s: A ⟦_1⟧ = A {}", "own name for $1"},
      {"let s := (x ⟦y⟧) = A; {}", "in a pattern"},
      {"let s := (x, (_, ⟦x⟧)) = A; {}", "already labels"},
      {"let s := t = A; ⟦~⟧ = t; <>\nlet t := B", "already labels"},
      {"let s := A; { ⟦$1⟧ }", "'let' rule"},
      {"s: x = A { ⟦$sloc⟧(x) }", "takes no symbol"},
      {"s: A { ⟦$startpos⟧($0) }", "only the end"},
      {"s: A { ⟦$syntaxerror⟧ }", "no longer"},
      {"s: A { f ⟦(⟧x (* ) *) ')' }", "not closed"},
      {"s: A { f x⟦)⟧ }", "closes nothing"},
  });
}

TEST(MenhirRefuses, FaultsInRulesThatAreNeverExpanded) {
  check_menhir_errors({
      {"s: A {}\nt(x): ⟦zz⟧ {}", "neither a token nor a rule"},
      {"s: t(⟦zz⟧) {}\nt(x): A {}", "neither a token nor a rule"},
      {"s: A {}\nt(f): f(A) ⟦f⟧ {}", "takes 1 argument"},
      {"s: t(list) t(⟦A⟧) {}\nt(x): B {}", "does not take the arguments"},
      {"s: A {}\nt(⟦f⟧): f(f) {}", "itself as an argument"},
      {"s: A %prec ⟦s⟧ {}", "has no precedence"},
      {"s: A ⟦low⟧ {}", "no %token"},
  });
}

TEST(MenhirRefuses, GrammarsThatItCannotBuild) {
  check_menhir_errors({
      {"s: A ⟦op⟧ A {}\n%inline op: B {} %prec low", "only at the end"},
      {"s: A ⟦op⟧ {} %prec low\n%inline op: B {} %prec low", "a %prec too"},
      {"⟦s⟧: s A {}", "can never finish"},
      {"⟦s⟧: {}", "only the empty input"},
      {"s: t EOF {}\nt: ⟦t⟧ {} | A {}", "just itself"},
      {"s: t EOF {}\nt: ⟦B? t A⟧ {} | A {}", "hidden left recursion"},
      {"s: ⟦list(A?)⟧ EOF {}", "without reading anything"},
  });
  const auto conflict = [](std::string_view rules) {
    return menhir_findings(menhir_file(rules), Code::ReduceReduce).at(0);
  };
  EXPECT_THAT(conflict("s: A* EOF {} | B* EOF {}").notes.at(0), HasSubstr("from one alternative"));
  EXPECT_THAT(conflict("s: A* EOF {} | t EOF {}\nt: {}").notes.at(0), HasSubstr("library"));
  const Findings explained = check(*snapshot_of(menhir_file("s: A* EOF {} | B* EOF {}"), "g.mly"),
                                   {.explanations = Explanations::Search});
  const Finding& refused =
      *find_first(explained, [](auto& each) { return each.code == Code::ReduceReduce; });
  EXPECT_THAT(refused.notes, testing::Contains(HasSubstr("ambiguous")));
  EXPECT_THAT(refused.notes, testing::Each(testing::Not(HasSubstr("will do"))));
  EXPECT_EQ(conflict("s: t EOF {}\n%inline t: A {} | A {}").severity, Severity::Error);
  EXPECT_EQ(conflict("s: A* EOF {} | B? EOF {}").severity, Severity::Warning);
  EXPECT_EQ(conflict("s: t EOF {}\nt: A | A {}").severity, Severity::Warning);
  check_error("g.mly", "%token A EOF\n%%\n⟦s⟧: A EOF {()}", "no start symbol");
}

TEST(MenhirTakes, WhatOnlyLooksWrong) {
  for (const std::string_view text : {
           "s: A {}\ns: B {}",
           "s: A {}\nt: t {} | op A {}\n%inline op: B {} %prec low",
           "s: A op {}\n%inline op: B {} %prec low",
           "s: x = A; _1 = B;; { $endpos($0), {|)|}, \"(\" };;",
           "s [@a]: x = A [@b] | B x = A { x }",
           "let s := () = A; ((a, _), ~) = A; ~ = A; ~ = A; <`A.b>",
           "let s := option(A [@a]); EOF",
           "s: t(list) EOF {}\nt(f): f(A) {}",
           "%attribute list \"b\" [@a]\n%type <unit> A?\n%%",
       }) {
    EXPECT_EQ(errors_of(*snapshot_of(menhir_file(text), "g.mly")), Strings{}) << text;
  }
}

TEST(MenhirTakes, ADoubledBarInAFileForOcamlyacc) {
  const char* text = "%token <int> A\n%start s\n%type <int> s\n%%\ns: A A { $2 } | | A { $1 };";
  EXPECT_EQ(errors_of(*snapshot_of(text, "g.mly")), Strings{});
}

TEST(MenhirTakes, ModulesThatLackAStartOrTokens) {
  for (const std::string_view text :
       {"%token A B\n%%\n", "%%\n%public t: A+ {}", "%token A\n%%\n%public t: A+ {}",
        "%start s\n%on_error_reduce t\n%%\ns: \"a\" B {}"}) {
    EXPECT_EQ(findings_of(*snapshot_of(text, "g.mly")), Strings{}) << text;
  }
}

TEST(MenhirWarns, OfWhatHasNoEffect) {
  const auto findings = [](std::string_view text) {
    return findings_of(*snapshot_of(menhir_file(text), "g.mly"));
  };
  EXPECT_EQ(findings("s: A B EOF %prec low {}"),
            (Strings{"useless-precedence: low", "useless-precedence: low"}));
  EXPECT_EQ(findings("%token UP\n%left B\n%left UP\n%%\ns: e EOF {}\n"
                     "e: A {} | e B e %prec low {} | B e %prec UP {}"),
            Strings{});
  EXPECT_EQ(findings("%token Error\n%on_error_reduce t\n%%\ns: t EOF {}\n%inline t: A B Error {}"),
            (Strings{"useless-precedence: low", "bad-declaration: Error", "bad-declaration: t"}));
  EXPECT_EQ(menhir_findings(menhir_file("s: A {}"), Code::UselessPrecedence).at(0).severity,
            Severity::Warning);
}

constexpr std::string_view sums =
    "%token INT PLUS\n%left PLUS\n%start<unit> e\n%%\ne: e PLUS e {()} | INT {()}\n";

TEST(EndOfStream, IsExplainedInTheGrammarsSymbols) {
  const Findings findings = check(*snapshot_of(sums, "g.mly"));
  ASSERT_EQ(findings.size(), 1U);
  EXPECT_EQ(findings[0].code, Code::EndOfStream);
  EXPECT_EQ(findings[0].severity, Severity::Warning);
  EXPECT_EQ(findings[0].message,
            "the parser cannot tell where 'e' ends: after `e`, the input may be over, or go on "
            "with 'PLUS'");
  EXPECT_THAT(findings[0].notes, ElementsAre(HasSubstr("never accepts 'e'"), HasSubstr("EOF")));
}

TEST(EndOfStream, IsBlamedOnTheStartSymbolThatHasIt) {
  const std::string text =
      menhir_file("%start <unit> t\n%%\ns: t EOF {}\nt: B u {}\nu: A | A A {}");
  const Findings findings = menhir_findings(text, Code::EndOfStream);
  ASSERT_EQ(findings.size(), 1U);
  EXPECT_THAT(findings[0].message, HasSubstr("'t' ends: after `B A`"));
  EXPECT_EQ(findings[0].related.at(0).span.begin, text.find("A | A A"));
}

TEST(EndOfStream, IsNotReportedForARuleThatASettingChose) {
  EXPECT_THAT(findings_of(*snapshot_of(menhir_file("s: t EOF {}\nt: A+ {}"), "g.mly",
                                       settings_of("start=t"))),
              testing::Not(testing::Contains(HasSubstr("end-of-stream"))));
}

std::string with_end_token(std::string_view text) {
  const Findings findings = menhir_findings(text, Code::EndOfStream);
  return apply_edits(text, findings.at(0).corrections.at(0).edits);
}

TEST(EndOfStream, HasAFixThatAddsAnEndToken) {
  const MarkedCases cases = {
      {sums,
       "%token INT PLUS\n%token EOF\n%left PLUS\n%start<unit> whole_e\n%type <unit> e\n%%\n\n"
       "whole_e: x = e EOF { x }\ne: e PLUS e {()} | INT {()}\n"},
      {"%token A EOF\n%start <unit> s\n%%\ns: {()} | A+ {()}",
       "%token A EOF\n%start <unit> s\n%%\ns: EOF {()} | A+ EOF {()}"},
      {"%token A EOF /* both */\n%start s\n%type <int> s\n%%\ns: s A {1} | EOF {0};",
       "%token A EOF /* both */\n%token END_OF_INPUT\n%start whole_s\n%type <int> s\n"
       "%type <int> whole_s\n%%\n\nwhole_s: s END_OF_INPUT { $1 };\ns: s A {1} | EOF {0};"},
      {"%token A EOF\n%start <unit> s\n%%\nlet s := A+",
       "%token A EOF\n%start <unit> whole_s\n%type <unit> s\n%%\n\n"
       "let whole_s := ~ = s; EOF; <>\nlet s := A+"},
  };
  for (const auto& [before, after] : cases) {
    EXPECT_EQ(with_end_token(before), after);
    EXPECT_EQ(findings_of(*snapshot_of(after, "g.mly")), Strings{}) << after;
  }
}

std::string random_menhir_file(std::uint32_t seed) {
  Random random(seed);
  const RandomGrammar grammar(random, {.max_rules = 3});
  std::string text = "%token Ta Tb Tc\n";
  for (const std::string& token : grammar.tokens) {
    constexpr std::array directives{"%left", "%right", "%nonassoc"};
    if (random.percent(50)) text += concat(directives[random.below(3)], " T", token, "\n");
  }
  text += "%start <unit> rS\n%%\n";
  for (const RandomGrammar::Rule& rule : grammar.rules) {
    text += concat("r", rule.name, ":");
    for (const RandomGrammar::Alternative& symbols : rule.alternatives) {
      text += " |";
      for (const std::string& each : symbols) {
        text += concat(is_lower(each[0]) ? " T" : " r", each);
        if (seed % 2 == 1 && random.percent(20)) text += "?*+"[random.below(3)];
      }
      text += " {}";
    }
    text += "\n";
  }
  return text;
}

TEST(AgainstMenhir, RefusalsAndEndOfStreamConflictsAgree) {
  const TempFolder folder;
  if (folder.run("command -v menhir").status != 0) GTEST_SKIP() << "skipped: there is no menhir";
  const auto run_menhir = [&](const std::string& text) {
    folder.write("g.mly", text);
    return folder.run("menhir --interpret g.mly");
  };
  std::size_t refused = 0;
  std::size_t with_conflict = 0;
  std::size_t without = 0;
  for (std::uint32_t seed = 0; seed < scaled(200); ++seed) {
    const std::string text = random_menhir_file(seed);
    SCOPED_TRACE(text);
    const CommandResult theirs = run_menhir(text);
    const auto says = [&](std::string_view words) { return theirs.err.find(words) != text.npos; };
    // Menhir keeps the rules that can never finish in its automaton, and so has their conflicts.
    const bool has_other_automaton = says("empty language");
    if (has_other_automaton && says("how to resolve")) continue;
    EXPECT_EQ(!errors_of(*snapshot_of(text, "g.mly")).empty(), theirs.status != 0) << theirs.err;
    refused += theirs.status != 0 ? 1 : 0;
    if (theirs.status != 0 || has_other_automaton) continue;
    const bool has_conflict = says("end-of-stream");
    ++(has_conflict ? with_conflict : without);
    ASSERT_EQ(!menhir_findings(text, Code::EndOfStream).empty(), has_conflict) << theirs.err;
    if (!has_conflict) continue;
    const CommandResult fixed = run_menhir(with_end_token(text));
    EXPECT_EQ(fixed.status, 0) << fixed.err;
    EXPECT_THAT(fixed.err, testing::Not(HasSubstr("end-of-stream")));
  }
  EXPECT_GT(std::min({refused, with_conflict, without}), 10U);
  RecordProperty("counts", concat(refused, " refused, ", with_conflict, " with, ", without));
}

}  // namespace
}  // namespace lookahead::test
