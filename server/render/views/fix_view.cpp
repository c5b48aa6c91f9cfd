#include "server/render/views/fix_view.hpp"

#include <utility>

#include "server/render/views/check_view.hpp"
#include "server/render/views/diff_view.hpp"
#include "server/render/views/excerpt.hpp"

namespace lookahead {
namespace {

void write_witnesses(StyledText& out, const FixEffect& effect) {
  for (const DifferenceWitness& witness : effect.witnesses) {
    out.line(concat(effect.kind == EffectKind::AcceptsMore ? "  = gained: " : "  = input: ",
                    witness.shown()));
    const std::vector<std::string>& groupings = witness.groupings;
    if (groupings.empty() || groupings[0] == groupings[1]) continue;
    out.line(concat("  = was: ", groupings[0])).line(concat("  = now: ", groupings[1]));
  }
}

}  // namespace

Json effect_json(const FixEffect& effect) {
  Json witnesses = Json::array();
  for (const DifferenceWitness& each : effect.witnesses) witnesses.push_back(witness_json(each));
  return {{"effect", effect_name(effect.kind)},
          {"witnesses", std::move(witnesses)},
          {"losesNothing", effect.loses_nothing}};
}

Json repair_json(const Repair& repair, ColumnUnit columns) {
  Json steps = Json::array();
  for (const Fix& step : repair.steps) {
    Json& entry = steps.emplace_back(effect_json(*step.effect));
    entry["id"] = step.id.to_string();
    entry["title"] = step.title;
  }
  Json remaining = Json::array();
  for (const Finding& finding : repair.remaining) {
    remaining.push_back(diagnostic_json(repair.result->source(), finding, columns));
  }
  return {{"text", repair.result->source().text()},
          {"steps", std::move(steps)},
          {"left", repair.left},
          {"remaining", std::move(remaining)}};
}

void write_repair(StyledText& out, const std::string& path, const Repair& repair,
                  RepairDetail detail) {
  for (const Fix& step : repair.steps) {
    out.add(concat("fixed[", effect_name(step.effect->kind), "]"), Tone::Good);
    out.line(concat(": ", step.title));
    if (detail == RepairDetail::Witnesses) write_witnesses(out, *step.effect);
  }
  const auto tells = [](const Fix& step) { return step.effect->hides_a_cost; };
  if (repair.effect && repair.effect->hides_a_cost && none_of(repair.steps, tells)) {
    out.add("note: ", Tone::Note).line("the parser " + repair.effect->clauses.front());
  }
  if (!repair.steps.empty() && !repair.remaining.empty()) out.line();
  for (const Finding& finding : repair.remaining) {
    write_finding(out, path, repair.result->source(), finding);
  }
  out.line(concat(counted(repair.steps.size(), "step"), "; ",
                  repair.left == 0 ? "no conflict or clash is left."
                                   : concat(counted(repair.left, "conflict or clash is",
                                                    "conflicts or clashes are"),
                                            " left.")),
           Tone::Strong);
}

}  // namespace lookahead
