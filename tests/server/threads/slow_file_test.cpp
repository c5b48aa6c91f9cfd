// A file is made slow by an import whose reading waits until the test lets it go on.
#include <gmock/gmock.h>

#include "tests/server/memory_file_system.hpp"
#include "tests/server/test_client.hpp"

namespace lookahead::test {
namespace {

class SlowFile : public testing::Test {
 protected:
  static constexpr const char* slow = "memfs:/Slow.g4";
  static constexpr const char* first_import = "memfs:/First.g4";
  static constexpr const char* second_import = "memfs:/Second.g4";
  static constexpr const char* publish = "textDocument/publishDiagnostics";

  /// Leaves a worker in the middle of reading the slow file.
  SlowFile() {
    files->write(first_import, "parser grammar First;\nfirst: X;\n");
    files->write(second_import, "parser grammar Second;\nsecond: X;\n");
    files->hold(first_import);
    // The uses are marked with the imports: missing names would start a search of all grammars.
    client.start_open(slow, "grammar Slow;\n⟦import First, Second;\ns: ‸first second;⟧\nX: 'x';\n");
    files->wait_for_a_held_reader();
  }

  void finish_reading() {
    files->release();
    client.settle();
  }

  std::shared_ptr<MemoryFileSystem> files = std::make_shared<MemoryFileSystem>();
  TestClient client{{.threads = Threads::Pools, .session = {.file_system = files}}};
};

TEST_F(SlowFile, DoesNotDelayARequestInAnother) {
  const auto ask_on_each_lane = [&] {
    Json whole_text = client.whole();
    whole_text["range"] = client.range_of({});
    return std::vector{client.start("textDocument/hover", client.at()),
                       client.start("textDocument/diagnostic", client.whole()),
                       client.start("textDocument/codeAction", whole_text),
                       client.start("workspace/executeCommand", client.command("lookahead.check"))};
  };
  // These are more than there are threads.
  std::vector<int> slow_requests;
  for (int round = 0; round < 8; ++round) {
    for (const int id : ask_on_each_lane()) slow_requests.push_back(id);
  }
  // The loop looks for changes in the files that the slow one is reading.
  for (int tick = 0; tick < 4; ++tick) client.session.tick();

  client.start_open("memfs:/other.bnf", "‸S -> a\n");
  const std::vector<int> other_requests = ask_on_each_lane();
  const auto count_results = [&](const std::vector<int>& ids) {
    return std::count_if(ids.begin(), ids.end(),
                         [&](int id) { return client.response_to(id).contains("result"); });
  };
  std::optional<std::ptrdiff_t> slow_results_by_then;
  client.on_message = [&] {
    if (slow_results_by_then || count_results(other_requests) < 4) return;
    if (client.latest(publish).is_null()) return;
    slow_results_by_then = count_results(slow_requests);
    files->release();
  };
  client.settle();
  EXPECT_EQ(slow_results_by_then, 0);
  EXPECT_EQ(count_results(slow_requests), 32);
}

TEST_F(SlowFile, IsReadToTheEndIfItIsLeftAlone) {
  finish_reading();
  EXPECT_EQ(files->reads_of(second_import), 1);
  EXPECT_EQ(client.latest(publish)["version"], 1);
}

TEST_F(SlowFile, StopsBeingReadWhenItIsEdited) {
  client.start_edit(client.marks().ranges[0], "");
  finish_reading();
  EXPECT_EQ(files->reads_of(second_import), 0);
  ASSERT_EQ(client.all(publish).size(), 1U);
  EXPECT_EQ(client.latest(publish)["version"], 2);
}

TEST_F(SlowFile, StopsBeingReadWhenItIsClosed) {
  client.notify("textDocument/didClose", client.whole());
  finish_reading();
  EXPECT_EQ(files->reads_of(second_import), 0);
}

TEST_F(SlowFile, IsNotReadOnForARequestThatHasWaitedLongForTheOldText) {
  const int hover = client.start("textDocument/hover", client.at());
  client.session.tick();
  client.start_edit(client.marks().ranges[0], "");
  EXPECT_EQ(client.response_to(hover), nullptr);
  client.session.tick();
  EXPECT_EQ(client.response_to(hover)["error"]["code"], -32801);
  finish_reading();
  EXPECT_EQ(files->reads_of(second_import), 0);
}

TEST_F(SlowFile, IsReadOnForARequestThatCameJustBeforeTheEdit) {
  const int hover = client.start("textDocument/hover", client.at());
  client.start_edit(client.marks().ranges[0], "");
  finish_reading();
  EXPECT_THAT(client.response_to(hover)["result"].dump(), testing::HasSubstr("first"));
}

TEST_F(SlowFile, SeesAnImportThatIsOpenedWhileItIsBeingRead) {
  client.start_open(first_import, "parser grammar First;\nrenamed: X;\n");
  finish_reading();
  client.uri = slow;
  EXPECT_THAT(client.problems(), testing::Contains("undefined-symbol: first"));
}

}  // namespace
}  // namespace lookahead::test
