#include "analysis/format/format.hpp"

#include <algorithm>

#include "analysis/base/strings.hpp"
#include "server/cli/console.hpp"
#include "server/cli/grammar_file.hpp"
#include "server/platform/files.hpp"

namespace lookahead::cli {
namespace {

ExitStatus format_file(const std::string& path, const FormatCommand& command) {
  const GrammarFile file = open_grammar(path, command.flags);
  const SourceText& source = file.snapshot->source();
  const Formatting formatting = format_grammar(*file.snapshot);
  if (!formatting.refusal.empty()) {
    print_error(concat("cannot format '", path, "': ", formatting.refusal));
    return ExitStatus::Failed;
  }
  if (command.check) {
    if (formatting.edits.empty()) return ExitStatus::Fine;
    print(concat(printable(path), ":", source.line_of(formatting.edits[0].span.end) + 1,
                 ": not formatted (", counted(formatting.edits.size(), "change"), ")\n"));
    return ExitStatus::Failed;
  }
  const std::string text = apply_edits(source.text(), formatting.edits);
  if (!command.write || path == standard_input_path) {
    print_grammar_text(file, text);
  } else if (!formatting.edits.empty()) {
    write_text_file(path, text, file.encoding);
    print(concat("Formatted ", printable(path), "\n"), Stream::Error);
  }
  return ExitStatus::Fine;
}

}  // namespace

ExitStatus run_format(const FormatCommand& command) {
  const FoundGrammars found = find_grammars(command.paths);
  ExitStatus worst = found.is_complete ? ExitStatus::Fine : ExitStatus::CouldNotRun;
  for (const std::string& path : found.paths) {
    try {
      worst = std::max(worst, format_file(path, command));
    } catch (const FileError& error) {
      print_error(error.what());
      worst = ExitStatus::CouldNotRun;
    }
  }
  return worst;
}

}  // namespace lookahead::cli
