#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/model/settings.hpp"
#include "server/render/views/view.hpp"

// A command may throw: the message is printed, and the status is `CouldNotRun`, or `Failed` for a
// `CannotAnswer` that blames the grammar.

namespace lookahead::cli {

enum class ExitStatus {
  Fine = 0,
  /// The grammar has errors, the input is rejected, the rewrite is refused, the grammars differ, or
  /// `fix` leaves a conflict.
  Failed = 1,
  CouldNotRun = 2,
};

ExitStatus run_command_line(int argc, const char* const* argv);

/// What every command that reads a grammar is given.
struct GrammarOptions {
  Settings flags;
  /// Its format and colour are always set, and its parser if --parser names exactly one.
  ViewRequest view;
};

struct ServeCommand {
  std::string listen;  ///< "[HOST:]PORT"; empty for standard input and output.
  std::string log;
};
ExitStatus run_serve(const ServeCommand& command);

struct CheckCommand : GrammarOptions {
  std::vector<std::string> paths;
  bool explain = false;
  std::string baseline;
  bool deny_warnings = false;
};
ExitStatus run_check(const CheckCommand& command);

struct ShowCommand : GrammarOptions {
  std::string name;
  std::string path;
};
ExitStatus run_show(const ShowCommand& command);

struct ParseCommand : GrammarOptions {
  std::string path;
  std::string input_file;  ///< If it is empty, `request.input` is the input.
  ParseRequest request;    ///< Apart from its `view`.
};
ExitStatus run_parse(const ParseCommand& command);

struct GenerateCommand : GrammarOptions {
  std::string path;
  GenerateRequest request;  ///< Apart from its `view`.
};
ExitStatus run_generate(const GenerateCommand& command);

struct DiffCommand : GrammarOptions {
  std::vector<std::string> paths;  ///< The old file and the new, or one file with a `revision`.
  std::optional<std::string> revision;
  bool languages = false;
};
ExitStatus run_diff(const DiffCommand& command);

struct RewriteCommand : GrammarOptions {
  std::string name;  ///< As typed. The rule is `view.rule`.
  std::string path;
  bool write = false;
};
ExitStatus run_rewrite(const RewriteCommand& command);

struct FixCommand : GrammarOptions {
  std::string path;
  bool write = false;
  bool diff = false;
  bool keep_trees = false;
};
ExitStatus run_fix(const FixCommand& command);

struct FormatCommand : GrammarOptions {
  std::vector<std::string> paths;
  bool check = false;
  bool write = false;
};
ExitStatus run_format(const FormatCommand& command);

struct ReportCommand : GrammarOptions {
  std::string path;
  std::string output;  ///< "-" for standard output.
};
ExitStatus run_report(const ReportCommand& command);

}  // namespace lookahead::cli
