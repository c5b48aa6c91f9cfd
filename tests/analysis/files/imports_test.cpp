#include "tests/analysis/files/project.hpp"

namespace lookahead::test {
namespace {

Project two_folders() {
  return {{{"Main.g4",
            "parser grammar Main;\noptions { tokenVocab = Words; }\nimport Values;\n"
            "unit: line+ EOF;\nline: WORD EQ value SEMI;\n"},
           {"core/Words.g4",
            "lexer grammar Words;\nEQ: '='; SEMI: ';'; OPEN: '{'; CLOSE: '}';\n"
            "NUM: [0-9]+;\nWORD: [a-z]+;\nGAP: ' '+ -> skip;\n"},
           {"core/Values.g4",
            "parser grammar Values;\noptions { tokenVocab = Words; }\n"
            "value: NUM | WORD | OPEN line CLOSE;\n"}}};
}

Strings linked_paths(const Snapshot& snapshot) {
  Strings paths;
  for (const LinkedFile& file : snapshot.links().files) paths.push_back(file.path);
  return paths;
}

TEST(Imports, AreFoundInOtherFolders) {
  const Project project = two_folders();
  for (const auto& [path, text] : project.bytes)
    EXPECT_THAT(project.findings(path), IsEmpty()) << path;
  EXPECT_THAT(linked_paths(*project.open("Main.g4")),
              ElementsAre("core/Words.g4", "core/Values.g4"));
}

TEST(Imports, APartBorrowsTheRulesOfItsRoot) {
  Project project = two_folders();
  EXPECT_THAT(productions_of(project.open("core/Values.g4")->grammar()),
              testing::Contains(testing::StartsWith("line → WORD")));
  project.bytes["core/Values.g4"] += "other: line lime;\n";
  EXPECT_THAT(project.findings("core/Values.g4"), ElementsAre("undefined-symbol: lime"));
}

TEST(Imports, AGrammarThatDoesNotImportThePartLendsNothing) {
  Project project = two_folders();
  project.bytes["Values.g4"] = "parser grammar Values;\nvalue: NUM;\n";
  EXPECT_THAT(project.findings("core/Values.g4"), ElementsAre("undefined-symbol: line"));
}

TEST(Imports, ARootLendsThroughAnotherPartAndToALexer) {
  const Project project{
      {{"Top.g4", "grammar Top;\nimport Middle;\ns: m EOF;\nfragment DIGIT: [0-9];\n"},
       {"a/Middle.g4", "grammar Middle;\nimport Low;\nm: NUM;\n"},
       {"b/Low.g4", "lexer grammar Low;\nNUM: DIGIT+;\n"}}};
  for (const auto& [path, text] : project.bytes)
    EXPECT_THAT(project.findings(path), IsEmpty()) << path;
}

TEST(Imports, TheSettingChoosesBetweenCopies) {
  const Project project{{{"G.g4", "grammar G;\nimport P;\ns: p EOF;\n"},
                         {"one/P.g4", "grammar P;\np: 'a';\n"},
                         {"two/P.g4", "grammar P;\np: 'b';\n"}}};
  EXPECT_THAT(project.messages("G.g4"),
              ElementsAre(HasSubstr("one/P.g4, but two/P.g4 is as near")));
  EXPECT_THAT(project.messages("G.g4", settings_of("lib=none,two")), IsEmpty());
  EXPECT_THAT(linked_paths(*project.open("G.g4", settings_of("lib=two"))), ElementsAre("two/P.g4"));
}

TEST(Imports, AFarFileOfTheRightNameCausesNoError) {
  const Project project{{{"aspects/G.g4", "grammar G;\nimport Java;\ns: type name EOF;\n"},
                         {"java/new/Java.g4", "grammar Java;\nname: 'a';\n"}}};
  EXPECT_THAT(project.messages("aspects/G.g4"), ElementsAre(HasSubstr("though it lacks 'type'")));
  EXPECT_THAT(project.findings("aspects/G.g4", settings_of("lib=../java/new")),
              ElementsAre("undefined-symbol: type"));
}

TEST(Imports, OfTheWrongKindAreRefused) {
  const auto findings = [](const char* own, const std::string& name, const char* other) {
    return Project{{{"G.g4", own}, {name + ".g4", other}}}.findings("G.g4");
  };
  using testing::Contains;
  EXPECT_THAT(findings("parser grammar G; import L; s: A;", "L", "lexer grammar L; A: 'a';"),
              Contains("bad-declaration: L"));
  EXPECT_THAT(findings("lexer grammar G; import C; B: 'b';", "C", "grammar C; c: 'c';"),
              Contains("bad-declaration: C"));
  EXPECT_THAT(
      findings("grammar G; import GLexer; s: A;", "GLexer", "lexer grammar GLexer; A: 'a';"),
      Contains("bad-declaration: GLexer"));
  EXPECT_THAT(findings("grammar G; import L; s: A;", "L", "lexer grammar L; A: 'a';"), IsEmpty());
}

}  // namespace
}  // namespace lookahead::test
