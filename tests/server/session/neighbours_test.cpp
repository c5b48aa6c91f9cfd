#include <gmock/gmock.h>

#include "tests/server/memory_file_system.hpp"
#include "tests/server/test_client.hpp"

namespace lookahead::test {
namespace {

class Neighbours : public testing::Test {
 protected:
  /// The files that a rename at the first mark changes.
  Strings files_renamed() {
    Json params = client.at();
    params["newName"] = "renamed";
    const Json edit = client.request("textDocument/rename", params);
    Strings uris;
    for (const auto& change : edit["changes"].items()) uris.push_back(change.key());
    return uris;
  }

  std::shared_ptr<MemoryFileSystem> files = std::make_shared<MemoryFileSystem>();
  TestClient client{{.session = {.file_system = files}}};
};

TEST_F(Neighbours, AnImportInAnotherFolderIsReadAndFollowed) {
  files->write("memfs:/p/core/Part.g4", "parser grammar Part;\npart: X top;\n");
  client.open("memfs:/p/Top.g4", "grammar Top;\nimport Part;\ntop: ‸part | X X EOF;\nX: 'x';\n");
  EXPECT_EQ(client.problems(), Strings{});
  EXPECT_EQ(client.request("textDocument/definition", client.at())[0]["uri"],
            "memfs:/p/core/Part.g4");

  client.open("memfs:/p/core/Part.g4", "parser grammar Part;\npart: X ‸top;\n");
  EXPECT_EQ(client.problems(), Strings{});
  EXPECT_EQ(client.request("textDocument/definition", client.at())[0]["uri"], "memfs:/p/Top.g4");
}

TEST_F(Neighbours, RenameReachesAnImporterInAnotherFolder) {
  files->write("memfs:/p/Top.g4", "grammar Top;\nimport Part;\ntop: part EOF;\nX: 'x';\n");
  client.open("memfs:/p/core/Part.g4", "parser grammar Part;\n‸part: X;\n");
  EXPECT_THAT(files_renamed(), testing::UnorderedElementsAre("memfs:/p/Top.g4", client.uri));
}

TEST_F(Neighbours, AnImportIsFoundOnceItIsOpened) {
  client.open("memfs:/p/Top.g4", "grammar Top;\nimport Part;\ntop: part EOF;\nX: 'x';\n");
  EXPECT_EQ(client.problems(), Strings{"undefined-symbol: Part"});
  client.open("memfs:/p/core/Part.g4", "parser grammar Part;\npart: X;\n");
  client.uri = "memfs:/p/Top.g4";
  EXPECT_EQ(client.problems(), Strings{});
}

TEST_F(Neighbours, AFlexFileIsFoundOnceItIsSaved) {
  client.open("memfs:/p/parser.y", "// lookahead: accept \"12\"\n%token NUM\n%%\ns: NUM;\n");
  EXPECT_NE(client.problems(), Strings{});
  files->write("memfs:/p/lexical.l", "%%\n[0-9]+ return NUM;\n");
  client.notify("workspace/didChangeWatchedFiles", {{"changes", Json::array()}});
  client.settle();
  EXPECT_EQ(client.problems(), Strings{});
}

TEST_F(Neighbours, AnotherProgramsFileGetsNoFindings) {
  client.open("memfs:/p/script.yy", "{\n  \"resourceType\": \"GMScript\"\n}");
  EXPECT_EQ(client.problems(), Strings{});
}

TEST_F(Neighbours, ModulesFollowEachOthersEdits) {
  files->write("memfs:/p/dune", "(menhir (modules a b) (merge_into p))");
  files->write("memfs:/p/b.mly", "%token A\n%%\n%public item: own {()}\nown: A {()}\n");
  const char* text = "%start <unit> s\n%%\ns: ‸item own {()}\nown: A {()}\n";
  client.open("memfs:/p/a.mly", text);
  EXPECT_EQ(client.problems(), Strings{});
  EXPECT_EQ(client.request("textDocument/definition", client.at())[0]["uri"], "memfs:/p/b.mly");
  EXPECT_THAT(files_renamed(), testing::UnorderedElementsAre("memfs:/p/b.mly", client.uri));

  client.open("memfs:/p/b.mly", "%token A\n%%\n%public other: ‸own {()}\nown: A {()}\n");
  EXPECT_THAT(files_renamed(), testing::ElementsAre(client.uri));
  client.uri = "memfs:/p/a.mly";
  EXPECT_THAT(client.problems(), testing::Contains("undefined-symbol: item"));
}

}  // namespace
}  // namespace lookahead::test
