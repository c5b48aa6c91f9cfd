#include "server/lsp/completion.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "analysis/base/strings.hpp"
#include "server/lsp/cursor.hpp"
#include "server/lsp/hover.hpp"
#include "server/lsp/language_features.hpp"
#include "server/lsp/outline.hpp"

namespace lookahead::lsp {
namespace {

CompletionKind completion_kind_of(NamedKind kind) {
  if (kind == NamedKind::Rule) return CompletionKind::Function;
  return kind == NamedKind::Undefined ? CompletionKind::Text : CompletionKind::Constant;
}

/// Code that is still open runs on to the cursor.
bool is_inside_code(const SourceText& source, Span code, Offset offset) {
  const bool is_closed = source.slice(code).ends_with('}') || source.slice(code).ends_with('>') ||
                         source.slice(code).ends_with('?');
  return code.begin < offset && (offset < code.end || (offset == code.end && !is_closed));
}

/// The values that an action can refer to, after a `$` or `@`.
Completions complete_value(const DocumentRequest& request, const Rule& rule, const Node& sequence,
                           const Node& action) {
  const SourceText& source = request.snapshot.source();
  const Document& document = request.snapshot.document();
  const Generator generator = document.conventions.generator;
  const Offset word = start_of_word(source.text(), request.offset());
  const char sigil = source.text()[word - 1];
  const bool is_bison = generator == Generator::Bison;
  if ((sigil != '$' && (sigil != '@' || !is_bison)) || source.text()[word - 2] == '$') return {};
  Completions found{{word - 1, request.offset()}, {}};
  std::set<std::string> offered;
  const auto offer = [&](std::string_view key, const std::string& detail, unsigned rank) {
    const std::string text = concat(sigil, key);
    if (offered.insert(text).second)
      found.items.push_back({text, CompletionKind::Variable, detail, rank});
  };
  const auto offer_name = [&](Span label, const Name& name, const std::string& detail) {
    const std::string_view key = label.empty() ? name.text : source.slice(label);
    if (key.empty() || (label.empty() && name.kind != NameKind::Identifier)) return;
    offer(std::all_of(key.begin(), key.end(), is_word_char) ? concat(key) : concat("[", key, "]"),
          detail, 2);
  };
  const auto with_type = [&](const std::string& what, const Name& name) {
    const std::string type = type_of_name(request.snapshot, name);
    return type.empty() ? what : concat(what, " <", type, ">");
  };
  const std::vector<const Node*> elements = numbered_elements(document, sequence);
  const bool is_mid_rule = std::count(elements.begin(), elements.end(), &action) > 0;
  if (is_bison) offer("$", is_mid_rule ? "this action" : with_type(rule.name.text, rule.name), 0);
  for (std::size_t at = 0; at < elements.size() && elements[at]->span.end <= word; ++at) {
    const Node& element = *elements[at];
    const std::string what =
        element.is_code() ? "a mid-rule action" : with_type(describe(element), element.name);
    const bool is_numbered = is_bison || (generator == Generator::Menhir && element.label.empty());
    if (is_numbered) offer(concat(at + 1), what, 1);
    // A name that the alternative has twice would be ambiguous.
    const auto is_namesake = [&](const Node* other) {
      return other != &element && other->label.empty() && other->name.text == element.name.text;
    };
    const bool is_clear =
        !element.label.empty() || (std::none_of(elements.begin(), elements.end(), is_namesake) &&
                                   (element.name.text != rule.name.text || !rule.label.empty()));
    if (is_clear && (is_bison || generator == Generator::Antlr)) {
      offer_name(element.label, element.name, what);
    }
  }
  if (is_bison && !is_mid_rule && !rule.label.empty())
    offer_name(rule.label, rule.name, rule.name.text);
  return found;
}

std::optional<Completions> complete_in_code(const DocumentRequest& request) {
  const Document& document = request.snapshot.document();
  const SourceText& source = request.snapshot.source();
  const Offset offset = request.offset();
  for (const Span code : document.code_blocks) {
    if (is_inside_code(source, code, offset)) return Completions{};
  }
  std::optional<Completions> found;
  if (const Rule* rule = document.rule_at(offset)) {
    walk(rule->body, [&](const Node& node) {
      for (const Node& child : node.children) {
        if (!child.is_code() || !is_inside_code(source, child.name.span, offset)) continue;
        found = complete_value(request, *rule, node, child);
      }
    });
  }
  return found;
}

/// The reader knows best where a name starts, but a bracket or quote that is still open hides it.
Span symbol_being_typed(const DocumentRequest& request) {
  const std::string_view text = request.snapshot.source().text();
  const Offset offset = request.offset();
  const Occurrence* read =
      offset > 0 ? name_index(request.snapshot, request.stop).at(offset - 1) : nullptr;
  const std::vector<Rule>& rules = request.snapshot.document().rules;
  const bool has_angle_names = !rules.empty() && rules.front().name.text.starts_with('<');
  if (const Offset words = start_of_word(text, offset, " -");
      has_angle_names && words > 0 && text[words - 1] == '<') {
    return {words - 1, text.substr(offset).starts_with('>') ? offset + 1 : offset};
  }
  if (read != nullptr && read->span.begin < offset && offset <= read->span.end) {
    if (!read->is_identifier && offset < read->span.end) return read->span;
    if (is_word_char(text[read->span.begin])) return {read->span.begin, offset};
  }
  const Offset word = start_of_word(text, offset);
  const bool follows_quote = word > 0 && (text[word - 1] == '"' || text[word - 1] == '\'');
  const bool is_opening = follows_quote && (word == 1 || is_space(text[word - 2]));
  return {is_opening ? word - 1 : word, offset};
}

Completions complete_symbol(const DocumentRequest& request) {
  const Document& document = request.snapshot.document();
  const SourceText& source = request.snapshot.source();
  Completions found{symbol_being_typed(request), {}};
  const Offset begin = found.replaced.begin;
  const Rule* rule = rule_being_typed(request.snapshot, begin);
  const bool is_head = document.rules_section.touches(begin) &&
                       (rule != nullptr ? rule->name.span.begin == begin
                                        : source.line_span(source.line_of(begin)).begin == begin);
  if (rule != nullptr && rule->kind != RuleKind::Syntax && !is_head) {
    found.items = name_completions(request, {NamedKind::Token, NamedKind::Fragment});
    std::erase_if(found.items, [](const Completion& item) { return !is_word_char(item.text[0]); });
  } else {
    found.items =
        name_completions(request, {NamedKind::Rule, NamedKind::Token, NamedKind::Undefined});
  }
  // A new rule is most likely one that is used already.
  for (Completion& item : found.items) {
    if (item.kind == CompletionKind::Text) item.rank = is_head ? 0 : 4;
  }
  if (rule != nullptr && !is_head) {
    for (const Name& parameter : rule->parameters) {
      found.items.push_back({parameter.text, CompletionKind::Variable, "parameter", 0});
    }
  }
  const std::string_view typed = source.slice(found.replaced);
  if (!typed.empty() && !is_word_char(typed[0])) {
    std::erase_if(found.items, [&](const Completion& item) { return item.text[0] != typed[0]; });
  }
  return found;
}

Completions find_completions(const DocumentRequest& request) {
  for (const auto complete : {complete_comment, complete_in_code, complete_directive}) {
    if (std::optional<Completions> found = complete(request)) return std::move(*found);
  }
  return complete_symbol(request);
}

Json list_completions(const DocumentRequest& request) {
  constexpr int by_trigger_character = 2;
  Completions found = find_completions(request);
  // A `=` or `<` that is part of an arrow must not open a list of all symbols.
  if (request.params["context"]["triggerKind"].json() == by_trigger_character) {
    std::erase_if(found.items, [&](const Completion& item) {
      return found.replaced.empty() && item.kind != CompletionKind::Value;
    });
  }
  const Json range = request.document.range_of(found.replaced);
  const bool shares_range =
      request.client.at()["textDocument"]["completion"]["completionList"]["itemDefaults"].lists(
          "editRange");
  Json list{{"isIncomplete", false}, {"items", Json::array()}};
  if (shares_range) list["itemDefaults"]["editRange"] = range;
  for (const Completion& completion : found.items) {
    Json& item = list["items"].emplace_back();
    item["label"] = completion.text;
    item["kind"] = completion.kind;
    item["sortText"] = concat(completion.rank, completion.text);
    if (!completion.detail.empty()) item["detail"] = completion.detail;
    if (!shares_range) item["textEdit"] = {{"range", range}, {"newText", completion.text}};
  }
  return list;
}

}  // namespace

Offset start_of_word(std::string_view text, Offset offset, std::string_view others) {
  while (offset > 0 && (is_word_char(text[offset - 1]) ||
                        others.find(text[offset - 1]) != std::string_view::npos)) {
    --offset;
  }
  return offset;
}

const Rule* rule_being_typed(const Snapshot& snapshot, Offset offset) {
  if (const Rule* rule = snapshot.document().rule_at(offset)) return rule;
  const std::string_view text = snapshot.source().text();
  if (offset == 0 || is_line_break(text[offset - 1])) return nullptr;
  while (offset > 0 && is_space(text[offset - 1])) --offset;
  const Rule* rule = snapshot.document().rule_at(offset);
  return rule != nullptr && rule->terminator.empty() ? rule : nullptr;
}

std::vector<Completion> name_completions(const DocumentRequest& request,
                                         std::initializer_list<NamedKind> kinds) {
  std::vector<Completion> items;
  std::set<std::string, std::less<>> offered;
  const auto offer = [&](std::string_view text, NamedKind kind, std::string detail, unsigned rank) {
    if (std::count(kinds.begin(), kinds.end(), kind) == 0 || !offered.emplace(text).second) return;
    items.push_back({std::string(text), completion_kind_of(kind), std::move(detail), rank});
  };
  const Span typed = symbol_being_typed(request);
  const auto offer_names_of = [&](const Snapshot& snapshot, bool tokens_only) {
    const NameIndex& index = name_index(snapshot, request.stop);
    const IdVector<NamedId, std::string> details = details_of(snapshot, index);
    for (const NamedId id : index.ids()) {
      const Named& named = index[id];
      if (named.occurrences.empty() || (tokens_only && named.kind != NamedKind::Token)) continue;
      const bool is_being_typed = &snapshot == &request.snapshot && named.occurrences.size() == 1 &&
                                  index.occurrences()[named.occurrences[0]].span.overlaps(typed);
      if (is_being_typed) continue;
      const bool is_undefined = named.kind == NamedKind::Undefined;
      offer(named.name, named.kind, is_undefined ? "not defined yet" : details[id],
            named.key.empty() ? 2 : 1);
      if (!named.entity) continue;
      const std::optional<Name>& alias = snapshot.source_map().names()[*named.entity].text;
      if (alias && alias->is_literal()) offer(alias->text, named.kind, std::string(named.name), 2);
    }
  };
  offer_names_of(request.snapshot, false);
  const std::vector<Import>& imports = request.snapshot.document().imports;
  const bool tokens_only = std::all_of(imports.begin(), imports.end(),
                                       [](const Import& each) { return each.tokens_only; });
  for (const RevisionPtr& other :
       imported_documents(request.workspace, request.document, request.stop)) {
    offer_names_of(other->snapshot(), tokens_only);
  }
  const Generator generator = request.snapshot.document().conventions.generator;
  for (const Rule& rule : library_rules(request.snapshot.document())) {
    offer(rule.name.text, NamedKind::Rule, "standard library", 3);
  }
  if (generator != Generator::None) {
    offer(generator == Generator::Antlr ? "EOF" : "error", NamedKind::Token, "built in", 3);
  }
  return items;
}

void add_completion(Features& features) {
  features.capabilities["completionProvider"]["triggerCharacters"] = {"%", "$", "=", "<"};
  features.on_document("textDocument/completion", Lane::Quick, list_completions);
}

}  // namespace lookahead::lsp
