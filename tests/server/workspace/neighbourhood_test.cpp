#include "server/workspace/neighbourhood.hpp"

#include <gmock/gmock.h>

#include "tests/server/memory_file_system.hpp"

namespace lookahead::test {
namespace {

using testing::ElementsAre;

std::vector<std::string> found_around(const std::string& folder, Reach reach,
                                      const std::vector<std::string>& files,
                                      const std::vector<Uri>& workspace = {}) {
  MemoryFileSystem disk;
  for (const std::string& file : files) disk.write("file://" + file, "");
  return Neighbourhood(Uri::of_path(folder), reach, workspace,
                       [&](const Uri& each) { return disk.list(each); })
      .paths();
}

TEST(Neighbourhood, WidensWithItsReachAndGivesTheNearestFirst) {
  const std::vector<std::string> files{
      "/h/p/a/b/own.l",   "/h/p/a/b/notes.txt", "/h/p/a/b/c/below.l",
      "/h/p/a/above.l",   "/h/p/a/x/beside.l",  "/h/p/y/z/far.l",
      "/h/other/stray.l", "/h/p/a/.old/x.l",    "/h/p/a/node_modules/x.l"};
  EXPECT_THAT(found_around("/h/p/a/b", Reach::Folder, files), ElementsAre("own.l"));
  EXPECT_THAT(found_around("/h/p/a/b", Reach::Nearby, files),
              ElementsAre("own.l", "c/below.l", "../above.l", "../x/beside.l"));
  EXPECT_THAT(found_around("/h/p/a/b", Reach::Project, files),
              ElementsAre("own.l", "c/below.l", "../above.l", "../x/beside.l", "../../y/z/far.l"));
}

TEST(Neighbourhood, CoversARepositoryAndStaysInIt) {
  const std::vector<std::string> files{"/h/u/p/.git/HEAD", "/h/u/p/imports/A.g4", "/h/u/q/B.g4"};
  EXPECT_THAT(found_around("/h/u/p/a/b/c", Reach::Project, files),
              ElementsAre("../../../imports/A.g4"));
  EXPECT_THAT(found_around("/h/u/p", Reach::Project, files), ElementsAre("imports/A.g4"));
}

TEST(Neighbourhood, CoversEveryFolderOfTheWorkspace) {
  EXPECT_THAT(found_around("/h/u/p", Reach::Project, {"/h/u/q/A.g4", "/lib/x/B.g4"},
                           {Uri::of_path("/h/u/p"), Uri::of_path("/lib/x")}),
              ElementsAre("../../../lib/x/B.g4"));
}

TEST(Neighbourhood, DoesNotClimbToAFolderOfTheSystem) {
  EXPECT_THAT(found_around("/tmp/mine", Reach::Project, {"/tmp/theirs/A.g4", "/tmp/B.g4"}),
              ElementsAre());
}

}  // namespace
}  // namespace lookahead::test
