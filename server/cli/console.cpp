#include "server/cli/console.hpp"

#include <utility>

#include "analysis/base/strings.hpp"
#include "server/platform/process.hpp"

namespace lookahead::cli {

void print_error(std::string_view message) {
  print(concat("lookahead: ", printable(message), "\n"), Stream::Error);
}

ExitStatus print_answer(const Answer& answer) {
  print(answer.json ? dump_json(*answer.json, JsonLayout::Indented) + "\n" : answer.text);
  for (const std::string& note : answer.notes) print_error(concat("note: ", note));
  return answer.failed ? ExitStatus::Failed : ExitStatus::Fine;
}

std::string svg_from_dot(std::string_view graph) {
  using Status = FilterResult::Status;
  FilterResult dot = run_filter({"dot", "-Tsvg"}, graph);
  print(printable(dot.errors), Stream::Error);
  if (dot.status == Status::Succeeded) return std::move(dot.output);
  if (dot.status == Status::Failed) {
    throw CannotAnswer("Graphviz could not lay the graph out; --format dot prints it as it is");
  }
  throw CannotAnswer(concat("this picture needs Graphviz, but its program 'dot' ",
                            dot.status == Status::NotFound ? "is not on the PATH" : "cannot be run",
                            "; install the package 'graphviz', or use --format dot"));
}

}  // namespace lookahead::cli
