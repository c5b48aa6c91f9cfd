// The shared parser of bodies takes operators and annotations anywhere. These are ANTLR's limits.

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/antlr4/file_check.hpp"
#include "analysis/reader/notation/characters.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead::antlr4 {
namespace {

bool is_wildcard(const Node& node) { return node.kind == NodeKind::Not && node.children.empty(); }

class FormChecker {
 public:
  FormChecker(FileCheck& file, const Rule& rule) : file_(file), rule_(rule) {}

  void check(const Node& outermost) {
    walk(outermost, [&](const Node& node) {
      if (node.kind == NodeKind::Sequence) check_annotations(node, &node == &outermost);
      if (node.kind == NodeKind::Repeat) check_suffix(node);
      if (node.kind == NodeKind::Not && !is_wildcard(node)) check_negated(node.children[0]);
      if (node.label.empty() || !is_lexer_rule()) return;
      const auto operand = file_.text.find('=', node.label.end) + 1;
      file_.error(Code::BadLabel, node.label, "only a parser rule can have labels").corrections = {
          {"Remove the label", {{span_between(node.label.begin, operand), ""}}}};
    });
  }

 private:
  bool is_lexer_rule() const { return rule_.kind != RuleKind::Syntax; }

  void check_annotations(const Node& alternative, bool is_outermost) {
    const std::vector<Node>& elements = alternative.children;
    for (std::size_t at = 0; at < elements.size(); ++at) {
      const Node& node = elements[at];
      const bool follows_command = at > 0 && is_command(elements[at - 1]);
      if (follows_command && !is_command(node)) {
        file_.error(Code::SyntaxError, node.span, "nothing can follow a rule's commands");
        return;
      }
      if (node.kind != NodeKind::Annotation) continue;
      if (node.name.value == "#") {
        check_alternative_label(node, is_outermost && at + 1 == elements.size());
      } else if (node.name.value == "<") {
        const bool is_first = at == 0 || (at == 1 && elements[0].name.value == "options");
        if (is_first && !is_lexer_rule()) continue;
        file_.error(Code::SyntaxError, node.span,
                    "options belong after a symbol, or first in a parser rule's alternative");
      } else if (is_command(node)) {
        check_command_place(node, follows_command, is_outermost);
      }
    }
  }

  void check_alternative_label(const Node& label, bool ends_outermost) {
    if (ends_outermost && !is_lexer_rule()) return;
    file_
        .error(Code::BadLabel, label.span,
               is_lexer_rule() ? "only a parser rule can have labels"
                               : "this label must end one of the rule's outermost alternatives")
        .corrections = {file_.removal(label.span, "the label")};
  }

  void check_command_place(const Node& command, bool follows_command, bool is_outermost) {
    const Span lead{command.span.begin, command.span.begin + (command.name.text[0] == ',' ? 1 : 2)};
    if (follows_command == (lead.size() == 2)) {
      Finding& finding = file_.error(Code::SyntaxError, lead,
                                     "'->' starts the commands, and commas stand between them");
      finding.corrections = {file_.replacement(lead, follows_command ? "," : "->")};
    }
    const std::vector<Node>& alternatives = rule_.body.children;
    if (follows_command || (is_outermost && alternatives.size() == 1) || rule_.broken) return;
    Finding& finding =
        file_.error(Code::BadDeclaration, command.span, "a command holds for all of ",
                    in_quotes(rule_.name.text), ", so it must follow the rule's only alternative");
    const std::vector<Node>& last = alternatives.back().children;
    const bool ends_rule = is_outermost && find_first(last, is_command) == &command;
    if (!ends_rule || &command == last.data()) return;
    const auto has_command = [](const Node& each) { return any_within(each, is_command); };
    if (count_if(alternatives, has_command) > 1) return;
    const Offset begin = alternatives.front().span.begin;
    const Offset end = (&command - 1)->span.end;
    finding.corrections = {
        {"Put the alternatives in brackets", {{{begin, begin}, "("}, {{end, end}, ")"}}}};
  }

  void check_suffix(const Node& repeat) {
    const Node& operand = repeat.children[0];
    if (operand.kind == NodeKind::Repeat) {
      file_.error(Code::SyntaxError, {operand.span.end, repeat.span.end},
                  "a second suffix needs brackets around the first");
    }
    const auto is_only_wildcard = [](const Node& alternative) {
      return alternative.children.size() == 1 && is_wildcard(alternative.children[0]);
    };
    const bool takes_anything = operand.kind == NodeKind::Choice
                                    ? any_of(operand.children, is_only_wildcard)
                                    : is_wildcard(operand) && operand.label.empty();
    if (repeat.lazy || repeat.max != unbounded || !takes_anything) return;
    file_
        .warning(Code::BadDeclaration, repeat.span, "the loop `", describe(repeat),
                 "` takes all that it can, whatever follows; a '?' after it makes it stop early")
        .corrections = {
        {"Make the loop non-greedy", {{{repeat.span.end, repeat.span.end}, "?"}}, true}};
  }

  void check_negated(const Node& operand) {
    if (operand.kind != NodeKind::Choice) return check_negated_member(operand);
    for (const Node& alternative : operand.children) {
      const bool is_single = alternative.children.size() == 1;
      check_negated_member(is_single ? alternative.children[0] : alternative);
    }
  }

  void check_negated_member(const Node& member) {
    const Name& name = member.name;
    const bool is_symbol = member.kind == NodeKind::Symbol && member.label.empty();
    const Span span = member.span.empty() ? member.lead : member.span;
    if (!is_lexer_rule()) {
      if (is_symbol && (name.is_literal() || is_token_name(name.text))) return;
      file_.error(Code::SyntaxError, span, "'~' takes one token, or a choice of single tokens");
    } else if (is_symbol && !name.is_literal()) {
      file_.error(Code::SyntaxError, span, "'~' cannot take the name ", in_quotes(name.text),
                  "; write its characters here");
    } else if (member.kind != NodeKind::CharClass && !(is_symbol && only_char(name.value))) {
      file_.error(Code::SyntaxError, span,
                  "'~' takes one character, a range, a set, or a choice of those");
    }
  }

  FileCheck& file_;
  const Rule& rule_;
};

/// Where any character may stand, in order.
std::vector<Span> free_text_of(const FileCheck& file) {
  std::vector<Span> spans = file.written.comments;
  append(spans, file.written.code_blocks);
  for (const Option& option : file.written.options) spans.push_back(option.value_span);
  for (const Rule& rule : file.written.rules) {
    const RuleSignature* signature = file.signature_of(rule.name.text);
    if (signature == nullptr || rule.broken) {
      spans.push_back(rule.span);
      continue;
    }
    append(spans, signature->actions);
    spans.insert(spans.end(), {signature->arguments, signature->returns, signature->locals});
    for (const Option& option : signature->options) spans.push_back(option.value_span);
    walk(rule.body, [&](const Node& node) {
      if (node.kind > NodeKind::Repeat && node.children.empty()) spans.push_back(node.span);
    });
  }
  sort(spans);
  return spans;
}

/// Text that is pasted from a page brings no-break spaces, which only the reader takes for blanks.
void check_blanks(FileCheck& file) {
  const std::string_view text = file.text;
  std::vector<Span> blanks;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (static_cast<unsigned char>(text[at]) < 0xC0 && text[at] != '\v') continue;
    if (notation::is_gap(text, at) && !has_at(text, at, "\uFEFF"))
      blanks.push_back(span_between(at, char_end(text, at)));
  }
  if (blanks.empty()) return;
  const std::vector<Span> free_text = free_text_of(file);
  auto around = free_text.begin();
  std::vector<TextEdit> edits;
  for (const Span blank : blanks) {
    while (around != free_text.end() && around->end <= blank.begin) ++around;
    if (around != free_text.end() && around->contains(blank)) continue;
    if (edits.empty() || edits.back().span.end != blank.begin) edits.push_back({blank, ""});
    edits.back().span.end = blank.end;
    edits.back().text += ' ';
  }
  if (edits.empty()) return;
  file.error(Code::SyntaxError, edits[0].span,
             "this is a special space, and ANTLR takes only plain ones")
      .corrections = {{"Change all special spaces to plain ones", edits}};
}

}  // namespace

void check_forms(FileCheck& file) {
  check_blanks(file);
  file.for_each_alternative([&](const Rule& rule, const Node& alternative) {
    FormChecker(file, rule).check(alternative);
  });
}

}  // namespace lookahead::antlr4
