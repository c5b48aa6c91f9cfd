#include "analysis/rewrite/core/editable_grammar.hpp"

#include <cassert>
#include <utility>

#include "analysis/rewrite/core/action_rewriter.hpp"

namespace lookahead::rewrite {
namespace {

enum class Version { Written, Current };

/// The entry rules and `roots`, with all that they lead to in that version of the grammar.
std::unordered_set<const EditableRule*> reachable(const EditableGrammar& grammar, Version version,
                                                  std::vector<const EditableRule*> roots = {}) {
  for (const EditableRule& rule : grammar.all_rules()) {
    if (rule.is_entry) roots.push_back(&rule);
  }
  std::unordered_set<const EditableRule*> reached(roots.begin(), roots.end());
  const auto visit = [&](const Node& node) {
    const EditableRule* used = node.kind == NodeKind::Symbol ? grammar.find(node.name) : nullptr;
    if (used != nullptr && reached.insert(used).second) roots.push_back(used);
  };
  while (!roots.empty()) {
    const EditableRule* rule = roots.back();
    roots.pop_back();
    if (version == Version::Written) for_each_node(rule->as_written(), visit);
    if (version == Version::Current) for_each_node(rule->alternatives, visit);
  }
  return reached;
}

}  // namespace

Alternatives EditableRule::as_written() const {
  Alternatives written;
  for (const Rule* definition : definitions) {
    for (const Node& sequence : definition->body.children) {
      written.push_back(alternative_of(sequence));
      written.back().label = definition->label;
    }
  }
  return written;
}

EditableGrammar::EditableGrammar(RewriteInput input)
    : input_(std::move(input)),
      names_(document()),
      buffer_(source().text()),
      has_operators_(style().has_operators && traits().prefers_ebnf_operators) {
  for (const TypeDeclaration& declaration : document().types) {
    const std::optional<EntityId> id = names_.find(declaration.name);
    if (id && !declaration.type.empty()) types_.emplace(*id, declaration.type);
    taken_.insert(ascii_lower(declaration.name.text));
  }
  for (const std::string& name : input_.foreign_names) taken_.insert(ascii_lower(name));
  const std::unordered_set<std::string> starts(input_.starts.begin(), input_.starts.end());
  for (const EntityId id : names_.entities()) {
    const Entity& entity = names_[id];
    taken_.insert(ascii_lower(entity.identifier));
    if (entity.kind != EntityKind::Rule) continue;
    EditableRule& rule = rules_.emplace_back();
    for (const std::uint32_t index : entity.rules) {
      rule.definitions.push_back(&document().rules[index]);
      rule.is_entry = rule.is_entry || document().rules[index].is_public;
    }
    rule.name = rule.definitions[0]->name;
    rule.is_inline = rule.definitions[0]->is_inline;
    rule.alternatives = rule.as_written();
    rule.type = type_of(rule.name);
    rule.is_entry = rule.is_entry || starts.contains(rule.name.text);
    by_key_.emplace(rule.name.key(), &rule);
  }
  for (const Name& start : document().starts) {
    if (EditableRule* rule = find(start)) rule->is_entry = true;
  }
  const auto make_actions = hooks().make_action_rewriter;
  actions_ =
      make_actions != nullptr ? make_actions(*this) : std::make_unique<ActionRewriter>(*this);
}

EditableGrammar::~EditableGrammar() = default;

std::vector<EditableRule*> EditableGrammar::rules(EditableRule* only) {
  if (only != nullptr) return {only};
  std::vector<EditableRule*> present;
  for (EditableRule& rule : rules_) {
    if (!rule.is_removed) present.push_back(&rule);
  }
  return present;
}

EditableRule* EditableGrammar::find(const Name& name) const {
  if (name.kind != NameKind::Identifier) return nullptr;
  const auto found = by_key_.find(std::string(name.key()));
  return found == by_key_.end() ? nullptr : found->second;
}

EditableRule* EditableGrammar::rule_of(const Node& element) const {
  return element.kind == NodeKind::Symbol && element.children.empty() ? find(element.name)
                                                                      : nullptr;
}

bool EditableGrammar::uses(const Alternatives& alternatives, const EditableRule& rule) const {
  return any_node(alternatives, [&](const Node& node) {
    return node.kind == NodeKind::Symbol && node.name.key() == rule.name.key() &&
           find(node.name) == &rule;
  });
}

std::unordered_map<const EditableRule*, std::vector<EditableRule*>> EditableGrammar::users() {
  std::unordered_map<const EditableRule*, std::vector<EditableRule*>> users;
  for (EditableRule* rule : rules()) {
    for_each_node(rule->alternatives, [&](const Node& node) {
      if (const EditableRule* used = rule_of(node)) users[used].push_back(rule);
    });
  }
  return users;
}

bool EditableGrammar::is_free(const Name& name) const {
  return !taken_.contains(ascii_lower(name.text)) && !names_.find(name) && find(name) == nullptr;
}

EditableRule& EditableGrammar::add_rule(const EditableRule& parent, std::string_view role) {
  // The name comes from the written rule, so suffixes do not pile up. A textbook's T still gets T'.
  const bool is_derived = parent.is_new() && parent.name.text.size() > 1;
  const Name& base = (is_derived ? *parent.root : parent).name;
  for (unsigned& attempt = next_attempt_[concat(base.text, " ", role)];; ++attempt) {
    Name name = printer().derived_name(base, role, attempt);
    if (is_free(name)) return add_rule(parent, std::move(name));
  }
}

EditableRule& EditableGrammar::add_rule(const EditableRule& parent, Name name) {
  if (parent.is_template()) refuse(parent.quoted(), " has parameters, which a new rule would need");
  name.span = {};
  EditableRule& rule = rules_.emplace_back();
  rule.name = std::move(name);
  rule.root = &parent.origin();
  by_key_.emplace(rule.name.key(), &rule);
  return rule;
}

EditableRule& EditableGrammar::add_typed_rule(const EditableRule& parent, std::string_view role) {
  EditableRule& rule = add_rule(parent, role);
  rule.type = parent.type;
  return rule;
}

std::optional<std::string> EditableGrammar::try_change(const std::function<void()>& change) {
  const std::size_t count = rules_.size();
  try {
    change();
    return std::nullopt;
  } catch (const Refusal& refusal) {
    if (rules_.size() > count) next_attempt_.clear();
    for (; rules_.size() > count; rules_.pop_back())
      by_key_.erase(std::string(rules_.back().name.key()));
    return refusal.what();
  }
}

void EditableGrammar::report_refusals(const std::vector<std::string>& refusals, bool has_changed) {
  if (!has_changed && !refusals.empty()) refuse(refusals[0]);
  for (const std::string& reason : refusals) note(concat("not all: ", reason));
}

std::vector<EditableRule*> EditableGrammar::unreachable_rules() {
  const auto reached = reachable(*this, Version::Current);
  std::vector<EditableRule*> unreached = rules();
  std::erase_if(unreached, [&](const EditableRule* rule) { return reached.contains(rule); });
  return unreached;
}

void EditableGrammar::remove_orphans() {
  const auto was_used = reachable(*this, Version::Written);
  // A rule that was unreachable all along is the user's to remove, and keeps what it uses.
  std::vector<const EditableRule*> roots;
  for (const EditableRule* rule : rules()) {
    if (!rule->is_new() && !was_used.contains(rule)) roots.push_back(rule);
  }
  const auto is_used = reachable(*this, Version::Current, roots);
  for (EditableRule* rule : rules()) rule->is_removed = !is_used.contains(rule);
}

Span EditableGrammar::store(std::string_view text) {
  const std::size_t begin = buffer_.size();
  enforce(file_size_limit, begin + text.size() - source().size());
  buffer_ += text;
  return span_between(begin, buffer_.size());
}

Node EditableGrammar::edited(Node element, std::vector<TextEdit> edits) {
  if (edits.empty()) return element;
  const Offset begin = element.span.begin;
  const Span name = element.name.span;
  std::size_t name_begin = name.begin - begin;
  std::size_t name_end = name.end - begin;
  for (TextEdit& edit : edits) {
    assert(element.span.contains(edit.span));
    const std::size_t growth = edit.text.size() - edit.span.size();
    if (edit.span.end <= name.begin) name_begin += growth;
    if (edit.span.begin < name.end) name_end += growth;
    edit.span = {edit.span.begin - begin, edit.span.end - begin};
  }
  element.span = store(apply_edits(text(element.span), std::move(edits)));
  element.name.span = span_between(element.span.begin + name_begin, element.span.begin + name_end);
  return element;
}

Node EditableGrammar::renamed(Node symbol, const Name& name) {
  if (!symbol.span.empty()) symbol = edited(symbol, {{symbol.name.span, name.text}});
  symbol.name = {name.text, name.value, symbol.name.span, name.kind, name.ignore_case};
  return symbol;
}

Node EditableGrammar::code_node(std::string_view code, std::string_view prefix) {
  const Span span = store(concat(prefix, code));
  return {.kind = NodeKind::Action,
          .span = span,
          .name = {.span = span_between(span.begin + prefix.size(), span.end)}};
}

std::string EditableGrammar::structural_key(const Node& element) const {
  std::string out = concat(index_of(element.kind), ":");
  if (element.is_code()) {
    out += text(element.span);
  } else if (element.kind == NodeKind::Symbol || element.kind == NodeKind::Precedence) {
    const std::optional<EntityId> id = names_.find(element.name);
    out += id ? concat("#", index_of(*id), element.name.ignore_case ? "i" : "")
              : std::string(element.name.key());
  } else if (element.kind == NodeKind::CharClass) {
    out += element.chars.to_string();
  } else if (element.kind == NodeKind::Annotation) {
    out += element.name.text;
  } else if (element.kind == NodeKind::Repeat) {
    out += concat(element.min, "-", element.max, element.lazy ? "?" : "");
  }
  for (const Node& child : element.children) {
    if (child.kind != NodeKind::Empty)
      out += concat("(", text(child.label), structural_key(child), ")");
  }
  return out;
}

std::string EditableGrammar::structural_key(const Alternative& alternative) const {
  return concat(text(alternative.label), structural_key(alternative.sequence()));
}

void EditableGrammar::remove_duplicates(Alternatives& alternatives) const {
  std::unordered_set<std::string> seen;
  std::erase_if(alternatives,
                [&](const Alternative& each) { return !seen.insert(structural_key(each)).second; });
}

std::string EditableGrammar::type_of(const Name& symbol) const {
  const std::optional<EntityId> id = names_.find(symbol);
  if (!id) return find(symbol) == nullptr ? "" : find(symbol)->type;
  const auto found = types_.find(*id);
  return found == types_.end() ? "" : found->second;
}

void EditableGrammar::count_growth(const Alternative& alternative) {
  input_.stop.check();
  ++growth_;
  for_each_node(alternative, [&](const Node&) { ++growth_; });
  enforce(growth_limit, growth_);
}

void EditableGrammar::note(std::string text) {
  if (!contains(notes_, text)) notes_.push_back(std::move(text));
}

}  // namespace lookahead::rewrite
