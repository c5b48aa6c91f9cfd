#include "server/cli/console.hpp"
#include "server/cli/grammar_file.hpp"

namespace lookahead::cli {

ExitStatus run_generate(const GenerateCommand& command) {
  const GrammarFile file = open_grammar(command.path, command.flags);
  if (report_reading_errors(file)) return ExitStatus::Failed;
  GenerateRequest request = command.request;
  request.view = command.view;
  return print_answer(generate_sentences(*file.snapshot, request));
}

}  // namespace lookahead::cli
