// Each verdict here is that of Bison 3.8.2, unless the file is for another generator.

#include <gmock/gmock.h>

#include "analysis/repair/fixes.hpp"
#include "analysis/snapshot/lr_queries.hpp"
#include "analysis/text/encoding.hpp"
#include "tests/support/reading.hpp"

namespace lookahead::test {
namespace {

/// Each error and warning as "severity code: the text under it".
Strings complaints_of(const Snapshot& snapshot) {
  Strings lines;
  for (const Finding& each : check(snapshot)) {
    if (each.severity > Severity::Warning) continue;
    lines.push_back(concat(severity_name(each.severity), " ", code_name(each.code), ": ",
                           snapshot.source().slice(each.span)));
  }
  return lines;
}

Strings complaints_of(std::string_view text, const std::string& path = "g.y") {
  return complaints_of(*snapshot_of(text, path));
}

struct BisonCase {
  std::string text;
  std::string complaint;       ///< The only one.
  std::string corrected = {};  ///< The text after the first quick fix, which then has no complaint.
};

void check_cases(const std::vector<BisonCase>& cases, const std::string& rest = "") {
  for (const auto& [text, complaint, corrected] : cases) {
    SCOPED_TRACE(text);
    const SnapshotPtr snapshot = snapshot_of(text + rest, "g.y");
    EXPECT_EQ(complaints_of(*snapshot), complaint.empty() ? Strings{} : Strings{complaint});
    if (corrected.empty()) continue;
    const Findings findings = check(*snapshot);
    const Finding* finding = find_first(
        findings, [](const Finding& each) { return each.severity <= Severity::Warning; });
    ASSERT_NE(finding, nullptr);
    const std::vector<Fix> fixes = FixFinder(*snapshot, Effort::Quick).fixes_for(*finding);
    ASSERT_FALSE(fixes.empty());
    EXPECT_EQ(apply_edits(text + rest, fixes[0].edits), corrected + rest);
    EXPECT_EQ(complaints_of(corrected + rest), Strings{});
  }
}

void check_declarations(const std::vector<BisonCase>& cases) {
  check_cases(cases, "\n%%\ns: %empty;\n");
}

TEST(BisonChecks, FindsEachWrongDefaultAction) {
  const std::string head =
      "%union { int n; char *s; }\n%token <s> NAME\n%token <n> NUM\n%type <n> value values\n%%\n";
  EXPECT_EQ(complaints_of(head + "values: | values value { $$ = $1 + $2; } ;\n"
                                 "value: NUM | NAME | '(' value ')' ;\n"),
            (Strings{"warning type-clash: :", "warning type-clash: NAME",
                     "warning type-clash: '(' value ')'"}));
  const std::string values = head + "values: value;\nvalue: NUM | ";
  check_cases({
      {values + "'(' value ')';", "warning type-clash: '(' value ')'",
       values + "'(' value ')' { $$ = $2; };"},
      {values + "/* none */ ;", "warning type-clash: |", values + "/* none */ { $$ = 0; } ;"},
      {values + "{ f(); } NAME;", "warning type-clash: { f(); } NAME"},
      {values + "<n>{ $$ = 1; } NAME;", ""},
      {"%union { char *s; }\n%type <s> s\n%%\ns: %empty;", "warning type-clash: %empty",
       "%union { char *s; }\n%type <s> s\n%%\ns: %empty { $$ = NULL; };"},
      {"%token <n> NUM\n%%\ns: NUM | ;", ""},
  });
}

TEST(BisonChecks, PrefersNoFixWhereTheValueIsTheAuthorsChoice) {
  const SnapshotPtr snapshot =
      snapshot_of("%union { int n; }\n%token <n> N\n%type <n> s\n%%\ns: '+' N N;", "g.y");
  const std::vector<Fix> fixes =
      FixFinder(*snapshot, Effort::Quick).fixes_for(check(*snapshot).at(0));
  EXPECT_EQ(fixes.at(1).title, "Add the action { $$ = $3; }");
  EXPECT_TRUE(none_of(fixes, [](const Fix& each) { return each.is_preferred; }));
}

TEST(BisonChecks, ModernisesDeprecatedSpellings) {
  EXPECT_EQ(complaints_of("%error-verbose\n%pure-parser\n%token A, B\n%%\ns: A B ;\n"),
            (Strings{"warning deprecated: %error-verbose", "warning deprecated: %pure-parser",
                     "warning deprecated: ,"}));
  check_declarations({
      {"%error_verbose", "warning deprecated: %error_verbose", "%define parse.error verbose"},
      {"%pure-parser", "warning deprecated: %pure-parser", "%define api.pure"},
      {"%token A,B", "warning deprecated: ,", "%token A B"},
      {"%token_table", "warning deprecated: %token_table", "%token-table"},
      {"%output = \"p.c\"", "warning deprecated: =", "%output \"p.c\""},
      {"%name-prefix=\"p\"", "warning deprecated: %name-prefix=\"p\"", "%define api.prefix {p}"},
      {"%define api.push_pull both", "warning deprecated: api.push_pull",
       "%define api.push-pull both"},
      {"%define api.prefix \"p\"", "warning deprecated: \"p\"", "%define api.prefix {p}"},
      {"%define lr.type {ielr}", "warning deprecated: {ielr}", "%define lr.type ielr"},
      {"%language \"c++\" %define variant", "warning deprecated: variant",
       "%language \"c++\" %define api.value.type variant"},
      {"%term A\n%binary B\n%defines", ""},
  });
}

TEST(BisonChecks, AnOldVariableStillChangesTheTable) {
  const SnapshotPtr snapshot = snapshot_of(
      "%define lr.keep-unreachable-states\n%left 'a'\n%%\ns: r 'a' | 'a' 'a' u;\nr: 'a';\nu: u u | "
      "'b';\n",
      "g.y");
  const ParseTable& table = parse_table(*snapshot, ParserKind::Lalr1);
  EXPECT_EQ(table.numbered_states().size(), 10U);
  EXPECT_EQ(table.conflicts().size(), 1U);
}

TEST(BisonChecks, RefusesUnknownVariablesValuesAndQualifiers) {
  check_declarations({
      {"%define parse.eror verbose", "error bad-declaration: parse.eror",
       "%define parse.error verbose"},
      {"%define parse.error verbos", "error bad-declaration: verbos",
       "%define parse.error verbose"},
      {"%define lr.type canonical_lr", "error syntax-error: canonical_lr",
       "%define lr.type canonical-lr"},
      {"%define api.value.type double", "error bad-declaration: double",
       "%define api.value.type {double}"},
      {"%define parse.trace maybe", "error bad-declaration: maybe"},
      {"%code require { }", "error bad-declaration: require", "%code requires { }"},
      {"%skeleton \"lalr1.cc\"\n%define \"api.parser.class\" {R}",
       "error bad-declaration: \"api.parser.class\"",
       "%skeleton \"lalr1.cc\"\n%define api.parser.class {R}"},
      {"%skeleton \"lalr1.c\"", "error bad-declaration: \"lalr1.c\"", "%skeleton \"lalr1.cc\""},
      {"%skeleton \"./own.c\"\n%define own.thing\n%code own { }", ""},
      {"%language \"cpp\"", "error bad-declaration: \"cpp\"", "%language \"c++\""},
  });
}

TEST(BisonChecks, KnowsWhatEachSkeletonReads) {
  check_declarations({
      {"%define api.namespace {n}", "error bad-declaration: api.namespace",
       "%language \"c++\"\n%define api.namespace {n}"},
      {"%language \"c++\"\n%define api.pure", "error bad-declaration: api.pure"},
      {"%glr-parser\n%define api.pure full", "error bad-declaration: full"},
      {"%glr-parser\n%define parse.lac full", "error bad-declaration: parse.lac"},
      {"%code imports { }", "error bad-declaration: imports"},
      {"%language \"Java\"\n%code imports { }\n%define api.value.type {T}", ""},
      {"%language \"Java\"\n%header", "error bad-declaration: %header"},
      {"%define api.value.type variant", "error bad-declaration: variant"},
      {"%language \"c++\"\n%define api.token.constructor",
       "error bad-declaration: api.token.constructor"},
      {"%language \"c++\"\n%define api.namespace {a::}", "error bad-declaration: {a::}"},
      {"%language \"c++\"\n%union u { int n; }", "error bad-declaration: %union"},
      {"%define api.location.type {P}", "error bad-declaration: api.location.type"},
      {"%define api.location.type {P}\n%initial-action { @$ = 0; }", ""},
      {"%union { int n; }\n%define api.value.type union",
       "error bad-declaration: %define api.value.type union"},
      {"%token-table\n%define parse.error custom",
       "error bad-declaration: %define parse.error custom"},
  });
  EXPECT_EQ(complaints_of("%define api.namespace {n}\n%%\ns: ;", "g.yy"),
            Strings{"warning bad-declaration: api.namespace"});
}

TEST(BisonChecks, ChecksVersions) {
  check_declarations({
      {"%require \"3\"", "error bad-declaration: \"3\"", "%require \"3.0\""},
      {"%require \"2.3a\"", "error bad-declaration: \"2.3a\""},
      {"%require \"3.9\"", "error bad-declaration: \"3.9\""},
      {"%require \"3.8.2\"\n%require \"3.0.4.1\"", ""},
  });
}

TEST(BisonChecks, FindsRedeclarations) {
  check_declarations({
      {"%token A B A", "warning bad-declaration: A", "%token A B"},
      {"%token A\n%left A", ""},
      {"%token A \"a\" B \"a\"", "warning bad-declaration: \"a\""},
      {"%token <n> A\n%type <m> 'b' <n> A", "error syntax-error: A", "%token <n> A\n%type <m> 'b'"},
      {"%start s s", "warning bad-declaration: s", "%start s"},
      {"%define api.pure\n%define api.pure", "warning bad-declaration: %define api.pure",
       "%define api.pure"},
      {"%define api.pure\n%define api.pure full", "error syntax-error: %define api.pure full"},
      {"%debug\n%define parse.trace false", "error bad-declaration: %define parse.trace false"},
      {"%language \"c\"\n%language \"c\"", "error bad-declaration: %language \"c\""},
      {"%token A \"a\"\n%printer { } A\n%printer { } \"a\"", "error bad-declaration: \"a\""},
      {"%token <n> A\n%printer { } <n> <n>", "error bad-declaration: <n>",
       "%token <n> A\n%printer { } <n>"},
  });
}

TEST(BisonChecks, RefusesBadLiteralsNamesAndTags) {
  check_cases({
      {"%%\ns: 'é';", "error bad-declaration: 'é'"},
      {"%%\ns: '==';", "error syntax-error: '=='"},
      {"%%\ns: '\\0';", "error bad-declaration: '\\0'"},
      {"%%\ns: \"\\u20ac\";", "error bad-declaration: \"\\u20ac\""},
      {"%%\ns: '\\u00e9' \"é\" '\\x0000000002';", ""},
      {"%%\ns: é; é: ;", "error bad-declaration: é"},
      {"%%\ns: 'a'\u00A0'b';", "error syntax-error: \u00A0", "%%\ns: 'a' 'b';"},
      {"%token PLUS 43\n%%\ns: '+';", "error bad-declaration: '+'"},
      {"%define api.token.raw\n%%\ns: '+';", "error bad-declaration: '+'"},
      {"%token <*> A\n%%\ns: ;", "error bad-declaration: <*>"},
      {"%token A <n>\n%%\ns: ;", "error bad-declaration: <n>", "%token A\n%%\ns: ;"},
      {"%token \"a\"\n%%\ns: ;", "error bad-declaration: \"a\""},
  });
}

TEST(BisonChecks, GoesByTheBytesOfTheSavedFile) {
  const auto complaints_in = [](std::string_view bytes) {
    return complaints_of(*Snapshot::make({.source = saved_source(decode(bytes)), .path = "g.y"}));
  };
  EXPECT_EQ(complaints_in("%%\ns: '\xA7';"), Strings{});
  EXPECT_EQ(complaints_in("%%\ns: '§';"), Strings{"error bad-declaration: '§'"});
  EXPECT_EQ(complaints_in("\uFEFF%%\ns: ;"), Strings{"error syntax-error: "});
}

TEST(BisonChecks, RefusesWhatIsOutOfPlace) {
  check_cases({
      {"%tokn A\n%%\ns: A;", "error unknown-directive: %tokn", "%token A\n%%\ns: A;"},
      {"%glr_parser\n%%\ns: ;", "error bad-declaration: %glr_parser", "%glr-parser\n%%\ns: ;"},
      {"%%\ns: A;\n%token A\n", "error bad-declaration: %token", "%%\ns: A;\n%token A;\n"},
      {"%%\ns: ;\n%debug;", "error bad-declaration: %debug"},
      {"%%\n%{ int n; %}\ns: ;", "error bad-declaration: %{"},
      {"%%\n; s: ;", "error syntax-error: ;"},
      {"%%\ns: ;\n%%\nf(text\");\n", "error bad-declaration: \""},
      {"%%\ns: ;\n%%\n// It's `fine.\nchar c = '\"';\n", ""},
      {"%param {}\n%%\ns: ;", "error bad-declaration: {}"},
  });
}

TEST(BisonChecks, ChecksAlternatives) {
  check_cases({
      {"%left MINUS\n%%\ns: 'a' %prec MINS;", "warning undefined-symbol: MINS",
       "%left MINUS\n%%\ns: 'a' %prec MINUS;"},
      {"%%\ns: 'a' %dprec 1;", "warning bad-declaration: %dprec 1"},
      {"%%\ns: 'a' <n>{ f(); };", "warning bad-declaration: <n>", "%%\ns: 'a' { f(); };"},
      {"%%\ns: 'a' { f($, \"$\"); };", "warning bad-reference: $"},
      {"%%\ns: 'a' { $<n>$ = $1; };", "error bad-reference: $<n>$"},
      {"%glr-parser\n%type <n> s\n%%\ns: t { $$ = 1; } %merge <f>;\nt: %merge <f>;",
       "error type-clash: %merge <f>"},
      {"%define api.value.automove\n%%\ns: 'a' { f($1, $1); };", "warning bad-reference: $1"},
      {"%glr-parser\n%%\ns: 'a' %merge <*>;", "error bad-declaration: %merge <*>"},
      {"%type <n> gone\n%%\ns: 'a' YYEOF;", "warning undefined-symbol: gone"},
      {"%nterm z\n%%\ns: 'a' | z;", "warning undefined-symbol: z"},
  });
  EXPECT_THAT(
      complaints_of("%nondeterministic-parser\n%expect-rr 1\n%%\ns: a|b;\na: 'x';\nb: 'x';\n"),
      testing::ElementsAre("warning expect-mismatch: %expect-rr 1", "warning reduce-reduce: 'x'",
                           "warning never-reduced: 'x'"));
}

TEST(BisonChecks, FindsValuesThatLeak) {
  const std::string head = "%token <p> A\n%type <p> s\n%destructor { free($$); } <p>\n";
  check_cases({
      {head + "%%\ns: A | 'x' A { $$ = $2; };", ""},
      {head + "%%\ns: A A;", "warning bad-reference: A"},
      {head + "%%\ns: A { f($1); };", "warning bad-reference: A { f($1); }"},
      {head + "%printer { } <q>\n%%\ns: A;", "warning bad-declaration: <q>"},
      {head + "%destructor { } <*>\n%%\ns: A;", "warning bad-declaration: <*>", head + "%%\ns: A;"},
  });
}

TEST(BisonChecks, HalfTypedDeclarationsGetNoFalseCorrections) {
  const std::string text =
      "%require \"3.2\"\n%skeleton \"yacc.c\"\n%language \"c\"\n%name-prefix = \"p\"\n%output "
      "\"o\"\n"
      "%code top { }\n%union u { int n; }\n%define api.pure \"full\"\n%param {int n}\n"
      "%token <n> A 1 \"a\"\n%destructor { } <n> A\n%initial-action { }\n%%\ns: A;\n";
  for (std::size_t at = 0; at < text.size(); ++at) {
    for (const std::string& typed : {text.substr(0, at), text.substr(0, at) + text.substr(at + 1),
                                     text.substr(0, at) + "\"" + text.substr(at)}) {
      const SnapshotPtr snapshot = snapshot_of(typed, "g.y", {.dialect = "yacc"});
      for (const Finding& finding : check(*snapshot)) {
        ASSERT_LE(finding.span.end, typed.size()) << typed;
        for (const Correction& each : finding.corrections)
          EXPECT_NE(apply_edits(typed, each.edits), typed) << each.title;
      }
    }
  }
}

TEST(BisonChecks, SparesFilesOfOtherGenerators) {
  const std::string rest = "%token A, B\n%type <n>\n%%\ns: 'é' A '==' B;";
  EXPECT_EQ(complaints_of("%{\npackage main\n%}\n" + rest), Strings{});
  EXPECT_EQ(complaints_of("%options flex\n" + rest),
            Strings{"warning unknown-directive: %options"});
  for (const char* sign : {"/* $OpenBSD$ */\n", "%{\nimport java.io.*;\n%}\n", "%TOKEN C\n"}) {
    EXPECT_THAT(complaints_of(sign + rest),
                testing::AllOf(testing::Contains("warning syntax-error: '=='"),
                               testing::Each(testing::StartsWith("warning"))));
  }
  EXPECT_THAT(complaints_of(rest), testing::Contains("error syntax-error: '=='"));
  const auto with_setting = [](const std::string& text, const char* value) {
    return complaints_of(*snapshot_of(text, "g.y", {.of_dialects = {{"yacc", {value}}}}));
  };
  EXPECT_EQ(with_setting(rest, "other"), Strings{});
  EXPECT_THAT(with_setting("%TOKEN C\n" + rest, "bison"),
              testing::Contains("error bad-declaration: %TOKEN"));
}

TEST(BisonChecks, NamesTheCauseOfTextThatIsNotExpandedYet) {
  check_error("g.y",
              "⟦@PURE_SETTING@⟧\n%expect @COUNT@\n%token WORD\n%%\nlist: WORD | list WORD ;\n",
              "template for configure");
  const std::string guarded =
      "%token WORD EXTRA\n%%\nlist: item | list item ;\nitem: WORD\n⟦#ifdef WITH_EXTRA⟧\n"
      "    | EXTRA WORD\n#endif\n    ;\n";
  check_error("g.y", guarded, "C preprocessor");
  EXPECT_EQ(complaints_of(Marked(guarded).text).size(), 1U);
  check_error("g.y", "⟦#include <stdio.h>⟧\n%}\n%%\ns: ;", "between '%{' and '%}'");
}

TEST(BisonChecks, CommentsAndCodeDoNotChooseTheDialect) {
  for (const char* text :
       {"%token NUM\n/*\n%start <Tree.t> other\n*/\n%%\nlist: NUM | list NUM ;\n",
        "%{\n/*\nopen File\n*/\nint\n(* f)(void);\n%}\n%%\ns: ;",
        "%%\ns: { f(a\n%inline_size); };\n%%\n(* p)++;\n"}) {
    EXPECT_EQ(detect_dialect("g.y", text).name, "yacc") << text;
  }
  EXPECT_EQ(detect_dialect("g.y", "/*\n%%\n*/\ns ::= A.\n").name, "lemon");
}

TEST(BisonChecks, KnowsJsonFromAGrammar) {
  const std::string json = "{\n  \"resourceType\": \"GMScript\",\n  \"name\": \"jump\",\n}\n";
  EXPECT_TRUE(is_other_format("jump.yy", json));
  EXPECT_FALSE(is_other_format("jump.yy", "%{ \"a\" %}\n%%\ns: ;"));
  check_error("jump.yy", "⟦{⟧" + json.substr(1), "JSON");
}

}  // namespace
}  // namespace lookahead::test
