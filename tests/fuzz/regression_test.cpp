#include <gtest/gtest.h>

#include "analysis/syntax/dialect.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/samples.hpp"

namespace lookahead::test {
namespace {

TEST(FuzzTargets, PassEverySampleInEveryDialect) {
  for (const Sample& sample : all_samples()) {
    EXPECT_NO_THROW(fuzz("framing", sample.text)) << sample.name;
    for (const Dialect* dialect : all_dialects()) {
      EXPECT_NO_THROW(fuzz(dialect->name, sample.text)) << sample.name << " as " << dialect->name;
    }
  }
}

}  // namespace
}  // namespace lookahead::test
