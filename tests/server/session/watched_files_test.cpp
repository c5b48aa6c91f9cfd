#include <gmock/gmock.h>

#include "tests/server/test_client.hpp"
#include "tests/support/system.hpp"

namespace lookahead::test {
namespace {

TEST(WatchedFiles, AnImportThatIsCreatedInAnotherFolderIsFound) {
  const TempFolder folder;
  folder.write("main/P.g4", "grammar P;\nimport Atoms;\ns: atom EOF;\n");
  TestClient client({.folder = folder.path()});
  client.open("main/P.g4", "grammar P;\nimport Atoms;\ns: atom EOF;\n");
  ASSERT_THAT(client.problems(), testing::Not(testing::IsEmpty()));

  folder.write("shared/Atoms.g4", "grammar Atoms;\natom: 'a';\n");
  const Json created{{"uri", client.uri_of("shared/Atoms.g4")}, {"type", 1}};
  client.notify("workspace/didChangeWatchedFiles", {{"changes", Json::array({created})}});
  client.settle();
  EXPECT_EQ(client.problems(), Strings{});
}

}  // namespace
}  // namespace lookahead::test
