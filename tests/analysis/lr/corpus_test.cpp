#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "analysis/findings/lr_layers.hpp"
#include "tests/support/fixture.hpp"
#include "tests/support/system.hpp"

namespace lookahead::test {
namespace {

TEST(Corpus, EveryYaccGrammarHasBisonsFigures) {
  SKIP_WITHOUT_CORPUS();
  const auto expected = nlohmann::json::parse(read_file(corpus_path("yacc/expected.json")));
  ASSERT_FALSE(expected.empty());
  for (const auto& [file, by_method] : expected.items()) {
    const SnapshotPtr snapshot = snapshot_of(read_file(corpus_path("yacc/" + file)), file);
    EXPECT_TRUE(snapshot->problems().empty()) << file;
    for (const auto& [method, figures] : by_method.items()) {
      const ParseTable& table = parse_table(*snapshot, parser_named(method)->kind);
      const nlohmann::json found{{"states", table.numbered_states().size()},
                                 {"shiftReduce", table.shift_reduce_count()},
                                 {"reduceReduce", table.reduce_reduce_count()},
                                 {"conflictedCells", table.conflicts().size()}};
      EXPECT_EQ(found, figures) << file << " " << method;
    }
  }
}

}  // namespace
}  // namespace lookahead::test
