#include <gmock/gmock.h>

#include "server/render/views/view.hpp"
#include "tests/robustness/bad_inputs.hpp"
#include "tests/server/file_uri.hpp"
#include "tests/server/server_process.hpp"
#include "tests/support/scale.hpp"

namespace lookahead::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using Words = std::vector<std::string>;

/// Shell text that caps the memory of what follows at 1 GB, and ends a hang. AddressSanitizer needs
/// terabytes of addresses, so under it the cap is on resident memory.
const std::string& caps() {
  static const std::string text = [] {
    const bool is_plain = TempFolder().run("ulimit -v 1048576; lookahead --version").status == 0;
    return concat("ulimit -t 150; ",
                  is_plain ? "ulimit -v 1048576; "
                           : "export ASAN_OPTIONS=hard_rss_limit_mb=1024:quarantine_size_mb=16:"
                             "exitcode=99 UBSAN_OPTIONS=exitcode=99; ");
  }();
  return text;
}

/// Each is to be followed by a file.
Words all_command_lines() {
  Words lines{"check --color always",
              "check --explain --format json",
              "check --format sarif",
              "check --parser ll2,lr1",
              "generate",
              "generate --seed 1",
              "generate --cover",
              "fix --format json",
              "format",
              "report -o -",
              "show table --parser ll1",
              "show table --parser ielr1"};
  for (const View& view : all_views()) {
    for (const Format format : view.formats) {
      lines.push_back(concat("show ", view.name, " --format ", format_name(format)));
    }
  }
  for (const char* method : {"general", "ll1", "backtracking", "lr", "operator"}) {
    lines.push_back(concat("parse --input a --trace --method ", method));
  }
  for (const char* name :
       {"left-factor", "remove-left-recursion", "inline --rule r1", "remove-useless",
        "remove-epsilon", "stratify", "to-bnf", "to-ebnf", "chomsky", "greibach"}) {
    lines.push_back(concat("rewrite ", name));
  }
  return lines;
}

/// The server computes each layer once for all views. The command line starts anew each time, which
/// for the largest inputs takes minutes.
bool is_thorough() { return scaled(1) > 1; }

class BadInput : public testing::Test {
 protected:
  void take(const Sample& sample) {
    file_ = sample;
    folder.write(sample.name, sample.text);
  }

  /// All that it prints. It may refuse, but not crash or run out of memory.
  std::string run(std::string_view words) const {
    const CommandResult result = folder.run(concat(caps(), "lookahead ", words, " ", file_.name));
    EXPECT_THAT(result.status, testing::AnyOf(0, 1, 2)) << words << " " << file_.name << "\n"
                                                        << result.err.substr(0, 2000);
    EXPECT_THAT(result.err, Not(HasSubstr("out of memory"))) << words << " " << file_.name;
    return result.out + result.err;
  }
  /// Compares it with the version in which the last `from` is `to`.
  std::string diff_from(std::string_view from, std::string_view to) const {
    std::string text = file_.text;
    folder.write("old-" + file_.name, text.replace(text.rfind(from), from.size(), to));
    return run("diff old-" + file_.name);
  }
  void run_every_command() const {
    for (const std::string& line : all_command_lines()) run(line);
  }

  void expect_answer(const Json& response, std::string_view asked) const {
    if (!response.contains("error")) return;
    EXPECT_NE(response["error"]["code"], -32603) << asked << " " << file_.name << response;
    EXPECT_THAT(response["error"].dump(), Not(HasSubstr("memory"))) << asked << " " << file_.name;
  }

  /// Opens it in a server, and asks about `r0` in every way. Returns the hover.
  std::string use_in_editor() const {
    ServerProcess server(folder, concat(caps(), "exec lookahead serve"));
    Wire& wire = server.wire();
    const std::string uri = file_uri(folder.path() / file_.name);
    wire.initialize();
    EXPECT_THAT(wire.open(uri, file_.text).dump(), Not(HasSubstr("could not be checked")));
    const SourceText source(file_.text);
    const Json position =
        range_json(source, span_between(file_.text.rfind("r0"), source.size()))["start"];
    const Json params{{"textDocument", {{"uri", uri}}},
                      {"position", position},
                      {"positions", Json::array({position})},
                      {"range", range_json(source, {0, source.size()})},
                      {"context", {{"diagnostics", Json::array()}, {"includeDeclaration", true}}},
                      {"options", {{"tabSize", 2}, {"insertSpaces", true}}},
                      {"newName", "renamed"}};
    for (const char* method :
         {"definition", "references", "documentHighlight", "rename", "documentSymbol", "completion",
          "prepareCallHierarchy", "semanticTokens/full", "foldingRange", "selectionRange",
          "inlayHint", "codeLens", "codeAction", "formatting", "diagnostic"}) {
      expect_answer(wire.response(concat("textDocument/", method), params), method);
    }
    for (const View& view : all_views()) {
      const Json argument{{"uri", uri}, {"view", view.name}, {"rule", "r0"}};
      expect_answer(wire.command("lookahead.show", argument), view.name);
    }
    for (const char* name : {"parse", "generate", "panel"}) {
      const Json argument{{"uri", uri}, {"rule", "r0"}, {"input", "a"}};
      expect_answer(wire.command(concat("lookahead.", name), argument), name);
    }
    const Json hover = wire.response("textDocument/hover", params);
    EXPECT_EQ(server.shut_down(), 0) << file_.name;
    return hover.dump();
  }

  TempFolder folder;

 private:
  Sample file_;
};

TEST_F(BadInput, TwoHundredThousandNestedBrackets) {
  for (const Sample& sample : nested_brackets(200'000)) {
    take(sample);
    const std::string report = run("check");
    EXPECT_EQ(report.find("levels of nesting") == std::string::npos,
              sample.name.starts_with("code"))
        << sample.name << "\n"
        << report.substr(0, 500);
    EXPECT_LT(report.size(), 5000U) << sample.name;
    EXPECT_THAT(run("show sets"), HasSubstr("after")) << sample.name;
    use_in_editor();
  }
  take(nested_brackets(200'000).front());
  run_every_command();
}

TEST_F(BadInput, NestingJustWithinTheLimit) {
  take(nested_brackets(nesting_limit.max / 2 - 1).at(1));
  EXPECT_THAT(run("check"), Not(HasSubstr("levels of nesting")));
  run_every_command();
  use_in_editor();
}

TEST_F(BadInput, AChainOfThirtyThousandRules) {
  take(chain_of_rules(30'000));
  EXPECT_THAT(run("check"), HasSubstr("No problems"));
  EXPECT_THAT(run("parse --input a --format json"), HasSubstr("r30000"));
  EXPECT_THAT(diff_from("'a'", "'a' 'b'"), HasSubstr("lost: a b"));
  if (is_thorough()) run_every_command();
  EXPECT_THAT(use_in_editor(), HasSubstr("Shortest sentence: a"));
}

TEST_F(BadInput, AShortestSentenceOfTwoToTheEightiethTokens) {
  take(doubling_rules(80));
  EXPECT_THAT(run("check --explain"), HasSubstr("first-first"));
  EXPECT_THAT(diff_from("-> a", "-> b"), HasSubstr("Undecided"));
  run_every_command();
  EXPECT_THAT(use_in_editor(), HasSubstr("(at least "));
}

TEST_F(BadInput, ExponentiallyManyStates) {
  take(exponential_automaton(24));
  EXPECT_THAT(run("check"),
              testing::AllOf(HasSubstr("in an LR automaton: LR conflicts are not checked"),
                             HasSubstr("first-first")));
  EXPECT_THAT(diff_from("-> a", "-> b"), HasSubstr("conflicts are not compared"));
  if (is_thorough()) run_every_command();
  EXPECT_THAT(use_in_editor(), HasSubstr("FIRST"));
}

TEST_F(BadInput, AFileThatIsTooLarge) {
  take({"large.bnf", "r0 -> a\n" + std::string(file_size_limit.max, '#')});
  for (const char* line : {"check", "show sets", "format", "rewrite to-bnf", "parse --input a"}) {
    EXPECT_THAT(run(line), HasSubstr("more than 32,000,000 bytes in one file")) << line;
  }
  take({"endless.bnf", ""});
  EXPECT_THAT(run("check /dev/zero"), HasSubstr("more than 32,000,000 bytes in one file"));
}

TEST_F(BadInput, MessagesThatAreTooLargeOrTooDeep) {
  ServerProcess server(folder, concat(caps(), "exec lookahead serve"));
  Wire& wire = server.wire();
  wire.initialize();
  const auto complaint_about = [&](const std::string& body) {
    wire.write_bytes(protocol::framed(body));
    return wire.receive_with("id", nullptr)["error"].dump();
  };
  EXPECT_THAT(complaint_about(std::string(protocol::max_message + 1, ' ')),
              HasSubstr("more than 64,000,000 bytes in one message"));
  EXPECT_THAT(complaint_about(std::string(200'000, '[')), HasSubstr("128 levels of nesting"));
  EXPECT_EQ(wire.open("untitled:g.bnf", "S -> a"), Json::array());
  EXPECT_EQ(server.shut_down(), 0);
}

TEST_F(BadInput, GrammarTextStaysText) {
  const std::string token = "\"</script><b>\x1b[2J\u009B\u202E\"";
  take({"markup.y",
        concat("%%\nr0: r0 ", token, " r0 | 'a' /* \x1b]0;title\a */ | r1;\nr1: ", token, ";\n")});
  EXPECT_EQ(diff_from("r1: ", "r1: 'b' ").find('\x1b'), std::string::npos);
  for (const std::string& line : all_command_lines()) {
    // These print the file itself.
    if (line.starts_with("format") || line.starts_with("rewrite")) continue;
    const std::string output = run(line);
    for (const char* steering : {"\x1b[2J", "\x1b]", "\a", "\u009B"}) {
      EXPECT_EQ(output.find(steering), std::string::npos) << line;
    }
    if (line.ends_with("svg") || line.starts_with("report")) {
      EXPECT_THAT(output,
                  testing::AllOf(HasSubstr("&lt;/script&gt;"), Not(HasSubstr("</script><b>"))))
          << line;
    }
  }
}

}  // namespace
}  // namespace lookahead::test
