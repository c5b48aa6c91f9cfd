#include <memory>
#include <set>
#include <utility>

#include "analysis/base/strings.hpp"
#include "analysis/snapshot/lexical_queries.hpp"
#include "server/lsp/feature.hpp"
#include "server/render/report/panel.hpp"
#include "server/render/views/check_view.hpp"
#include "server/render/views/diff_view.hpp"
#include "server/render/views/view.hpp"

namespace lookahead::lsp {
namespace {

using protocol::Params;

// Each leaves `option` as it is unless the argument is given.

void read_option(const Params& argument, std::string& option) {
  if (argument.is_given()) option = argument.string();
}

void read_option(const Params& argument, bool& option) {
  if (argument.is_given()) option = argument.boolean();
}

void read_option(const Params& argument, std::optional<std::uint32_t>& option) {
  if (argument.is_given()) option = argument.count();
}

ViewRequest view_request(const DocumentRequest& request) {
  const Params& arguments = request.params;
  ViewRequest view{.format = Format::Json};
  view.columns = request.client.position_encoding;
  view.stop = request.stop;
  if (const Params format = arguments["format"]; format.is_given()) {
    const std::optional<Format> named = format_named(format.string());
    if (!named) format.refuse("json, text, sarif, dot or svg");
    view.format = *named;
  }
  if (const Params parser = arguments["parser"]; parser.is_given()) {
    view.parser = parser_named(parser.string());
    if (!view.parser) parser.refuse(concat("one of ", join(setting_values("parser"), ", ")));
  }
  if (arguments["prefix"].is_given()) view.prefix = arguments["prefix"].string();
  read_option(arguments["rule"], view.rule);
  read_option(arguments["state"], view.state);
  read_option(arguments["depth"], view.depth);
  read_option(arguments["form"], view.form);
  read_option(arguments["simplified"], view.simplified);
  return view;
}

Json result_of(Answer answer) {
  return answer.json ? std::move(*answer.json) : Json{{"text", std::move(answer.text)}};
}

Json show_command(const DocumentRequest& request) {
  const View& view = view_named(request.params["view"].string());
  return result_of(show(view, request.snapshot, view_request(request)));
}

Json check_command(const DocumentRequest& request) {
  CheckRequest check{.view = view_request(request), .progress = request.progress};
  read_option(request.params["explain"], check.explain);
  if (!check.view.parser) return result_of(check_grammar(request.snapshot, check));
  SnapshotInput input = request.snapshot.input();
  input.flags.parsers = {*check.view.parser};
  return result_of(
      check_grammar(*Snapshot::make(std::move(input), &request.snapshot, request.stop), check));
}

Json parse_command(const DocumentRequest& request) {
  ParseRequest parse{.view = view_request(request), .input = request.params["input"].string()};
  read_option(request.params["method"], parse.method);
  read_option(request.params["trace"], parse.trace);
  return result_of(parse_input(request.snapshot, parse));
}

Json generate_command(const DocumentRequest& request) {
  GenerateRequest generate{.view = view_request(request)};
  read_option(request.params["count"], generate.count);
  read_option(request.params["cover"], generate.cover);
  read_option(request.params["maxLength"], generate.max_length);
  if (const Params seed = request.params["seed"]; seed.is_given()) {
    if (seed.integer() < 0) seed.refuse("zero or more");
    generate.seed = static_cast<std::uint64_t>(seed.integer());
  }
  return result_of(generate_sentences(request.snapshot, generate));
}

/// The client gives the old versions of files, so the server needs no access to a repository.
Json diff_command(const DocumentRequest& request) {
  const Params files = request.params["oldFiles"];
  if (files.is_given() && !files.json().is_object() && files.json() != Json::array()) {
    files.refuse("an object");
  }
  std::set<std::string> needed;
  SnapshotInput input = request.snapshot.input();
  input.source = std::make_shared<const SourceText>(request.params["oldText"].string());
  if (files.is_given()) {
    input.load = [&](std::string_view path) -> std::shared_ptr<const SourceText> {
      if (!files.json().contains(path)) needed.emplace(path);
      const Params text = files[path];
      return text.is_given() ? std::make_shared<const SourceText>(text.string()) : nullptr;
    };
  }
  const auto old_version = Snapshot::make(std::move(input), nullptr, request.stop);
  // This looks for the Flex file.
  has_token_patterns(*old_version);
  if (!needed.empty()) return {{"needs", needed}};
  DiffRequest diff{.view = view_request(request), .progress = request.progress};
  diff.paths = {concat(old_version->input().path, " (old)"), request.snapshot.input().path};
  read_option(request.params["languages"], diff.languages);
  return result_of(diff_grammars(*old_version, request.snapshot, diff));
}

Json report_command(const DocumentRequest& request) {
  return result_of(html_report(request.snapshot, view_request(request)));
}

Json panel_command(const DocumentRequest& request) {
  return panel_content(request.snapshot, request.params, request.stop);
}

}  // namespace

void add_commands(Features& features) {
  features.on_command("lookahead.show", show_command, "Analysing the grammar");
  features.on_command("lookahead.check", check_command, "Checking the grammar");
  features.on_command("lookahead.parse", parse_command, "Parsing the input");
  features.on_command("lookahead.generate", generate_command, "Generating sentences");
  features.on_command("lookahead.diff", diff_command, "Comparing the grammars");
  features.on_command("lookahead.report", report_command, "Writing the report");
  features.on_command("lookahead.panel", panel_command, "Filling the panel");
}

}  // namespace lookahead::lsp
