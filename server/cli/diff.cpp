#include <array>
#include <atomic>

#include "analysis/base/strings.hpp"
#include "server/cli/console.hpp"
#include "server/cli/git.hpp"
#include "server/cli/grammar_file.hpp"
#include "server/cli/progress_line.hpp"
#include "server/platform/files.hpp"
#include "server/platform/process.hpp"
#include "server/render/views/check_view.hpp"
#include "server/render/views/diff_view.hpp"

namespace lookahead::cli {

ExitStatus run_diff(const DiffCommand& command) {
  const std::string& old_path = command.paths.front();
  const std::string& new_path = command.paths.back();
  if (!command.revision && old_path == standard_input_path && new_path == standard_input_path) {
    throw CannotAnswer("the two grammars cannot both be standard input");
  }
  const GrammarFile new_file = open_grammar(new_path, command.flags);
  GrammarFile old_file;
  if (command.revision) {
    old_file.snapshot =
        Snapshot::make(committed_version(new_file.snapshot->input(), *command.revision));
  } else {
    old_file = open_grammar(old_path, command.flags);
  }
  if (report_settings_errors(new_file) || report_settings_errors(old_file))
    return ExitStatus::Failed;

  const std::array versions{old_file.snapshot, new_file.snapshot};
  std::atomic<std::size_t> next = 0;
  run_in_parallel(versions.size(), [&] {
    for (std::size_t at = next++; at < versions.size(); at = next++)
      target_table(*versions[at], {});
  });

  ProgressLine progress;
  DiffRequest request{command.view, command.languages};
  request.paths = {command.revision ? concat(*command.revision, ":", old_path) : old_path,
                   new_path};
  request.progress = [&](std::size_t done, std::size_t total) {
    progress.update(concat("Comparing: ", done * 100 / total, "% of the budget"));
  };
  const Answer answer = diff_grammars(*old_file.snapshot, *new_file.snapshot, request);
  progress.clear();
  return print_answer(answer);
}

}  // namespace lookahead::cli
