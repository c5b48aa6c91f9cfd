#include "server/render/report/panel.hpp"

#include <algorithm>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/snapshot/lr_queries.hpp"
#include "server/render/report/sections.hpp"

namespace lookahead {
namespace {

using protocol::Params;

std::string text_or(const Params& argument, const std::string& usual = {}) {
  return argument.is_given() && !argument.string().empty() ? argument.string() : usual;
}

Offset panel_cursor(const SourceText& source, const Params& position) {
  if (!position.is_given()) return 0;
  return source.offset_of({position["line"].count(), position["character"].count()},
                          ColumnUnit::Utf16);
}

/// The named rule; else the last one that begins at or before the cursor; else the first.
Definitions rule_in_view(const Snapshot& snapshot, std::string_view name, Offset cursor) {
  if (Definitions named = definitions_of(snapshot, name); !named.empty()) return named;
  const std::vector<Rule>& rules = snapshot.document().rules;
  if (rules.empty()) return {};
  const auto after = std::partition_point(
      rules.begin() + 1, rules.end(), [&](const Rule& rule) { return rule.span.begin <= cursor; });
  Definitions found = definitions_of(snapshot, after[-1].name.text);
  return found.empty() ? Definitions{&after[-1]} : found;
}

Json symbol_place(const Snapshot& snapshot, std::string_view name) {
  const SourceMap map = snapshot.source_map();
  Span span;
  if (const Definitions rule = definitions_of(snapshot, name); !rule.empty()) {
    span = rule.front()->name.span;
  } else if (const std::optional<SymbolId> symbol = snapshot.grammar().find(name)) {
    span = map.span_of(*symbol);
  }
  if (span.empty()) return Json::object();
  return {{"range", range_text(snapshot.source(), span)}};
}

std::string tables_tab(const Page& page, const Params& arguments, const Definitions& rule) {
  const std::string chosen = text_or(arguments["parser"]);
  const std::optional<Parser> parser = parser_named(chosen);
  if (!parser && !chosen.empty()) arguments["parser"].refuse("a parser, such as ll1 or lalr1");
  TableFocus focus;
  if (!rule.empty()) focus.rule = page.snapshot.source_map().symbol_of(rule.front()->name);
  if (arguments["state"].is_given()) focus.state = arguments["state"].count();
  const std::span<const Parser> targets = parser ? std::span(&*parser, 1) : page.snapshot.targets();
  const auto lr =
      std::find_if(targets.begin(), targets.end(), [](Parser each) { return is_lr(each.kind); });
  const bool has_ll = !all_of(targets, [](Parser each) { return is_lr(each.kind); });
  std::string html;
  if (has_ll && (lr == targets.end() || !focus.state))
    html += "<h2>LL(1)</h2>" + ll_table_html(page, focus);
  if (lr != targets.end()) {
    html += element("h2", "", parser_title(*lr)) +
            html_or_reason([&] { return lr_table_html(page, lr->kind, focus); });
  }
  return html;
}

std::string conflicts_tab(const Page& page, const Params& arguments, Offset cursor) {
  const bool explain = !arguments["explain"].is_given() || arguments["explain"].boolean();
  const Findings findings =
      check(page.snapshot, {explain ? Explanations::Search : Explanations::Ready, page.stop});
  return findings_html(page, findings, {explain, cursor});
}

std::string try_tab(const Page& page, const Params& arguments, const std::string& rule) {
  return outcome_html(
      page, {.view = {.rule = arguments["fromRule"].is_true() ? rule : "", .stop = page.stop},
             .input = text_or(arguments["input"]),
             .method = text_or(arguments["method"], "general")});
}

}  // namespace

Json panel_content(const Snapshot& snapshot, const Params& arguments, const Cancellation& stop) {
  if (arguments["symbol"].is_given()) return symbol_place(snapshot, arguments["symbol"].string());

  const Page page{snapshot, Medium::Panel, stop};
  const std::string tab = text_or(arguments["tab"], "rule");
  const std::string named = text_or(arguments["rule"]);
  const Offset cursor = panel_cursor(snapshot.source(), arguments["position"]);
  const Definitions rule = rule_in_view(snapshot, named, cursor);
  const std::string name = rule.empty() ? "" : rule.front()->name.text;
  const std::string html = html_or_reason([&] {
    if (tab == "try") return try_tab(page, arguments, named.empty() ? name : named);
    if (tab == "tables") return tables_tab(page, arguments, rule);
    if (tab == "conflicts") {
      return conflicts_tab(page, arguments,
                           named.empty() || rule.empty() ? cursor : rule.front()->span.begin);
    }
    if (tab != "rule") arguments["tab"].refuse("rule, conflicts, try or tables");
    return rule.empty() ? remark_html("The file has no rules yet.")
                        : rule_html(page, rule, RuleDetail::Full);
  });
  return {{"html", html}, {"stylesheet", parts_stylesheet()}, {"rule", name}};
}

}  // namespace lookahead
