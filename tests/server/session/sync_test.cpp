#include <gtest/gtest.h>

#include <array>

#include "tests/server/test_client.hpp"
#include "tests/support/samples.hpp"
#include "tests/support/scale.hpp"

namespace lookahead::test {
namespace {

TEST(Sync, GivesTheAnswersOfAFreshServerAfterRandomEdits) {
  constexpr std::array encodings{"utf-16", "utf-8", "utf-32"};
  const std::vector<Sample> samples = all_samples();
  for (std::uint32_t seed = 0; seed < scaled(8); ++seed) {
    const Sample& sample = samples[(seed + seed / samples.size()) % samples.size()];
    const ClientOptions options{
        concat(R"({"general": {"positionEncodings": [")", encodings[seed % 3], "\"]}}"),
        R"({"explain": false})"};
    TestClient client(options);
    TestClient fresh(options);
    RandomEditor editor(seed, sample.text);
    client.open(sample.name, editor.text());
    for (int round = 0; round < 3; ++round) {
      TextEdit edit;
      for (int burst = 0; burst <= round; ++burst) {
        edit = editor.next();
        client.start_edit(edit.span, edit.text);
      }
      client.settle();
      fresh.open(sample.name, editor.text());
      ASSERT_EQ(client.diagnostics(), fresh.diagnostics()) << editor.text();
      Json place = client.whole();
      place["position"] = client.range_of({edit.span.begin, edit.span.begin})["start"];
      for (const char* method : {"textDocument/hover", "textDocument/definition"}) {
        ASSERT_EQ(client.request(method, place), fresh.request(method, place)) << editor.text();
      }
      fresh.close();
    }
  }
}

}  // namespace
}  // namespace lookahead::test
