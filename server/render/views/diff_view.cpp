#include "server/render/views/diff_view.hpp"

#include <utility>

#include "analysis/base/strings.hpp"
#include "analysis/diagnostics/version_findings.hpp"
#include "server/render/views/check_view.hpp"
#include "server/render/views/excerpt.hpp"

namespace lookahead {
namespace {

constexpr std::size_t max_errors_shown = 10;
constexpr std::size_t max_conflicts_shown = 10;
constexpr std::array<const char*, 2> version_names{"old", "new"};

using Versions = std::array<const Snapshot*, 2>;

struct WitnessKind {
  const char* name;
  std::vector<DifferenceWitness> Comparison::*list;
  Severity severity;
  Tone tone;
};

constexpr std::array<WitnessKind, 4> witness_kinds{
    {{"lost", &Comparison::lost, Severity::Error, Tone::Error},
     {"gained", &Comparison::gained, Severity::Information, Tone::Good},
     {"regrouped", &Comparison::regrouped, Severity::Warning, Tone::Warning},
     {"relabelled", &Comparison::relabelled, Severity::Information, Tone::Note}}};

Json findings_json(const Snapshot& snapshot, const Findings& findings, ColumnUnit columns) {
  Json entries = Json::array();
  for (const Finding& finding : findings) {
    entries.push_back(diagnostic_json(snapshot.source(), finding, columns));
  }
  return entries;
}

struct DiffErrors {
  Json json() const {
    Json lists;
    for (std::size_t side = 0; side < 2; ++side) {
      lists[version_names[side]] =
          findings_json(*versions[side], errors[side], request.view.columns);
    }
    return {{"errors", std::move(lists)}};
  }

  void write(StyledText& out) const {
    for (std::size_t side = 0; side < 2; ++side) {
      for (std::size_t at = 0; at < errors[side].size() && at < max_errors_shown; ++at) {
        write_finding(out, request.paths[side], versions[side]->source(), errors[side][at]);
      }
    }
    for (std::size_t side = 0; side < 2; ++side) {
      if (errors[side].empty()) continue;
      out.line(concat("Not compared: ", request.paths[side], " has ",
                      counted(errors[side].size(), "error"), "."),
               Tone::Strong);
    }
  }

  Versions versions;
  const DiffRequest& request;
  std::array<Findings, 2> errors;
};

class DiffView {
 public:
  DiffView(Versions versions, const DiffRequest& request)
      : versions_(versions),
        request_(request),
        result_(compare_grammars(*versions[0], *versions[1],
                                 {request.languages, request.view.stop, request.progress})) {
    try {
      conflicts_ = conflict_changes(*versions[0], *versions[1], result_, request.view.stop);
    } catch (const LimitExceeded& limit) {
      result_.notes.push_back(concat(limit.what(), ": conflicts are not compared"));
    }
  }

  bool is_different() const { return result_.verdict == ComparisonVerdict::Different; }

  Json json() const {
    const ColumnUnit columns = request_.view.columns;
    Json answer{
        {"verdict", verdict()},
        {"compared", compared()},
        {"summary", summary()},
        {"losesNothing", result_.loses_nothing},
        {"gainsNothing", result_.gains_nothing},
        {"omitted", result_.omitted},
        {"unmatchedTokens", {{"old", result_.only_old_tokens}, {"new", result_.only_new_tokens}}},
        {"conflicts",
         {{"added", findings_json(*versions_[1], conflicts_.added, columns)},
          {"removed", findings_json(*versions_[0], conflicts_.removed, columns)}}},
        {"notes", result_.notes}};
    if (result_.verdict == ComparisonVerdict::Same) {
      answer["reason"] = result_.reason;
    } else {
      answer["searched"] = result_.searched;
    }
    for (const WitnessKind& kind : witness_kinds) {
      Json& list = answer[kind.name] = Json::array();
      for (const DifferenceWitness& witness : result_.*kind.list)
        list.push_back(placed_witness_json(witness));
    }
    return answer;
  }

  void write(StyledText& out) const {
    for (const WitnessKind& kind : witness_kinds) {
      for (const DifferenceWitness& witness : result_.*kind.list) write_witness(out, kind, witness);
    }
    const std::size_t size_before = out.str().size();
    write_conflicts(out, "conflict gone", 0, conflicts_.removed);
    write_conflicts(out, "new conflict", 1, conflicts_.added);
    for (std::size_t side = 0; side < 2; ++side) {
      const auto& tokens = side == 0 ? result_.only_old_tokens : result_.only_new_tokens;
      if (tokens.empty()) continue;
      out.add(concat("tokens only in ", request_.paths[side], ": "), Tone::Note)
          .line(join(tokens, " "));
    }
    for (const std::string& note : result_.notes) out.add("note: ", Tone::Note).line(note);
    if (out.str().size() > size_before) out.line();
    out.line(summary(), Tone::Strong);
  }

 private:
  std::string_view verdict() const {
    constexpr std::array<std::string_view, 3> names{"same", "different", "undecided"};
    return names[index_of(result_.verdict)];
  }
  std::string_view compared() const { return result_.is_of_parsers ? "parsers" : "languages"; }

  std::string summary() const {
    if (result_.verdict == ComparisonVerdict::Same) {
      return concat("The ", compared(), " are the same: ", result_.reason, ".");
    }
    std::string text;
    if (is_different()) {
      std::vector<std::string> counts;
      for (const WitnessKind& kind : witness_kinds) {
        const std::size_t count = (result_.*kind.list).size();
        if (count > 0) counts.push_back(concat(count, " ", kind.name));
      }
      if (result_.omitted > 0) counts.push_back(concat(result_.omitted, " more not shown"));
      text = concat("Different: ", join(counts, ", "), ".");
    } else {
      text = concat("Undecided: the ", compared(), " agree on ", result_.searched,
                    ", but there is no proof that they are the same.");
    }
    if (result_.loses_nothing) text += " It is proved that no input is lost.";
    if (result_.gains_nothing) text += " It is proved that no input is gained.";
    return text;
  }

  Json placed_witness_json(const DifferenceWitness& witness) const {
    Json change{{"message", witness.change.description}};
    for (std::size_t side = 0; side < 2; ++side) {
      const std::optional<Span> span =
          side == 0 ? witness.change.old_span : witness.change.new_span;
      if (!span) continue;
      change[version_names[side]] =
          range_json(versions_[side]->source(), *span, request_.view.columns);
    }
    Json entry = witness_json(witness);
    entry["change"] = std::move(change);
    for (std::size_t side = 0; side < witness.trees.size(); ++side) {
      entry["trees"].push_back(tree_json(versions_[side]->grammar(), witness.trees[side]));
    }
    return entry;
  }

  void write_witness(StyledText& out, const WitnessKind& kind,
                     const DifferenceWitness& witness) const {
    out.add(kind.name, kind.tone).line(concat(": ", witness.shown()), Tone::Strong);
    const GrammarChange& change = witness.change;
    const std::size_t side = change.is_removal || !change.new_span ? 0 : 1;
    Finding place{.severity = kind.severity,
                  .span = *(side == 0 ? change.old_span : change.new_span),
                  .notes = {concat("cause: ", change.description)}};
    if (kind.list == &Comparison::regrouped) {
      place.notes.push_back(concat("was: ", witness.groupings[0]));
      place.notes.push_back(concat("now: ", witness.groupings[1]));
    }
    if (kind.list == &Comparison::relabelled) {
      place.notes.emplace_back("effect: it nests as before, but other alternatives read it");
    }
    if (versions_[kind.list == &Comparison::lost ? 0 : 1]->grammar().starts().size() > 1) {
      place.notes.push_back(concat("start rule: ", witness.rule));
    }
    write_excerpt(out, request_.paths[side], versions_[side]->source(), place);
  }

  void write_conflicts(StyledText& out, std::string_view title, std::size_t side,
                       const Findings& findings) const {
    for (std::size_t at = 0; at < findings.size() && at < max_conflicts_shown; ++at) {
      out.add(concat(title, ": "), side == 0 ? Tone::Good : Tone::Warning);
      out.line(concat(request_.paths[side], ":",
                      versions_[side]->source().place_of(findings[at].span.begin), ": ",
                      findings[at].message));
    }
    if (findings.size() > max_conflicts_shown) {
      out.line(concat("and ", findings.size() - max_conflicts_shown, " more"));
    }
  }

  Versions versions_;
  const DiffRequest& request_;
  Comparison result_;
  ConflictChanges conflicts_;
};

}  // namespace

Json witness_json(const DifferenceWitness& witness) {
  Json entry{{"rule", witness.rule}, {"tokens", witness.tokens}};
  if (witness.input) entry["input"] = *witness.input;
  if (witness.is_text) entry["text"] = *witness.input;
  if (!witness.groupings.empty()) entry["groupings"] = witness.groupings;
  return entry;
}

Answer diff_grammars(const Snapshot& old_version, const Snapshot& new_version,
                     const DiffRequest& request) {
  if (request.view.format != Format::Text && request.view.format != Format::Json) {
    throw CannotAnswer("a comparison is given as text or json");
  }
  const Versions versions{&old_version, &new_version};
  const DiffErrors errors{versions,
                          request,
                          {errors_of_meaning(old_version, request.view.stop),
                           errors_of_meaning(new_version, request.view.stop)}};
  Answer answer;
  if (errors.errors[0].empty() && errors.errors[1].empty()) {
    const DiffView view(versions, request);
    answer = json_or_text(view, request.view);
    answer.failed = view.is_different();
  } else {
    answer = json_or_text(errors, request.view);
    answer.failed = true;
  }
  return answer;
}

}  // namespace lookahead
