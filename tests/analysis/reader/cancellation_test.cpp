#include <gtest/gtest.h>

#include <set>

#include "analysis/model/syntax.hpp"
#include "tests/support/samples.hpp"

namespace lookahead::test {
namespace {

TEST(Cancellation, StopsEachStepOfEveryDialect) {
  const Cancellation stop = Cancellation::make();
  stop.cancel();
  std::set<const Dialect*> tested;
  for (const Sample& sample : all_samples()) {
    SCOPED_TRACE(sample.name);
    const Syntax& syntax =
        *(*tested.insert(&detect_dialect(sample.name, sample.text)).first)->syntax;
    const SourceText source(sample.text);
    EXPECT_THROW(syntax.read(source, {}, stop), Cancelled);

    const Document document = syntax.read(source, {}, {});
    if (syntax.elaborate != nullptr) {
      EXPECT_THROW(syntax.elaborate(document, stop), Cancelled);
    }
    if (syntax.reread == nullptr) continue;
    const SourceText edited(
        std::string(sample.text).insert(document.rules.at(0).span.end - 1, " "));
    ASSERT_TRUE(syntax.reread(document, source, edited, {}, {}));
    EXPECT_THROW(syntax.reread(document, source, edited, {}, stop), Cancelled);
  }
  EXPECT_EQ(tested.size(), all_dialects().size());
}

TEST(Cancellation, IsNotTakenForASyntaxError) {
  const Cancellation stop = Cancellation::make();
  stop.cancel();
  for (const Dialect* dialect : all_dialects()) {
    EXPECT_THROW(dialect->syntax->read(SourceText("a ) ' { ("), {}, stop), Cancelled)
        << dialect->name;
  }
}

TEST(Cancellation, StopsTheReadingOfAnImport) {
  const Syntax& syntax = *dialect_named("antlr4")->syntax;
  const Document written = syntax.read(SourceText("grammar G; import A, B; s: a b;"), {}, {});
  const Cancellation stop = Cancellation::make();
  int loads = 0;
  const FileLoader load = [&](std::string_view) {
    ++loads;
    stop.cancel();
    return std::make_shared<const SourceText>("grammar A; a: 'a';");
  };
  const Settings none;
  Links links;
  EXPECT_THROW(syntax.link(written, {"G.g4", none, load, {}}, links, stop), Cancelled);
  EXPECT_EQ(loads, 1);
}

}  // namespace
}  // namespace lookahead::test
