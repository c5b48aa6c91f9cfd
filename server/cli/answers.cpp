// The commands that open one grammar and give one answer about it.

#include "analysis/text/legacy_charsets.hpp"
#include "server/cli/console.hpp"
#include "server/cli/grammar_file.hpp"
#include "server/platform/files.hpp"
#include "server/render/report/html.hpp"

namespace lookahead::cli {
namespace {

/// An input that is not Unicode is most likely saved as its grammar is.
std::string read_input(const std::string& path, const Snapshot& grammar) {
  DecodedText input = read_text_file(path);
  const Decoding& decoding = *grammar.source().decoding();
  const Charset charset = decoding.encoding.charset;
  if (!input.is_guess || !is_legacy(charset)) return std::move(input.text);
  return decode(*encode(input.text, input.encoding), charset).text;
}

}  // namespace

ExitStatus run_show(const ShowCommand& command) {
  const View& view = view_named(command.name);
  const GrammarFile file = open_grammar(command.path, command.flags);
  const bool has_errors = report_reading_errors(file);
  ViewRequest request = command.view;
  const bool needs_graphviz =
      request.format == Format::Svg && !view.gives(Format::Svg) && view.gives(Format::Dot);
  if (needs_graphviz) request.format = Format::Dot;
  Answer answer = show(view, *file.snapshot, request);
  if (needs_graphviz) answer.text = svg_from_dot(answer.text);
  answer.failed = answer.failed || has_errors;
  return print_answer(answer);
}

ExitStatus run_generate(const GenerateCommand& command) {
  const GrammarFile file = open_grammar(command.path, command.flags);
  if (report_reading_errors(file)) return ExitStatus::Failed;
  GenerateRequest request = command.request;
  request.view = command.view;
  return print_answer(generate_sentences(*file.snapshot, request));
}

ExitStatus run_parse(const ParseCommand& command) {
  if (command.path == standard_input_path && command.input_file == standard_input_path) {
    throw CannotAnswer("the grammar and the input cannot both be standard input");
  }
  const GrammarFile file = open_grammar(command.path, command.flags);
  if (report_reading_errors(file)) return ExitStatus::Failed;
  ParseRequest request = command.request;
  request.view = command.view;
  if (!command.input_file.empty()) request.input = read_input(command.input_file, *file.snapshot);
  enforce(file_size_limit, request.input.size());
  return print_answer(parse_input(*file.snapshot, request));
}

ExitStatus run_report(const ReportCommand& command) {
  if (is_same_file(command.path, command.output)) {
    throw CannotAnswer("the report would replace the grammar; give -o another name");
  }
  const GrammarFile file = open_grammar(command.path, command.flags);
  const bool has_errors = report_reading_errors(file);
  Answer page = html_report(*file.snapshot, command.view);
  try {
    page.text = with_graphs(page.text, svg_from_dot);
  } catch (const CannotAnswer&) {
    print_error(
        "the report's graphs are left out, because Graphviz's program 'dot' is missing or failed");
  }
  if (command.output == standard_input_path) {
    print(page.text);
  } else {
    write_text_file(command.output, page.text);
  }
  return has_errors || page.failed ? ExitStatus::Failed : ExitStatus::Fine;
}

}  // namespace lookahead::cli
