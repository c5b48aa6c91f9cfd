// The two ways to end a start symbol with a token that nothing in it uses. The first keeps the name
// that callers know, but needs a start symbol that no rule refers to.
//
//   file: items { $1 }      =>    file: items EOF { $1 }
//   %start <int> e          =>    %start <int> whole_e   and   whole_e: e EOF { $1 }

#include <functional>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/menhir/checks.hpp"
#include "analysis/dialects/menhir/dialect.hpp"
#include "analysis/dialects/menhir/refusals.hpp"
#include "analysis/reader/builders.hpp"
#include "analysis/text/lines.hpp"

namespace lookahead::menhir {
namespace {

class EndTokenWriter {
 public:
  EndTokenWriter(const Snapshot& snapshot, SymbolId start) : snapshot_(snapshot), start_(start) {}

  std::optional<Correction> run() {
    if (any_of(document_.rules, [](const Rule& rule) { return rule.broken; })) return std::nullopt;
    const std::string token = choose_token();
    std::string title = concat("End ", in_quotes(name_), " with ", token);
    if (!append_to_alternatives(token)) {
      const std::string outer = free_name("whole_" + name_);
      if (!wrap(outer, token)) return std::nullopt;
      title = concat("Start from a new rule `", outer, ": ", name_, " ", token, "`");
    }
    if (!names_.find(NameKind::Identifier, token)) {
      const auto is_token_list = [](const Statement& each) { return each.keyword == "%token"; };
      const auto last =
          std::find_if(document_.statements.rbegin(), document_.statements.rend(), is_token_list);
      if (last == document_.statements.rend()) return std::nullopt;
      add_line_after(last->span.end, concat("%token ", token));
    }
    return Correction{concat(title, " (the lexer must return ", token, " at the end)"),
                      joined_edits(), /*is_users_choice=*/true};
  }

 private:
  std::string free_name(const std::string& stem) const {
    const auto written = rule_name_set(document_);
    std::string name = stem;
    for (unsigned number = 2; names_.find(NameKind::Identifier, name) || written.contains(name);) {
      name = concat(stem, number++);
    }
    return name;
  }

  /// The file's own EOF serves, unless it can occur inside the start symbol.
  std::string choose_token() const {
    const std::vector<SymbolId> inside = symbols_reached_from(grammar_, start_);
    for (const char* usual : {"EOF", "Eof", "TEOF", "T_EOF", "EOI"}) {
      const std::optional<EntityId> id = names_.find(NameKind::Identifier, usual);
      if (id && names_[*id].declaration && !contains(inside, names_[*id].symbol)) return usual;
    }
    return free_name(names_.find(NameKind::Identifier, "EOF") ? "END_OF_INPUT" : "EOF");
  }

  bool append_to_alternatives(const std::string& token) {
    std::size_t own_rules = 0;
    bool is_used = grammar_.uses_of(start_).size() > 1;
    walk_rules(document_, {}, [&](const Rule&, const Node& node) {
      is_used = is_used || node.name.text == name_;
    });
    std::vector<TextEdit> edits;
    for (const Rule& rule : document_.rules) {
      if (rule.name.text != name_) continue;
      if (is_let_rule(rule)) return false;
      ++own_rules;
      for (const Node& sequence : rule.body.children) {
        const auto last = std::find_if(sequence.children.rbegin(), sequence.children.rend(),
                                       std::mem_fn(&Node::matches_input));
        const bool is_empty = last == sequence.children.rend();
        const Offset at = is_empty ? sequence.span.begin : last->span.end;
        // An attribute would move to the token.
        if (trim(source_.text().substr(at)).starts_with("[@")) return false;
        edits.push_back({{at, at}, concat(is_empty ? "" : " ", token, is_empty ? " " : "")});
      }
    }
    // The token would take the place of the one that gives an alternative its precedence.
    const bool has_precedence = any_of(grammar_.productions_of(start_), [&](ProductionId each) {
      const Node& sequence = *snapshot_.source_map().node_of(each);
      return snapshot_.precedence().of_production[each] ||
             any_of(sequence.children,
                    [](auto& node) { return node.kind == NodeKind::Precedence; });
    });
    const Entity& entity = names_[*names_.find(NameKind::Identifier, name_)];
    if (is_used || has_precedence || own_rules != entity.rules.size()) return false;
    edits_ = std::move(edits);
    return true;
  }

  bool wrap(const std::string& outer, const std::string& token) {
    const TypeDeclaration* type =
        find_first(document_.types, [&](auto& each) { return each.name.text == name_; });
    bool is_typed_by_start = false;
    for (const Name& start : document_.starts) {
      if (start.text != name_) continue;
      edits_.push_back({start.span, outer});
      is_typed_by_start = is_typed_by_start || (type != nullptr && type->name.span == start.span);
    }
    // Only a start symbol may be continued without being %public.
    const auto is_private_part = [&](auto& rule) {
      return rule.name.text == name_ && !rule.is_public;
    };
    if (edits_.empty() || type == nullptr || count_if(document_.rules, is_private_part) > 1) {
      return false;
    }
    const Statement& statement = *find_first(
        document_.statements, [&](auto& each) { return each.span.contains(type->name.span); });
    add_line_after(statement.span.end,
                   concat("%type <", type->type, "> ", is_typed_by_start ? name_ : outer));
    const Rule& first = document_.rules.front();
    const std::string rule = is_let_rule(first)
                                 ? concat("let ", outer, " := ~ = ", name_, "; ", token, "; <>")
                             : document_.notation == ocamlyacc_notation
                                 ? concat(outer, ": ", name_, " ", token, " { $1 };")
                                 : concat(outer, ": x = ", name_, " ", token, " { x }");
    add_line_after(document_.rules_section.begin, concat(source_.line_ending(), rule));
    if (!ends_line(source_.text(), document_.rules_section.begin)) edits_.back().text += " ";
    return true;
  }

  /// After a comment that ends the line, too.
  void add_line_after(Offset end, const std::string& line) {
    for (const Span comment : document_.comments) {
      if (comment.begin >= end && all_of(source_.slice({end, comment.begin}), is_blank)) {
        end = comment.end;
      }
    }
    edits_.push_back({{end, end}, concat(source_.line_ending(), line)});
  }

  std::vector<TextEdit> joined_edits() {
    stable_sort(edits_, [](const TextEdit& a, const TextEdit& b) { return a.span < b.span; });
    std::vector<TextEdit> joined;
    for (const TextEdit& edit : edits_) {
      if (joined.empty() || joined.back().span.end < edit.span.begin) {
        joined.push_back(edit);
      } else {
        joined.back() = {cover(joined.back().span, edit.span), joined.back().text + edit.text};
      }
    }
    return joined;
  }

  const Snapshot& snapshot_;
  const SourceText& source_ = snapshot_.source();
  const Document& document_ = snapshot_.document();
  const Grammar& grammar_ = snapshot_.grammar();
  const NameTable& names_ = snapshot_.source_map().names();
  SymbolId start_;
  const std::string& name_ = grammar_.name(start_);
  std::vector<TextEdit> edits_;
};

}  // namespace

std::optional<Correction> end_token_correction(const Snapshot& snapshot, SymbolId start) {
  return EndTokenWriter(snapshot, start).run();
}

}  // namespace lookahead::menhir
