// A conflict in a rule of the standard library cannot be repaired where it is. The file's own use
// of that rule changes instead: an option becomes an inline one, and a list becomes a rule of the
// file, which either grows to the left or is open to further fixes.

#include <array>
#include <set>
#include <utility>

#include "analysis/dialects/menhir/dialect.hpp"
#include "analysis/repair/conflict_candidates.hpp"
#include "analysis/repair/repair_hooks.hpp"
#include "analysis/rewrite/edits/comments.hpp"

namespace lookahead::menhir {
namespace {

/// An application of one of the library's rules, such as `x?` or `separated_list(s, x)`.
struct LibraryUse {
  const Rule& rule;
  Span span;  ///< Without its label.
  std::string function;
  std::vector<std::string> arguments;
};

Span unlabelled_span(const Node& node) {
  if (node.kind == NodeKind::Repeat)
    return {unlabelled_span(node.children[0]).begin, node.span.end};
  return node.kind == NodeKind::Symbol ? Span{node.name.span.begin, node.span.end} : node.span;
}

LibraryUse library_use(const Snapshot& snapshot, const Rule& rule, const Node& node) {
  LibraryUse use{rule, unlabelled_span(node), std::string(applied_name(node))};
  for (const Node& child : node.children)
    use.arguments.emplace_back(snapshot.source().slice(unlabelled_span(child)));
  return use;
}

/// The file's own elements that bring the library's rule in.
std::set<Span> places_of(const Snapshot& snapshot, SymbolId instance) {
  const Grammar& grammar = snapshot.grammar();
  std::set<Span> places;
  std::vector<SymbolId> queue{instance};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Item use : grammar.uses_of(queue[next])) {
      const SymbolId user = grammar.lhs(use.production);
      if (written_rule_name(snapshot, user) != nullptr) {
        places.insert(snapshot.source_map().span_of(use));
      } else if (user != grammar.accept() && !contains(queue, user)) {
        queue.push_back(user);
      }
    }
  }
  return places;
}

void write_list_rule(EditableGrammar& editable, const LibraryUse& use, bool grows_left) {
  const bool is_separated = use.function.starts_with("separated");
  const bool may_be_empty = use.function.find("nonempty") == std::string::npos;
  const std::string& item = use.arguments.back();
  const std::string stem = all_of(item, is_word_char) ? ascii_lower(item) : "item";
  const auto free_name = [&](std::string_view prefix) {
    Name name{.text = concat(prefix, stem, "_list")};
    for (unsigned number = 2; !editable.is_free(name); ++number)
      name.text = concat(prefix, stem, "_list", number);
    return name.text;
  };
  const std::string& end = editable.style().line_end;
  const auto rule_text = [&](const std::string& head, const std::string& base,
                             const std::string& step) {
    return concat(end, end, head, ":", end, "  | ", base, end, "  | ", step);
  };
  const std::string name = free_name(grows_left ? "reversed_" : "");
  const std::string head = concat("x = ", item);
  const std::string tail = concat("xs = ", name);
  const std::string gap = is_separated ? concat(" ", use.arguments[0], " ") : " ";
  std::string rules =
      rule_text(name, may_be_empty && !is_separated ? "{ [] }" : head + " { [ x ] }",
                concat(grows_left ? tail : head, gap, grows_left ? head : tail, " { x :: xs }"));
  std::string list = grows_left ? concat("rev(", name, ")") : name;
  if (may_be_empty && is_separated) {
    // `loption` is not inline, so the parser would still have to say where the list ends.
    const std::string whole = free_name("optional_");
    rules += rule_text("%inline " + whole, "{ [] }", concat("xs = ", list, " { xs }"));
    list = whole;
  }
  const Offset after = rewrite::past_comments(editable, use.rule.span.end);
  editable.add_edit({{after, after}, rules});
  editable.add_edit({use.span, list});
}

void add_for_use(const LibraryUse& use, const std::string& shown, FixCandidates& candidates) {
  using Kind = FixCandidate::Kind;
  if (use.function == "option" && use.arguments.size() == 1) {
    const TextEdit edit{use.span, concat("ioption(", use.arguments[0], ")")};
    candidates.push_back({concat("Write `", shown, "` as `", edit.text, "`"),
                          {fix_id("inline-option", use.span),
                           [edit](EditableGrammar& editable) { editable.add_edit(edit); }},
                          Kind::Guess,
                          weights::slight});
  }
  constexpr std::array lists{"list", "nonempty_list", "separated_list", "separated_nonempty_list"};
  if (!contains(lists, use.function) || use.arguments.empty() || !use.rule.parameters.empty())
    return;
  for (const bool grows_left : {true, false}) {
    candidates.push_back(
        {concat("Write `", shown, "` as a ", grows_left ? "left-recursive " : "",
                "rule of this file"),
         {fix_id(grows_left ? "turn-list" : "write-out-list", use.span),
          [=](EditableGrammar& editable) { write_list_rule(editable, use, grows_left); }},
         Kind::Guess,
         weights::usual});
  }
}

void add_library_repairs(const ConflictSite& site, FixCandidates& candidates) {
  const Snapshot& snapshot = site.snapshot;
  for (const ProductionId reduction : site.group.reductions) {
    if (site.rule_of(reduction) != nullptr) continue;
    for (const Span place : places_of(snapshot, site.grammar().lhs(reduction))) {
      const Rule* rule = snapshot.document().rule_at(place.begin);
      if (rule == nullptr) continue;
      walk(rule->body, [&](const Node& node) {
        const bool is_application = node.kind == NodeKind::Repeat ||
                                    (node.kind == NodeKind::Symbol && !node.children.empty());
        if (!is_application || !node.span.overlaps(place)) return;
        const LibraryUse use = library_use(snapshot, *rule, node);
        const auto defines_it = [&](const Rule& each) { return each.name.text == use.function; };
        if (none_of(snapshot.document().rules, defines_it))
          add_for_use(use, concat(snapshot.source().slice(use.span)), candidates);
      });
    }
  }
}

}  // namespace

const RepairHooks repair_hooks{.add_conflict_repairs = add_library_repairs};

}  // namespace lookahead::menhir
