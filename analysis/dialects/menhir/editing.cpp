#include <string>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/menhir/dialect.hpp"
#include "analysis/dialects/menhir/refusals.hpp"
#include "analysis/ide/editor_hooks.hpp"
#include "analysis/ide/text_search.hpp"

namespace lookahead::menhir {
namespace {

constexpr KeywordList declaration_keywords = R"(%token declare tokens
%start the start rules
%type the type of nonterminals' values
%parameter a module that the parser takes
%on_error_reduce rules to reduce before an error is reported
%attribute give symbols attributes)";

constexpr KeywordList rule_keywords = R"(%inline a rule that is expanded where it is used
%public a rule that other modules may use)";

std::vector<KeywordList> directives_at(const Snapshot& snapshot, Offset offset) {
  if (offset > 0 && snapshot.document().rules_section.touches(offset)) {
    return {prec_directive, rule_keywords};
  }
  return {precedence_directives, declaration_keywords};
}

/// `~ = expr` binds a variable `expr`. Where the action uses it, the old name replaces the `~`.
std::vector<TextEdit> spell_out_puns(const Snapshot& snapshot, const ide::NameIndex& index,
                                     const ide::Binding& renamed) {
  const SourceText& source = snapshot.source();
  const std::string name(renamed.name);
  const auto uses_variable = [&](const Node& node) {
    return node.is_code() && !ide::find_whole_words(source.text(), node.name.span, name).empty();
  };
  std::vector<TextEdit> edits;
  for (const Rule& rule : snapshot.document().rules) {
    walk(rule.body, [&](const Node& sequence) {
      for (const Node& node : sequence.children) {
        if (source.slice(node.label) == "~" && node.name.text == name &&
            index.binding_at(node.name.span.begin) == &renamed &&
            any_of(sequence.children, uses_variable)) {
          edits.push_back({node.label, name});
        }
      }
    });
  }
  return edits;
}

}  // namespace

const EditorHooks editor_hooks{.library_rules = [] { return std::span(standard_library().rules); },
                               .built_in_token = "error",
                               .label_scope = LabelScope::HostCode,
                               .numbered_elements = NumberedElements::Unlabelled,
                               .reserved_names = reserved_names,
                               .reserves_local_names = true,
                               .rename_side_edits = spell_out_puns,
                               .directives_at = directives_at,
                               .expected_after = after_common_directive};

}  // namespace lookahead::menhir
