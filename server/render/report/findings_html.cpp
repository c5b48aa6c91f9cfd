#include <algorithm>
#include <utility>
#include <vector>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/diagram/markup.hpp"
#include "analysis/diagram/tree_picture.hpp"
#include "analysis/explain/ll_ambiguity_search.hpp"
#include "analysis/grammar/spelling.hpp"
#include "analysis/snapshot/conflict_queries.hpp"
#include "analysis/snapshot/lr_queries.hpp"
#include "analysis/text/utf8.hpp"
#include "server/render/report/sections.hpp"

namespace lookahead {
namespace {

constexpr std::size_t max_shown_findings = 500;
constexpr std::size_t max_findings_with_trees = 100;
constexpr std::size_t max_excerpts = 6;
constexpr std::size_t max_linked_states = 12;

std::string excerpt_row(const Page& page, Span span, std::string_view label) {
  return element("li", "",
                 place_html(page, span) + element("div", "",
                                                  excerpt_html(page.snapshot.source(), span) + " " +
                                                      text_element("span", "remark", label)));
}

std::string excerpts_html(const Page& page, const Finding& finding) {
  std::string rows = excerpt_row(page, finding.span, finding.label);
  for (std::size_t index = 0; index < std::min(finding.related.size(), max_excerpts); ++index) {
    rows += excerpt_row(page, finding.related[index].span, finding.related[index].label);
  }
  if (finding.related.size() > max_excerpts) {
    rows += element("li", "remark",
                    "and " + counted(finding.related.size() - max_excerpts, "more place"));
  }
  return element("ul", "excerpts", rows);
}

std::string reading_caption(const Grammar& grammar, const ConflictDerivation& derivation,
                            std::string_view verb) {
  std::string html = element("b", "", derivation.production ? verb : "Shift");
  if (derivation.production)
    html += " " + text_element("code", "", clip(spell(grammar, *derivation.production), 60));
  return html +
         (derivation.is_chosen ? " " + element("span", "badge", "the parser does this") : "");
}

/// Only two trees of one sentence have a difference to mark.
std::string readings_html(const Grammar& grammar, std::span<const ConflictDerivation> derivations,
                          bool is_ambiguity, std::string_view verb) {
  std::vector<Picture> pictures;
  if (is_ambiguity) {
    const auto pair = draw_tree_pair(grammar, derivations[0].tree, derivations[1].tree,
                                     {.dot = derivations[0].dot});
    pictures.assign(pair.begin(), pair.end());
  }
  for (std::size_t index = pictures.size(); index < std::min<std::size_t>(derivations.size(), 4);
       ++index) {
    pictures.push_back(
        draw_tree(grammar, derivations[index].tree, {.dot = derivations[index].dot}));
  }
  std::string html;
  for (std::size_t index = 0; index < pictures.size(); ++index) {
    html += figure_html(pictures[index], reading_caption(grammar, derivations[index], verb));
  }
  return element("div", "figures", html);
}

std::string conflict_trees_html(const Page& page, const Subject& subject) {
  const auto& all = explain_conflicts(page.snapshot, subject.parser.kind, {.stop = page.stop});
  const auto is_proved = [&](std::size_t cell) { return all[cell].verdict == Verdict::Ambiguous; };
  const auto proved = std::find_if(subject.conflicts.begin(), subject.conflicts.end(), is_proved);
  const std::size_t cell = proved == subject.conflicts.end() ? subject.conflicts.front() : *proved;
  return readings_html(page.grammar(), all[cell].derivations, is_proved(cell), "Reduce");
}

std::string clash_trees_html(const Page& page, const Subject& subject) {
  if (subject.productions.size() < 2 || subject.tokens.empty()) return {};
  Budget budget(clash_proof_steps, page.stop);
  const auto proof = prove_clash_ambiguous(
      page.grammar(), page.snapshot.usefulness(), page.snapshot.sets(page.stop),
      {subject.productions[0], subject.productions[1], subject.tokens[0]}, budget);
  return proof ? readings_html(page.grammar(), *proof, true, "Predict") : "";
}

std::string trees_html(const Page& page, const Finding& finding) {
  if (!finding.subject.conflicts.empty()) return conflict_trees_html(page, finding.subject);
  const bool is_clash = finding.code == Code::FirstFirst || finding.code == Code::FirstFollow;
  return is_clash ? clash_trees_html(page, finding.subject) : "";
}

std::string states_html(const Page& page, const Subject& subject) {
  if (subject.conflicts.empty()) return {};
  const ParseTable& table = parse_table(page.snapshot, subject.parser.kind, page.stop);
  std::vector<std::uint32_t> numbers;
  for (const std::size_t cell : subject.conflicts) {
    if (const auto number = table.number(table.conflicts()[cell].state)) numbers.push_back(*number);
  }
  sort_unique(numbers);
  std::vector<std::string> links;
  links.reserve(numbers.size());
  for (const std::uint32_t number : numbers)
    links.push_back(link_html("state", concat(number), concat(number)));
  return element(
      "p", "remark",
      concat(counted(subject.conflicts.size(), "cell"), " of the ", parser_title(subject.parser),
             " table, in ", links.size() == 1 ? "state " : "states ",
             list_in_words(links, "and", max_linked_states), "."));
}

/// A note is "word: text". Symbols and aligned lines need a font of one width; advice does not.
std::string notes_html(std::span<const std::string> notes) {
  std::string rows;
  for (const std::string_view note : notes) {
    const std::size_t colon = std::min(note.find(": "), note.size());
    const std::string_view text = colon < note.size() ? note.substr(colon + 2) : note;
    const bool has_symbols = text.find('\n') != std::string_view::npos ||
                             text.find("•") != std::string_view::npos ||
                             text.find("⇒") != std::string_view::npos;
    rows += definition_row_html(colon < note.size() ? note.substr(0, colon) : "",
                                text_element(has_symbols ? "pre" : "span", "", text));
  }
  return rows.empty() ? "" : element("dl", "notes", rows);
}

/// A conflict that the file expects is still worth a look.
bool is_minor(const Finding& finding) {
  return finding.severity == Severity::Hint && finding.subject.conflicts.empty();
}

/// The most severe first, and otherwise in the order of the file.
std::vector<const Finding*> by_severity(const Findings& findings) {
  std::vector<const Finding*> sorted;
  sorted.reserve(findings.size());
  for (const Finding& finding : findings) sorted.push_back(&finding);
  stable_sort(sorted, [](const Finding* a, const Finding* b) {
    return std::pair(a->severity, is_minor(*a)) < std::pair(b->severity, is_minor(*b));
  });
  return sorted;
}

struct FindingDisplay {
  bool is_current = false;
  bool is_open = false;
  bool with_trees = false;
  std::size_t ordinal = 0;  ///< How many earlier findings have its code and its cause.
};

std::string finding_html(const Page& page, const Finding& finding, FindingDisplay look) {
  const std::string_view code = code_name(finding.code);
  std::string html = concat("<details class=\"finding ", severity_name(finding.severity),
                            look.is_current ? " current" : "", "\"", look.is_open ? " open" : "");
  if (page.medium == Medium::Panel) {
    html += concat(" id=\"", code, "-", percent_encoded(finding.cause), "\" data-code=\"", code,
                   "\" data-ordinal=\"", look.ordinal, "\" data-finding=\"",
                   range_text(page.snapshot.source(), finding.span), "\"");
  }
  html += ">" + element("summary", "",
                        concat(escape_markup(finding.message), " ",
                               element("span", "code",
                                       concat(severity_name(finding.severity), " · ", code))));
  html += excerpts_html(page, finding) + element("div", "fixes", "");
  if (look.with_trees) html += html_or_reason([&] { return trees_html(page, finding); });
  html += notes_html(finding.notes);
  return html + states_html(page, finding.subject) + "</details>\n";
}

}  // namespace

std::string findings_html(const Page& page, const Findings& findings,
                          const FindingsOptions& options) {
  if (findings.empty()) return element("p", "verdict", "No conflicts, and nothing else to report.");
  const Rule* rule = options.cursor ? page.snapshot.document().rule_at(*options.cursor) : nullptr;
  const auto is_current = [&](const Finding* finding) {
    return rule != nullptr && !is_minor(*finding) && rule->span.contains(finding->span);
  };
  std::vector<const Finding*> shown = by_severity(findings);
  if (shown.size() > max_shown_findings) {
    // Those at the cursor are never the ones left out.
    std::stable_partition(shown.begin() + max_shown_findings / 2, shown.end(), is_current);
    shown.resize(max_shown_findings);
  }
  // In the panel an open finding asks for its fixes, which are costly to check.
  const std::size_t max_open = page.medium == Medium::Panel ? 3 : 20;
  const bool opens_current = any_of(shown, is_current);
  std::size_t opened = 0;
  std::string html = is_minor(*shown[0]) ? element("p", "verdict", "No conflicts.") : "";
  std::string hints;
  for (std::size_t index = 0; index < shown.size(); ++index) {
    const Finding& finding = *shown[index];
    FindingDisplay look{.is_current = is_current(&finding)};
    look.is_open = opened < max_open && !is_minor(finding) && (look.is_current || !opens_current);
    look.with_trees = options.with_trees && (look.is_open || index < max_findings_with_trees);
    look.ordinal = std::count_if(findings.data(), &finding, [&](const Finding& each) {
      return each.code == finding.code && each.cause == finding.cause;
    });
    if (look.is_open) ++opened;
    (is_minor(finding) ? hints : html) += finding_html(page, finding, look);
  }
  html += fold_html("hints", counted(count_if(findings, is_minor), "hint"), hints);
  if (shown.size() == findings.size()) return html;
  return html + remark_html(concat("'lookahead check' lists the other ",
                                   findings.size() - shown.size(), "."));
}

}  // namespace lookahead
