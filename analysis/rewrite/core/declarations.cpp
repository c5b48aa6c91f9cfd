#include "analysis/rewrite/core/declarations.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "analysis/rewrite/core/lines.hpp"

namespace lookahead::rewrite {
namespace {

/// A symbol in a declaration, with its number and alias.
struct Declared {
  Span span;
  bool is_removed = false;
};

std::map<Offset, Declared> declared_symbols(const Draft& draft, const std::set<EntityId>& removed) {
  const Document& document = draft.document();
  std::map<Offset, Declared> symbols;
  const auto add = [&](const Name& name, Span span) {
    const std::optional<EntityId> id = draft.names().find(name);
    symbols.insert({span.begin, {span, id && removed.contains(*id)}});
  };
  for (const TokenDeclaration& token : document.tokens) add(token.name, token.span);
  for (const TypeDeclaration& type : document.types) add(type.name, type.name.span);
  for (const Name& name : document.mentions) add(name, name.span);
  for (const PrecedenceDeclaration& level : document.precedence) {
    for (const Name& name : level.tokens) add(name, name.span);
  }
  return symbols;
}

/// The symbol with the comma after it, or else the one before it.
Span with_comma(const SourceText& source, Span symbol) {
  const std::size_t next = source.text().find_first_not_of(" \t\r\n", symbol.end);
  if (next < source.size() && source.text()[next] == ',')
    return span_between(symbol.begin, next + 1);
  const std::size_t last = source.text().find_last_not_of(" \t", symbol.begin - 1);
  return source.text()[last] == ',' ? span_between(last, symbol.end) : symbol;
}

void delete_from(const Draft& draft, const Statement& statement,
                 const std::vector<Declared>& symbols, std::vector<Span>& deleted) {
  const auto is_removed = [](const Declared& symbol) { return symbol.is_removed; };
  const std::string text = draft.text(statement.span);
  const bool has_code = statement.keyword == "%destructor" || statement.keyword == "%printer";
  const bool serves_a_type = has_code && text.find('<', text.rfind('}')) != std::string::npos;
  if (!serves_a_type && std::all_of(symbols.begin(), symbols.end(), is_removed)) {
    Span rest = statement.span;
    for (const Span comment : comments_in(draft.document(), statement.span)) {
      deleted.push_back({rest.begin, comment.begin});
      rest.begin = comment.end;
    }
    return deleted.push_back(rest);
  }
  // A <tag> goes with the last of its symbols.
  const auto tag_before = [&](auto symbol) {
    const Offset begin = symbol == symbols.begin() ? statement.span.begin : (symbol - 1)->span.end;
    const std::string gap = draft.text({begin, symbol->span.begin});
    const bool is_tagged = !has_code && trim(gap).ends_with('>') && gap.find('<') != gap.npos;
    return is_tagged ? span_between(begin + gap.find('<'), symbol->span.begin) : Span{};
  };
  for (auto symbol = symbols.begin(); symbol != symbols.end(); ++symbol) {
    if (!symbol->is_removed) continue;
    deleted.push_back(with_comma(draft.source(), symbol->span));
    if (tag_before(symbol).empty()) continue;
    auto next = symbol + 1;
    while (next != symbols.end() && tag_before(next).empty()) ++next;
    if (std::all_of(symbol, next, is_removed)) deleted.push_back(tag_before(symbol));
  }
}

std::vector<TextEdit> removal_edits(const Draft& draft) {
  std::set<EntityId> removed;
  std::vector<Span> deleted;
  for (const DraftRule& rule : draft.all_rules()) {
    if (rule.is_removed && !rule.is_new()) removed.insert(*draft.names().find(rule.name));
  }
  for (const Name& token : draft.removed_tokens()) {
    const EntityId id = *draft.names().find(token);
    removed.insert(id);
    for (const std::uint32_t index : draft.names()[id].rules) {
      deleted.push_back(draft.document().rules[index].span);
    }
  }
  if (removed.empty()) return {};
  const std::map<Offset, Declared> all = declared_symbols(draft, removed);
  for (const Statement& statement : draft.document().statements) {
    std::vector<Declared> symbols;
    for (auto each = all.lower_bound(statement.span.begin);
         each != all.end() && each->first < statement.span.end; ++each) {
      symbols.push_back(each->second);
    }
    if (!symbols.empty()) delete_from(draft, statement, symbols, deleted);
  }
  return delete_tidily(draft.source(), deleted);
}

/// Says of `rule` what a declaration says of `model`.
TextEdit declared_like(const Draft& draft, const Statement& statement, const Name& model,
                       const DraftRule& rule) {
  if (draft.generator() != Generator::Lemon) {
    return {{model.span.end, model.span.end}, concat(" ", rule.name.text)};
  }
  return line_after(draft, statement.span,
                    concat(draft.text({statement.span.begin, model.span.begin}), rule.name.text,
                           draft.text({model.span.end, statement.span.end})));
}

void declare_new_rule(const Draft& draft, const DraftRule& rule, std::vector<TextEdit>& edits) {
  const Document& document = draft.document();
  const auto copy = [&](const Name& name) {
    const bool is_model =
        rule.type == rule.root->type && !rule.root->is_removed && draft.find(name) == rule.root;
    const Statement* statement = is_model ? statement_around(document, name.span) : nullptr;
    if (statement == nullptr || statement->keyword == "%start") return false;
    edits.push_back(declared_like(draft, *statement, name, rule));
    return true;
  };
  for (const Name& mention : document.mentions) copy(mention);
  for (const TypeDeclaration& type : document.types) {
    if (!type.type.empty() && copy(type.name)) return;
  }
  const std::string line = draft.generator() == Generator::Lemon
                               ? concat("%type ", rule.name.text, " {", rule.type, "}")
                               : concat("%type <", rule.type, "> ", rule.name.text);
  edits.push_back(new_declaration(draft, line, {"%type", "%nterm"}));
}

}  // namespace

const Statement* statement_around(const Document& document, Span span) {
  const auto found = std::partition_point(
      document.statements.begin(), document.statements.end(),
      [&](const Statement& statement) { return statement.span.end < span.end; });
  return found != document.statements.end() && found->span.contains(span) ? &*found : nullptr;
}

bool has_statement(const Document& document, std::string_view keyword) {
  return std::any_of(document.statements.begin(), document.statements.end(),
                     [&](const Statement& statement) { return statement.keyword == keyword; });
}

bool is_for_bison(const Draft& draft) {
  const auto has = [&](auto... keywords) {
    return (has_statement(draft.document(), keywords) || ...);
  };
  return draft.generator() == Generator::Bison &&
         (draft.style().empty == "%empty" ||
          has("%precedence", "%define", "%code", "%require", "%glr-parser", "%nterm"));
}

TextEdit line_after(const Draft& draft, Span statement, std::string_view line) {
  const Offset end = past_comments(draft, statement.end);
  const std::string& line_end = draft.style().line_end;
  return {{end, end},
          concat(line_end, indent_at(draft.source(), statement.begin), line,
                 is_last_on_line(draft.source(), end) ? "" : line_end)};
}

TextEdit line_before(const Draft& draft, Span statement, std::string_view line) {
  return {{statement.begin, statement.begin},
          concat(line, draft.style().line_end, indent_at(draft.source(), statement.begin))};
}

TextEdit new_declaration(const Draft& draft, std::string_view line,
                         std::initializer_list<std::string_view> keywords) {
  const Document& document = draft.document();
  const bool has_sections =
      draft.generator() == Generator::Bison || draft.generator() == Generator::Menhir;
  Offset rules = document.rules.empty() ? draft.source().size() : document.rules[0].span.begin;
  if (has_sections) rules = document.rules_section.begin;
  const Statement* last = nullptr;
  const Statement* last_alike = nullptr;
  for (const Statement& statement : document.statements) {
    if (statement.span.begin >= rules) break;
    last = &statement;
    if (std::count(keywords.begin(), keywords.end(), statement.keyword) > 0) last_alike = last;
  }
  if (last != nullptr)
    return line_after(draft, (last_alike != nullptr ? last_alike : last)->span, line);
  // A comment right above the first rule is about that rule.
  const auto above = comments_in(document, {0, has_sections ? 0 : rules});
  for (auto comment = above.rbegin(); comment != above.rend(); ++comment) {
    const SourceText& source = draft.source();
    if (source.line_of(comment->end) + 1 != source.line_of(rules)) break;
    rules = comment->begin;
  }
  const Offset begin = line_begin(draft.source(), rules);
  return {{begin, begin}, concat(line, draft.style().line_end)};
}

std::vector<TextEdit> declaration_edits(const Draft& draft) {
  std::vector<TextEdit> edits = removal_edits(draft);
  for (const DraftRule& rule : draft.all_rules()) {
    if (rule.is_new() && !rule.is_removed && !rule.type.empty())
      declare_new_rule(draft, rule, edits);
  }
  return edits;
}

}  // namespace lookahead::rewrite
