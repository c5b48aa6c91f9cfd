#include "analysis/ide/rename.hpp"

#include <gmock/gmock.h>

#include "tests/analysis/ide/memory_file.hpp"
#include "tests/support/samples.hpp"

namespace lookahead::test {
namespace {

/// The new text of each changed file, or the refusal.
Strings renamed(const Folder::File& file, std::string_view name) {
  const ide::Renaming renaming = ide::rename(file, file.at(), name, {});
  if (renaming.refusal) return {*renaming.refusal};
  Strings texts;
  for (const auto& [other, edits] : renaming.changes) {
    texts.push_back(apply_edits(other->source().text(), edits));
  }
  return texts;
}

std::string renamed(const std::string& file, std::string_view marked, std::string_view name) {
  return renamed(Folder().add(file, marked), name).at(0);
}

TEST(Rename, EditsImportersAndTheScanner) {
  Folder folder;
  folder.add("P.g4", "grammar P; import L; s: N;");
  EXPECT_EQ(renamed(folder.add("L.g4", "lexer grammar L; ‸N: 'n';"), "M"),
            (Strings{"lexer grammar L; M: 'n';", "grammar P; import L; s: M;"}));
  folder.add("g.l", "%%\nN return N;\nn return N;\n");
  EXPECT_EQ(renamed(folder.add("g.y", "%token ‸N\n%%\ns: N;"), "M"),
            (Strings{"%token M\n%%\ns: M;", "%%\nN return M;\nn return M;\n"}));
}

TEST(Rename, TakesReservedWordsFromTheDialectAlone) {
  EXPECT_EQ(renamed("g.mly", "%%\n‸s: { () }", "type"), "'type' is a reserved word");
  EXPECT_EQ(renamed("g.y", "%%\n‸s: ;", "type"), "%%\ntype: ;");
  EXPECT_EQ(renamed("g.y", "%%\n‸s: ;", "error"), "'error' is a reserved word");
  EXPECT_EQ(renamed("g.abnf", "‸s = \"a\"\n", "error"), "error = \"a\"\n");
  EXPECT_EQ(renamed("g.y", "%%\ns: 'a'[‸x];", "error"), "%%\ns: 'a'[error];");
  EXPECT_EQ(renamed("g.g4", "grammar g; s: ‸x='a';", "mode"), "'mode' is a reserved word");
}

TEST(Rename, UsesTheDialectsHooks) {
  EXPECT_EQ(renamed("g.mly", "%%\nlet s := ~ = ‸e; { e }\nlet e := { 1 }\n", "f"),
            "%%\nlet s := e = f; { e }\nlet f := { 1 }\n");
  EXPECT_EQ(renamed("g.lemon", "s ::= ‸A.\n%ifdef X\ns ::= A A.\n%endif\n", "B"),
            "s ::= B.\n%ifdef X\ns ::= B B.\n%endif\n");
}

TEST(Rename, RefusesWhatWouldChangeTheMeaning) {
  EXPECT_THAT(renamed("g.y", "%%\ns: ‸t 'a'[x] { $t; };\nt: ;\n", "x"),
              testing::HasSubstr("already means something else"));
  EXPECT_EQ(renamed("g.y", "%%\ns: t ‸ ;\nt: ;\n", "x"), "there is no name here");
}

TEST(Rename, RefusesATokenNameThatTheCodeUsesOrReserves) {
  const std::string grammar = "%token ‸N\n%%\ns: N { count++; f($N, \"text\"); /* note */ };";
  EXPECT_EQ(renamed("g.y", grammar, "count"),
            "the generated code would define 'count', which the code already uses (g.y:3)");
  for (const char* name : {"int", "class", "EOF", "BEGIN", "yylval"})
    EXPECT_THAT(renamed("g.y", grammar, name), testing::EndsWith(" reserves")) << name;
  for (const char* name : {"text", "note", "coun", "func"})
    EXPECT_THAT(renamed("g.y", grammar, name), testing::StartsWith(concat("%token ", name)));
  EXPECT_THAT(renamed("g.y", "%{\npackage p\n%}\n" + grammar, "func"),
              testing::EndsWith("Go reserves"));
  EXPECT_THAT(renamed("g.lemon", "s ::= ‸A. { f(MAX); }", "MAX"),
              testing::HasSubstr("already uses"));

  Folder folder;
  folder.add("g.l", "%%\nword { depth++; return N; }\n");
  const auto& file = folder.add("g.y", "%token ‸N\n%%\ns: N;");
  EXPECT_THAT(renamed(file, "depth").at(0), testing::EndsWith("(line 2 of the scanner)"));
  EXPECT_EQ(renamed(file, "word").size(), 2U);
}

TEST(Rename, JudgesTheNameThatTheGeneratorWouldWrite) {
  const std::string prefixed = "%define api.token.prefix {T_}\n%token ‸N\n%%\ns: N { T_MAX; };";
  EXPECT_THAT(renamed("g.y", prefixed, "int"), testing::HasSubstr("s: int"));
  EXPECT_THAT(renamed("g.y", prefixed, "MAX"), testing::HasSubstr("'T_MAX'"));
  EXPECT_EQ(renamed("g.y", "%%\n‸s: { int n; };", "int"), "%%\nint: { int n; };");
  EXPECT_THAT(renamed("g.y", "%define api.value.type union\n%type <long> s\n%%\n‸s: ;", "int"),
              testing::EndsWith("C reserves"));
}

TEST(Rename, IsPreparedWithItsSpanAndRefusal) {
  Folder folder;
  const auto& file = folder.add("g.y", "%%\n⟦‸s⟧: ‸error ‸ ;");
  const ide::RenameTarget rule = ide::prepare_rename(file, file.at(0), {}).value();
  EXPECT_EQ(rule.span, file.marks.ranges[0]);
  EXPECT_FALSE(rule.refusal.has_value());
  EXPECT_EQ(ide::prepare_rename(file, file.at(1), {}).value().refusal,
            "'error' is built in, and cannot be renamed");
  EXPECT_FALSE(ide::prepare_rename(file, file.at(2), {}).has_value());
}

TEST(Rename, KeepsTheShapeOfEverySample) {
  for (const Sample& sample : all_samples()) {
    Folder folder;
    const auto& file = folder.add(sample.name, sample.text);
    for (const Rule& rule : file.snapshot().document().rules) {
      if (rule.origin != RuleOrigin::Written) continue;
      SCOPED_TRACE(concat(sample.name, " ", rule.name.text));
      const char* name = is_upper(rule.name.text[0]) ? "Fresh" : "fresh";
      const ide::Renaming renaming = ide::rename(file, rule.name.span.begin, name, {});
      ASSERT_EQ(renaming.refusal, std::nullopt);
      const auto after =
          file.snapshot().with_text(apply_edits(sample.text, renaming.changes[0].edits));
      EXPECT_THAT(std::string(after->source().text()), testing::HasSubstr(name));
      EXPECT_EQ(productions_of(after->grammar()).size(),
                productions_of(file.snapshot().grammar()).size());
      EXPECT_EQ(after->problems().size(), file.snapshot().problems().size());
    }
  }
}

}  // namespace
}  // namespace lookahead::test
