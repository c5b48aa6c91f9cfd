#include <array>
#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/diagnostics/version_findings.hpp"
#include "analysis/ide/quick_fixes.hpp"
#include "analysis/repair/refactorings.hpp"
#include "server/lsp/diagnostics.hpp"
#include "server/lsp/feature.hpp"
#include "server/render/views/fix_view.hpp"
#include "server/render/views/unified_diff.hpp"

namespace lookahead::lsp {
namespace {

constexpr std::string_view quick_fix_kind = "quickfix";
constexpr std::string_view fix_all_kind = "source.fixAll";
/// By `Refactoring::Kind`.
constexpr std::array<std::string_view, 4> refactoring_kinds{"refactor.extract", "refactor.inline",
                                                            "refactor.rewrite", "source.rewrite"};
constexpr int automatic_trigger = 2;

protocol::Params code_action_wishes(const Client& client) {
  return client.at()["textDocument"]["codeAction"];
}

bool takes_action_literals(const Client& client) {
  return code_action_wishes(client)["codeActionLiteralSupport"].is_given();
}

bool applies_edits(const Client& client) { return client.at()["workspace"]["applyEdit"].is_true(); }

Json action_stub(const DocumentRequest& request, Span selection, std::string_view title,
                 std::string_view kind, const std::string& id) {
  const Json data{{"uri", request.document.uri()},
                  {"version", request.document.state().version.value_or(0)},
                  {"range", request.document.range_of(selection)},
                  {"id", id}};
  return {{"title", title}, {"kind", kind}, {"data", data}};
}

/// What a client needs to show a fix before it is applied.
Json fix_data(const Fix& fix) {
  Json data = fix.effect ? effect_json(*fix.effect) : Json::object();
  data["fix"] = fix.id.to_string();
  return data;
}

class ActionList {
 public:
  explicit ActionList(const DocumentRequest& request)
      : request_(request),
        context_(request.params["context"]),
        selection_(request.span()),
        resolves_(
            takes_action_literals(request.client) &&
            code_action_wishes(request.client)["resolveSupport"]["properties"].lists("edit")) {}

  Json list() {
    if (is_wanted(quick_fix_kind)) add_quick_fixes();
    if (context_["only"].is_given() && is_wanted(fix_all_kind)) add_fix_all();
    for (const Refactoring& each : refactorings_at(request_.snapshot, selection_)) add(each);
    // Rewrites of the whole grammar would crowd every menu, so unasked they stand on a rule's name.
    const Rule* rule = request_.snapshot.document().rule_at(selection_.begin);
    const bool is_on_name = rule != nullptr && rule->name.span.contains(selection_) &&
                            context_["triggerKind"].json() != automatic_trigger &&
                            (resolves_ || is_quick_to_evaluate(request_.snapshot));
    if (context_["only"].is_given() || is_on_name) {
      for (const Refactoring& each : whole_grammar_refactorings(request_.snapshot)) add(each);
    }
    return std::move(actions_);
  }

 private:
  bool is_wanted(std::string_view kind) const {
    if (!context_["only"].is_given()) return true;
    return any_of(context_["only"].array(), [&](const protocol::Params& each) {
      return concat(kind, ".").starts_with(each.string() + ".") || each.string().empty();
    });
  }

  void add_quick_fixes() {
    const auto findings = request_.document.findings(request_.stop);
    std::set<Span> named;
    if (context_["diagnostics"].is_given()) {
      for (const protocol::Params& diagnostic : context_["diagnostics"].array()) {
        named.insert(request_.document.text().span_of(read_range(diagnostic["range"])));
      }
    }
    for (const auto& [fix, fixed] :
         ide::quick_fixes(request_.snapshot, *findings, selection_, named, request_.stop)) {
      Json diagnostics;
      for (const Finding* finding : fixed) {
        diagnostics.push_back(diagnostic_json(request_.client, request_.document, *finding));
      }
      add(fix, {{"kind", quick_fix_kind}, {"diagnostics", std::move(diagnostics)}});
    }
  }

  void add_fix_all() {
    if (none_of(*request_.document.findings(request_.stop), is_to_repair)) return;
    if (resolves_ && !is_quick_to_evaluate(request_.snapshot)) {
      actions_.push_back(action_stub(request_, selection_, ide::fix_all_title, fix_all_kind,
                                     concat(fix_all_kind)));
    } else {
      add(ide::fix_all(request_.snapshot, request_.stop), {{"kind", fix_all_kind}});
    }
  }

  void add(const Refactoring& refactoring) {
    const std::string_view kind = refactoring_kinds[index_of(refactoring.kind)];
    const auto is_listed = [&](const Json& action) {
      const auto& title = action.at("title").get_ref<const std::string&>();
      return title == refactoring.title || title.starts_with(refactoring.title + " (");
    };
    if (!is_wanted(kind) || any_of(actions_, is_listed)) return;
    if (!resolves_ || (is_quick_to_evaluate(request_.snapshot) && !refactoring.may_be_slow)) {
      return add(evaluate_refactoring(request_.snapshot, refactoring, request_.stop),
                 {{"kind", kind}});
    }
    actions_.push_back(action_stub(request_, selection_, refactoring.title, kind,
                                   refactoring.change.id.to_string()));
  }

  void add(const Fix& fix, Json action) {
    action["title"] = fix.title;
    action["data"] = fix_data(fix);
    if (!fix.edits.empty()) {
      action["edit"] = workspace_edit_json(request_.client, {{request_.document, fix.edits}});
      if (fix.is_preferred) action["isPreferred"] = true;
    } else if (!fix.refusal.empty() &&
               code_action_wishes(request_.client)["disabledSupport"].is_true()) {
      action["disabled"]["reason"] = fix.refusal;
    } else {
      return;
    }
    actions_.push_back(std::move(action));
  }

  const DocumentRequest& request_;
  protocol::Params context_;
  Span selection_;
  bool resolves_;
  Json actions_ = Json::array();
};

/// A client without action literals runs a command, for which the server sends it the edit.
Json as_commands(const DocumentRequest& request, Json actions) {
  Json commands = Json::array();
  for (Json& action : actions) {
    if (!action.contains("edit")) continue;
    const Json argument{{"uri", request.document.uri()},
                        {"version", request.document.state().version.value_or(0)},
                        {"label", action["title"]},
                        {"edit", action["edit"]}};
    // A script that declares nothing cannot be sent an edit, and reads it from the action.
    if (applies_edits(request.client)) action = {{"title", action["title"]}};
    action["command"] = apply_edit_command;
    action["arguments"] = Json::array({argument});
    commands.push_back(std::move(action));
  }
  return commands;
}

Json list_code_actions(const DocumentRequest& request) {
  Json actions = ActionList(request).list();
  // Some clients resolve every action, and a resolve request must name its document.
  for (Json& action : actions) action["data"]["uri"] = request.document.uri();
  return takes_action_literals(request.client) ? actions : as_commands(request, std::move(actions));
}

Json resolve_code_action(const DocumentRequest& request) {
  using protocol::ErrorCode;
  const protocol::Params data = request.params["data"];
  if (data["version"].integer() != request.document.state().version.value_or(0)) {
    throw protocol::ResponseError(ErrorCode::ContentModified, "the document has changed");
  }
  Json action = request.params.json();
  if (data["id"].string() == fix_all_kind) {
    // This may run on each save, where having nothing to do is no failure.
    const Fix fix = ide::fix_all(request.snapshot, request.stop);
    action["edit"] = workspace_edit_json(request.client, {{request.document, fix.edits}});
    return action;
  }
  std::vector<Refactoring> all = whole_grammar_refactorings(request.snapshot);
  const Span selection = request.document.text().span_of(read_range(data["range"]));
  append(all, refactorings_at(request.snapshot, selection));
  for (const Refactoring& refactoring : all) {
    if (refactoring.change.id.to_string() != data["id"].string()) continue;
    const Fix fix = evaluate_refactoring(request.snapshot, refactoring, request.stop);
    if (fix.edits.empty()) {
      const std::string reason = fix.refusal.empty() ? "there is nothing to change" : fix.refusal;
      throw protocol::ResponseError(ErrorCode::RequestFailed, concat(fix.title, ": ", reason));
    }
    // The title has not told the user what the rewrite does to the parser.
    if (fix.effect && fix.effect->kind == EffectKind::ChangesLanguage) {
      throw protocol::ResponseError(
          ErrorCode::RequestFailed,
          concat(fix.title, ": use 'lookahead rewrite' if that is meant"));
    }
    action["title"] = fix.title;
    action["data"].update(fix_data(fix));
    action["edit"] = workspace_edit_json(request.client, {{request.document, fix.edits}});
    return action;
  }
  data["id"].refuse("that of an action at this place");
}

/// The fixes of one finding alone, each with its edit as a diff.
Json fixes_command(const DocumentRequest& request) {
  const auto findings = request.document.findings(request.stop);
  const protocol::Params ordinal = request.params["ordinal"];
  std::uint32_t to_skip = ordinal.is_given() ? ordinal.count() : 0;
  const Finding* finding = find_first(*findings, [&](const Finding& each) {
    return code_name(each.code) == request.params["code"].string() &&
           each.cause == request.params["cause"].string() && to_skip-- == 0;
  });
  Json fixes = Json::array();
  if (finding == nullptr) return {{"fixes", std::move(fixes)}};
  for (const Fix& fix : ide::fixes_of(request.snapshot, *finding, request.stop)) {
    Json& entry = fixes.emplace_back(fix_data(fix));
    entry.update({{"title", fix.title},
                  {"isPreferred", fix.is_preferred},
                  {"isSuppression", fix.is_suppression}});
    if (fix.edits.empty()) {
      entry["refusal"] = fix.refusal;
      continue;
    }
    entry["diff"] = unified_hunks(request.snapshot.source().text(), fix.edits, 1);
    entry["edit"] = workspace_edit_json(request.client, {{request.document, fix.edits}});
  }
  return {{"fixes", std::move(fixes)}};
}

Json fix_command(const DocumentRequest& request) {
  if (!errors_of_meaning(request.snapshot, request.stop).empty()) {
    throw CannotAnswer("the grammar has errors that must be mended first",
                       CannotAnswer::Fault::Grammar);
  }
  const protocol::Params keeps_trees = request.params["keepTrees"];
  const Repair repair =
      repair_all(request.snapshot,
                 {keeps_trees.is_given() && keeps_trees.boolean(), request.stop, request.progress});
  Json answer = repair_json(repair, request.client.position_encoding);
  answer["diff"] = unified_hunks(request.snapshot.source().text(), repair.edits);
  StyledText report;
  write_repair(report, request.snapshot.input().path, repair, RepairDetail::Witnesses);
  answer["report"] = report.str();
  answer["edit"] = workspace_edit_json(request.client, {{request.document, repair.edits}});
  return answer;
}

}  // namespace

void add_code_actions(Features& features) {
  features.on_document("textDocument/codeAction", Lane::Slow, list_code_actions);
  features.on_document("codeAction/resolve", Lane::Slow, [](const DocumentRequest& request) {
    const bool is_complete = !request.params["data"]["id"].is_given();
    return is_complete ? request.params.json() : resolve_code_action(request);
  });
  features.on_command("lookahead.fixes", fixes_command, "Looking for fixes");
  features.on_command("lookahead.fix", fix_command, "Fixing conflicts");
  Json& provider = features.capabilities["codeActionProvider"];
  if (!takes_action_literals(features.client)) {
    provider = true;
    if (applies_edits(features.client)) {
      features.capabilities["executeCommandProvider"]["commands"].push_back(apply_edit_command);
    }
    return;
  }
  provider["resolveProvider"] = true;
  provider["codeActionKinds"].push_back(quick_fix_kind);
  for (const std::string_view kind : refactoring_kinds) provider["codeActionKinds"].push_back(kind);
  provider["codeActionKinds"].push_back(fix_all_kind);
}

}  // namespace lookahead::lsp
