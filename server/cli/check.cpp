#include "server/cli/console.hpp"
#include "server/cli/grammar_file.hpp"
#include "server/views/check_view.hpp"

namespace lookahead::cli {

ExitStatus run_check(const CheckCommand& command) {
  const CheckRequest request{command.view, command.explain};
  std::vector<FileReport> reports;
  for (const std::string& path : find_grammars(command.paths)) {
    reports.push_back(check_file(*open_grammar(path, command.flags).snapshot, request));
  }
  const bool failed = count_findings(reports, Severity::Error) > 0;
  if (command.view.format == Format::Text) {
    StyledText out(command.view.colour);
    for (const FileReport& report : reports) write_findings(out, report, request);
    write_summary(out, reports);
    print(out.str());
  } else {
    print_answer(json_answer(check_json(std::move(reports))));
  }
  return failed ? ExitStatus::Failed : ExitStatus::Fine;
}

}  // namespace lookahead::cli
