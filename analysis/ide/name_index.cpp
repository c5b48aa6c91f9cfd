// The name index lists each place where a file names a rule, token, parameter or label, with the
// binding that the name stands for. References, rename, highlights and the outline all read it. In
//
//     sum: sum[left] '+' NUM { $$ = $left + $NUM; }
//
// `sum` has a definition and a use, the label `left` has a definition and a reference in the
// action, and `NUM` has a use and a reference. The grammar's NameTable is not enough for this. It
// is made from the plain Document, so it has no templates, inlined rules or labels, and it keeps no
// places. The index walks the written Document, and links a binding to an entity where one exists.

#include "analysis/ide/name_index.hpp"

#include <algorithm>
#include <cassert>
#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/grammar/start_symbols.hpp"
#include "analysis/ide/editor_hooks.hpp"
#include "analysis/reader/references.hpp"

namespace lookahead::ide {
namespace {

constexpr Query<NameIndex> name_index_query{"name index", DependsOn::Text};

/// The rules or the token that an instruction names.
std::vector<Span> names_in_instruction(const SourceText& source, const Instruction& instruction,
                                       const NameTable& names) {
  const std::string_view text = source.slice(instruction.arguments);
  const Offset begin = instruction.arguments.begin;
  if (instruction.kind == InstructionKind::Token) {
    return {span_between(begin, begin + std::min(text.find_first_of(" \t"), text.size()))};
  }
  if (instruction.kind == InstructionKind::Accept || instruction.kind == InstructionKind::Reject) {
    // A quote right after a name is a prime.
    const std::size_t quote = std::min({text.find('"'), text.find(" '"), text.find("\t'")});
    if (text.starts_with('\'')) return {};
    return {span_between(begin, begin + trim(text.substr(0, quote)).size())};
  }
  const CommentSettings read = read_comment_settings(source, std::span(&instruction, 1));
  const std::string& start = read.settings.start;
  if (start.empty()) return {};
  const std::size_t value = read.start_span.begin + source.slice(read.start_span).rfind(start);
  std::vector<Span> spans;
  for (const std::string_view name : start_names(names, start)) {
    const std::size_t at = value + static_cast<std::size_t>(name.data() - start.data());
    spans.push_back(span_between(at, at + name.size()));
  }
  return spans;
}

BindingKind kind_of_entity(EntityKind kind) {
  if (kind == EntityKind::Rule) return BindingKind::Rule;
  if (kind == EntityKind::Token) return BindingKind::Token;
  return kind == EntityKind::Fragment ? BindingKind::Fragment : BindingKind::Undefined;
}

}  // namespace

class NameIndex::Builder {
 public:
  Builder(const Snapshot& snapshot, NameIndex& index)
      : snapshot_(snapshot),
        document_(snapshot.document()),
        hooks_(editor_hooks_of(document_)),
        names_(snapshot.source_map().names()),
        index_(index),
        by_entity_(names_.entities().size()) {}

  void run() {
    for (const Rule& rule : document_.rules) {
      if (rule.origin != RuleOrigin::Written) continue;
      Binding& binding = index_.bindings_[add_symbol(rule.name, Usage::Definition, &rule)];
      binding.rules.push_back(&rule);
      binding.is_built_in = false;
      if (!binding.entity) binding.kind = BindingKind::Rule;
    }
    add_declarations();
    for (const Rule& rule : document_.rules) {
      if (rule.origin == RuleOrigin::Written) add_body(rule);
    }
    for (const Rule& rule : document_.rules) {
      const bool has_code = rule.origin == RuleOrigin::Written && rule.kind == RuleKind::Syntax;
      if (has_code && hooks_.label_scope == LabelScope::Rule) add_rule_scope(rule);
    }
    for (const Instruction& instruction : snapshot_.instructions()) add_instruction(instruction);
    sort_and_link();
  }

 private:
  using Locals = std::map<std::string_view, BindingId>;

  std::string_view text_of(Span span) const { return snapshot_.source().slice(span); }

  void add(Span span, BindingId id, Usage usage, const Rule* rule, bool is_identifier = true) {
    if (!span.empty()) index_.occurrences_.push_back({span, id, usage, is_identifier, rule});
  }

  Binding binding_for(EntityId id) const {
    const Entity& entity = names_[id];
    const Role role = entity.symbol ? snapshot_.grammar().role(*entity.symbol) : Role::Token;
    return {.kind = kind_of_entity(entity.kind),
            .name = entity.identifier.empty() ? entity.shown : entity.identifier,
            .key = entity.identifier,
            .entity = id,
            .is_built_in = role == Role::Error ||
                           (role == Role::WrittenEnd && !entity.declaration) ||
                           (!entity.rules.empty() && document_.imports.empty())};
  }

  /// Templates, inlined rules and unused mentions have no entity.
  Binding binding_for(const Name& name) const {
    const bool is_library = any_of(library_rules(document_),
                                   [&](const Rule& rule) { return rule.name.text == name.text; });
    const bool is_identifier = name.kind == NameKind::Identifier;
    return {.kind = is_library      ? BindingKind::Rule
                    : is_identifier ? BindingKind::Undefined
                                    : BindingKind::Token,
            .name = name.text,
            .is_built_in = is_library};
  }

  BindingId intern(const Name& name) {
    const std::optional<EntityId> entity = names_.find(name);
    std::optional<BindingId>& id = entity ? by_entity_[*entity] : by_name_[{name.kind, name.key()}];
    if (!id) id = index_.bindings_.add(entity ? binding_for(*entity) : binding_for(name));
    if (name.kind == NameKind::Identifier) index_.bindings_[*id].key = name.key();
    return *id;
  }

  BindingId add_symbol(const Name& name, Usage usage, const Rule* rule = nullptr) {
    const BindingId id = intern(name);
    add(name.span, id, usage, rule, name.kind == NameKind::Identifier);
    return id;
  }

  void add_declarations() {
    const auto declare = [&](const Name& name) {
      Binding& binding = index_.bindings_[add_symbol(name, Usage::Declaration)];
      if (binding.kind == BindingKind::Undefined) binding.kind = BindingKind::Token;
    };
    for (const TokenDeclaration& token : document_.tokens) {
      declare(token.name);
      if (token.alias) declare(*token.alias);
    }
    for (const PrecedenceDeclaration& level : document_.precedence) {
      for (const Name& name : level.tokens) declare(name);
    }
    for (const TypeDeclaration& type : document_.types) add_symbol(type.name, Usage::Mention);
    for (const Name& name : document_.starts) add_symbol(name, Usage::Mention);
    for (const Name& name : document_.mentions) add_symbol(name, Usage::Mention);
  }

  void add_local(Locals& scope, Span span, BindingKind kind, const Rule& rule) {
    if (span.empty()) return;
    const auto [entry, is_new] = scope.try_emplace(text_of(span));
    if (is_new) entry->second = index_.bindings_.add({.kind = kind, .name = text_of(span)});
    add(span, entry->second, Usage::Definition, &rule);
  }

  void add_body(const Rule& rule) {
    Locals parameters;
    for (const Name& name : rule.parameters) {
      add_local(parameters, name.span, BindingKind::Parameter, rule);
    }
    add_uses(rule, rule.body, parameters);
    if (hooks_.label_scope != LabelScope::Alternative) return;
    Locals result;
    add_local(result, rule.label, BindingKind::Label, rule);
    for (const Node& sequence : rule.body.children) add_alternative_scope(rule, sequence, result);
  }

  void add_uses(const Rule& rule, const Node& node, const Locals& parameters) {
    if (node.kind == NodeKind::Annotation && node.name.value != hooks_.symbol_annotation) return;
    if (node.kind == NodeKind::Symbol || node.kind == NodeKind::Precedence) {
      if (const auto found = parameters.find(node.name.text); found != parameters.end()) {
        add(node.name.span, found->second, Usage::Use, &rule);
      } else if (rule.kind == RuleKind::Syntax || node.name.kind == NameKind::Identifier) {
        add_symbol(node.name, Usage::Use, &rule);
      } else if (const auto entity = names_.find(node.name);
                 entity && entity == names_.find(rule.name)) {
        add_symbol(node.name, Usage::Declaration, &rule);
      }
    }
    for (const Node& child : node.children) add_uses(rule, child, parameters);
  }

  void add_alternative_scope(const Rule& rule, const Node& sequence, Locals labels) {
    for (const Node& node : sequence.children) {
      add_local(labels, node.label, BindingKind::Label, rule);
    }
    for (const Reference& reference :
         find_references(document_, snapshot_.source().text(), rule, sequence)) {
      if (reference.form != ReferenceForm::Name || reference.is_fault()) continue;
      const Name& symbol = reference.target != nullptr ? reference.target->name : rule.name;
      const auto label = labels.find(text_of(reference.key));
      const bool is_label = reference.by_label && label != labels.end();
      add(reference.key, is_label ? label->second : intern(symbol), Usage::Action, &rule);
    }
  }

  /// `$x` is a label, a symbol of the rule, or before the scope operator any rule. Arguments and
  /// prologues hold such references too, so the whole rule is searched.
  void add_rule_scope(const Rule& rule) {
    const std::string_view text = snapshot_.source().text();
    Locals labels;
    std::set<std::string_view> symbols{rule.name.text};
    walk(rule.body, [&](const Node& node) {
      add_local(labels, node.label, BindingKind::Label, rule);
      if (node.kind == NodeKind::Symbol) symbols.insert(node.name.text);
    });
    for (const Reference& reference : scan_references(document_, text, rule.span)) {
      if (reference.form != ReferenceForm::Name || reference.is_location) continue;
      const std::string_view name = text_of(reference.key);
      const bool is_scope = !hooks_.rule_scope_operator.empty() &&
                            text.substr(reference.key.end).starts_with(hooks_.rule_scope_operator);
      if (const auto label = labels.find(name); label != labels.end()) {
        add(reference.key, label->second, Usage::Action, &rule);
      } else if (const auto id = find_identifier(name);
                 id && (is_scope || symbols.contains(name))) {
        add(reference.key, *id, Usage::Action, &rule);
      }
    }
  }

  std::optional<BindingId> find_identifier(std::string_view identifier) const {
    if (const auto id = names_.find(NameKind::Identifier, identifier)) return by_entity_[*id];
    const auto other = by_name_.find({NameKind::Identifier, identifier});
    return other == by_name_.end() ? std::nullopt : other->second;
  }

  void add_instruction(const Instruction& instruction) {
    for (const Span span : names_in_instruction(snapshot_.source(), instruction, names_)) {
      if (span.empty()) continue;
      const bool names_rule = instruction.kind != InstructionKind::Token;
      const auto rule = names_rule ? rule_named(names_, text_of(span)) : std::nullopt;
      if (const auto id = rule ? by_entity_[*rule] : find_identifier(text_of(span))) {
        add(span, *id, Usage::Comment, nullptr);
      }
    }
  }

  /// A name that is declared and given a type at once counts as declared.
  void sort_and_link() {
    std::vector<Occurrence>& all = index_.occurrences_;
    sort(all, [](const Occurrence& a, const Occurrence& b) {
      return std::pair(a.span.begin, a.usage) < std::pair(b.span.begin, b.usage);
    });
    const auto overlap = [](const Occurrence& a, const Occurrence& b) {
      return a.span.overlaps(b.span);
    };
    all.erase(std::unique(all.begin(), all.end(), overlap), all.end());
    assert(std::adjacent_find(all.begin(), all.end(), overlap) == all.end());
    for (const Occurrence& each : all) index_.bindings_[each.binding].occurrences.push_back(&each);
    for (const BindingId id : index_.ids()) {
      if (!index_[id].key.empty()) index_.by_key_.emplace(index_[id].key, id);
    }
  }

  const Snapshot& snapshot_;
  const Document& document_;
  const EditorHooks& hooks_;
  const NameTable& names_;
  NameIndex& index_;
  IdVector<EntityId, std::optional<BindingId>> by_entity_;
  std::map<std::pair<NameKind, std::string_view>, std::optional<BindingId>> by_name_;
};

const Occurrence* Binding::declaration() const {
  const Occurrence* primary = primary_occurrence();
  return primary != nullptr && primary->declares() ? primary : nullptr;
}

const Occurrence* Binding::primary_occurrence() const {
  const Occurrence* best = nullptr;
  for (const Occurrence* each : occurrences) {
    if (best == nullptr || (each->declares() && each->usage < best->usage)) best = each;
  }
  return best;
}

NameIndex::NameIndex(const Snapshot& snapshot) { Builder(snapshot, *this).run(); }

const Occurrence* NameIndex::at(Offset offset) const {
  const auto next =
      std::partition_point(occurrences_.begin(), occurrences_.end(),
                           [&](const Occurrence& each) { return each.span.begin <= offset; });
  if (next == occurrences_.begin() || !(next - 1)->span.touches(offset)) return nullptr;
  // In `term‸'+'` the name is meant.
  const bool prefers_previous = next - 1 != occurrences_.begin() && !(next - 1)->is_identifier &&
                                (next - 2)->span.end == offset && (next - 2)->is_identifier;
  return &*(next - (prefers_previous ? 2 : 1));
}

const Binding* NameIndex::binding_at(Offset offset) const {
  const Occurrence* occurrence = at(offset);
  return occurrence != nullptr ? &bindings_[occurrence->binding] : nullptr;
}

const Binding* NameIndex::find(std::string_view key) const {
  const auto found = by_key_.find(key);
  return found == by_key_.end() ? nullptr : &bindings_[found->second];
}

const NameIndex& name_index(const Snapshot& snapshot, const Cancellation& stop) {
  return snapshot.get(name_index_query, stop, [&] { return NameIndex(snapshot); });
}

}  // namespace lookahead::ide
