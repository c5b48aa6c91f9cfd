#include <algorithm>
#include <vector>

#include "analysis/base/strings.hpp"
#include "analysis/derive/derivation.hpp"
#include "analysis/diagram/markup.hpp"
#include "analysis/diagram/tree_picture.hpp"
#include "analysis/run/generation.hpp"
#include "analysis/text/utf8.hpp"
#include "server/render/report/sections.hpp"
#include "server/render/views/parse_view.hpp"

namespace lookahead {
namespace {

constexpr std::size_t max_offered_inputs = 6;
constexpr std::size_t max_shown_trace_rows = 1000;
constexpr std::size_t max_shown_forms = 100;

std::string offered_inputs_html(const Page& page, const ViewRequest& view) {
  require_rules(page.snapshot);
  const GenerationOptions options{
      .rule = requested_rule(page.snapshot, view), .count = max_offered_inputs, .stop = page.stop};
  std::string links;
  const std::vector<GeneratedSentence> sentences = generate(page.snapshot, options).sentences;
  if (sentences.empty()) return remark_html("There is no sentence to offer as an example.");
  for (const GeneratedSentence& sentence : sentences) {
    if (!sentence.text.empty()) links += link_html("input", sentence.text, clip(sentence.line, 80));
  }
  return links.empty()
             ? ""
             : remark_html("Or take one of the shortest sentences:") + element("p", "", links);
}

std::string input_error_html(const InputError& error, const std::string& input) {
  const SourceText source(input);
  return element("p", "verdict bad",
                 concat(element("b", "", "Rejected"), " at ", source.place_of(error.span.begin),
                        ": ", escape_markup(error.message))) +
         element("p", "excerpts", excerpt_html(source, error.span));
}

std::string trace_stack_html(const TraceRow& row) {
  std::vector<std::string> entries;
  for (std::size_t index = 0; index < row.stack.size(); ++index) {
    entries.push_back(
        escape_markup(row.stack[index]) +
        (index < row.states.size() ? element("sub", "", concat(row.states[index])) : ""));
  }
  return stack_with_handle(std::move(entries), row.handle, "<mark>", "</mark>");
}

std::string trace_html(const Trace& trace) {
  if (trace.rows.empty()) return {};
  const std::size_t shown = std::min(trace.rows.size(), max_shown_trace_rows);
  std::string rows;
  for (const TraceRow& row : std::span(trace.rows).first(shown)) {
    rows += concat("\n<tr><td>", trace_stack_html(row), "<td>", escape_markup(join(row.input, " ")),
                   "<td>", escape_markup(row.action));
  }
  return scrolling_table_html("trace", "<th>Stack<th>Input<th>Action", rows) +
         (shown < trace.rows.size() || trace.is_cut
              ? remark_html(concat("These are the first ", with_separators(shown), " steps."))
              : "");
}

std::string input_trees_html(const Grammar& grammar, const std::vector<Tree>& trees,
                             std::string_view input) {
  if (trees.size() == 1) return figure_html(draw_tree(grammar, trees[0], {.input = input}));
  const auto pair = draw_tree_pair(grammar, trees[0], trees[1], {.input = input});
  return element("div", "figures", figure_html(pair[0]) + figure_html(pair[1]));
}

std::string derivation_html(const ParseOutcome& outcome, Side side) {
  const auto forms = derivation(outcome.grammar(), outcome.trees[0], side, max_derivation_steps);
  const std::string_view name = side == Side::Leftmost ? "Leftmost" : "Rightmost";
  return fold_html(
      name, concat(name, " derivation", outcome.trees.size() > 1 ? " of the first tree" : ""),
      forms.empty() ? "" : text_element("pre", "", derivation_text(forms, max_shown_forms)));
}

std::string outcome_html(const ParseOutcome& outcome, const std::string& input) {
  std::string html;
  if (outcome.error) {
    html = input_error_html(*outcome.error, input);
  } else if (outcome.trees.size() > 1) {
    html = element("p", "verdict bad",
                   "<b>Accepted, but ambiguous.</b> The branches that differ are marked.");
  } else {
    html = element("p", "verdict", "<b>Accepted.</b>");
  }
  for (const std::string& note : outcome.notes) html += remark_html(note);
  html += trace_html(outcome.trace);
  if (!outcome.accepted()) return html;
  return html + input_trees_html(outcome.grammar(), outcome.trees, input) +
         derivation_html(outcome, Side::Leftmost) + derivation_html(outcome, Side::Rightmost);
}

}  // namespace

std::string outcome_html(const Page& page, ParseRequest request) {
  request.trace = request.method != "general";
  const ParseOutcome outcome = requested_parse(page.snapshot, request);
  if (!request.input.empty()) return outcome_html(outcome, request.input);
  return offered_inputs_html(page, request.view) +
         remark_html(outcome.accepted() ? "The empty input is accepted too."
                                        : "The empty input is rejected.");
}

}  // namespace lookahead
