#include "server/render/views/parse_view.hpp"

#include "analysis/base/strings.hpp"
#include "analysis/derive/derivation.hpp"
#include "analysis/derive/tree_text.hpp"
#include "analysis/diagram/dot.hpp"
#include "analysis/diagram/tree_picture.hpp"
#include "analysis/lexical/token_text.hpp"
#include "analysis/snapshot/lexical_queries.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

Json input_tree_json(const Grammar& grammar, const Tree& tree, std::string_view input) {
  return tree_json(grammar, tree,
                   [&](const TreeNode& leaf) { return matched_text(grammar, leaf, input); });
}

Json input_error_json(const InputError& error, const std::string& input) {
  const SourceText source(input);
  const LineColumn position = source.position_of(error.span.begin, ColumnUnit::CodePoint);
  return {{"offset", count_chars(source.slice({0, error.span.begin}))},
          {"length", count_chars(source.slice(error.span))},
          {"line", position.line},
          {"column", position.column},
          {"found", source.slice(error.span)},
          {"expected", error.expected},
          {"message", error.message}};
}

Json trace_json(const Trace& trace) {
  Json rows = Json::array();
  for (const TraceRow& row : trace.rows) {
    Json& entry =
        rows.emplace_back(Json{{"stack", row.stack}, {"input", row.input}, {"action", row.action}});
    if (!row.states.empty()) entry["states"] = row.states;
    if (row.handle > 0) entry["handle"] = row.handle;
  }
  return rows;
}

std::string parse_trees_dot(const ParseOutcome& outcome, std::string_view input) {
  DotGraph graph("parse", {{"ordering", "out"}}, {{"shape", "plaintext"}}, {{"dir", "none"}});
  std::size_t count = 0;
  for (const Tree& tree : outcome.trees) {
    std::vector<std::string> path;
    tree.walk(
        [&](TreeNodeId id) {
          const TreeNode& node = tree[id];
          const std::string name = concat(count++);
          std::string label = outcome.grammar().name(node.symbol);
          const std::string_view text = matched_text(outcome.grammar(), node, input);
          if (!text.empty()) label += concat("\n", on_one_line(text));
          if (!node.is_leaf() && node.children.empty()) label += "\nε";
          graph.node(name, {{"label", label}, {"shape", node.is_leaf() ? "box" : "plaintext"}});
          if (!path.empty()) graph.edge(path.back(), name);
          path.push_back(name);
        },
        [&](TreeNodeId) { path.pop_back(); });
  }
  return graph.text();
}

std::string parse_trees_svg(const ParseOutcome& outcome, std::string_view input) {
  const std::vector<Tree>& trees = outcome.trees;
  if (trees.size() == 1) return svg_file(draw_tree(outcome.grammar(), trees[0], {.input = input}));
  return svg_file(
      side_by_side(draw_tree_pair(outcome.grammar(), trees[0], trees[1], {.input = input})));
}

Json outcome_json(const ParseOutcome& outcome, const ParseRequest& request) {
  const Grammar& grammar = outcome.grammar();
  Json answer{
      {"accepted", outcome.accepted()}, {"method", request.method}, {"notes", outcome.notes}};
  if (request.trace) answer["trace"] = trace_json(outcome.trace);
  if (outcome.error) answer["error"] = input_error_json(*outcome.error, request.input);
  if (outcome.generated_error)
    answer["generatedError"] = input_error_json(*outcome.generated_error, request.input);
  for (const Tree& tree : outcome.trees) {
    const Tree compact = compact_tree(grammar, tree, request.input, outcome.letters);
    answer["trees"].push_back(input_tree_json(grammar, tree, request.input));
    answer["compact"].push_back(input_tree_json(grammar, compact, request.input));
  }
  if (!outcome.accepted()) return answer;
  for (const Side side : {Side::Leftmost, Side::Rightmost}) {
    const auto forms = derivation(grammar, outcome.trees[0], side, max_derivation_steps);
    if (!forms.empty()) answer[side == Side::Leftmost ? "leftmost" : "rightmost"] = forms;
  }
  return answer;
}

ParseMethod requested_method(const ParseRequest& request) {
  const std::optional<ParseMethod> method = method_named(request.method);
  if (!method) {
    throw CannotAnswer(concat("there is no method ", in_quotes(request.method),
                              "; expected general, ll1, backtracking, lr or operator"));
  }
  return *method;
}

}  // namespace

ParseOutcome requested_parse(const Snapshot& snapshot, const ParseRequest& request) {
  require_rules(snapshot);
  if (!has_named_lexer(snapshot)) {
    throw CannotAnswer(
        concat("the lexer ", in_quotes(snapshot.settings().lexer), " cannot be read"));
  }
  enforce(file_size_limit, request.input.size());
  ParseOptions options{.rule = requested_rule(snapshot, request.view),
                       .method = requested_method(request),
                       .trace = request.trace,
                       .stop = request.view.stop};
  const std::optional<Parser> parser = request.view.parser;
  if (options.method == ParseMethod::Lr || (parser && is_lr(parser->kind))) {
    options.lr = requested_lr_method(snapshot, request.view);
  }
  try {
    ParseOutcome outcome = parse_input(snapshot, request.input, options);
    if (outcome.error && !outcome.error->token_without_text.empty() &&
        snapshot.traits().has_flex_scanner) {
      outcome.notes.emplace_back(
          "no Flex file near the grammar returns its tokens; name one with --lexer, or with the "
          "setting 'lexer'");
    }
    return outcome;
  } catch (const MethodRefused& refusal) {
    throw CannotAnswer(concat("the method '", request.method, "' does not apply: ", refusal.what()),
                       CannotAnswer::Fault::Grammar);
  }
}

Answer parse_input(const Snapshot& snapshot, const ParseRequest& request) {
  const Format format = request.view.format;
  if (format == Format::Sarif) throw CannotAnswer("a parse is given as text, json, dot or svg");
  const ParseOutcome outcome = requested_parse(snapshot, request);
  Answer answer;
  if (format == Format::Json) {
    answer = json_answer(outcome_json(outcome, request));
  } else if (format == Format::Text) {
    StyledText out(request.view.colour);
    write_outcome(outcome, request, out);
    answer = text_answer(out);
  } else if (outcome.error) {
    throw CannotAnswer(concat("there is no tree to draw: ", outcome.error->message),
                       CannotAnswer::Fault::Grammar);
  } else {
    answer = document_answer(format == Format::Dot ? parse_trees_dot(outcome, request.input)
                                                   : parse_trees_svg(outcome, request.input));
  }
  answer.failed = !outcome.accepted();
  return answer;
}

}  // namespace lookahead
