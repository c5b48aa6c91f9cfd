#pragma once

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/system.hpp"

namespace lookahead::test {

/// A folder with a few small grammars, to run `lookahead` in.
class CommandLine : public testing::Test, public TempFolder {
 protected:
  CommandLine() {
    write("clean.bnf", "S -> a S | b\n");
    write("clash.bnf", "S -> a b | a c\n");
    write("broken.y", "%%\ns: missing;\n");
    write("sum.y", "%%\ne: e '+' e | 'n';\n");
  }

  /// `text` is a part of standard output, or of standard error where the status is 2.
  CommandResult expect(std::string_view command, int status, const std::string& text = "") const {
    CommandResult result = run(command);
    EXPECT_EQ(result.status, status) << command << "\n" << result.out << result.err;
    EXPECT_THAT(status == 2 ? result.err : result.out, testing::HasSubstr(text)) << command;
    return result;
  }

  nlohmann::json json_of(std::string_view command, int status = 0) const {
    return nlohmann::json::parse(expect(command, status).out);
  }
};

}  // namespace lookahead::test
