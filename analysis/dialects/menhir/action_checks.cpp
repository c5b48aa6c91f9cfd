// Labels, and what Menhir looks at in OCaml code: brackets, and the keywords that start with `$`.
// The shared check finds the references that name nothing in the action's own alternative.

#include <algorithm>
#include <array>
#include <map>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/menhir/dialect.hpp"
#include "analysis/dialects/menhir/refusals.hpp"
#include "analysis/reader/builders.hpp"
#include "analysis/reader/host_code.hpp"
#include "analysis/reader/references.hpp"

namespace lookahead::menhir {
namespace {

constexpr auto keywords_with_symbol =
    std::to_array<std::string_view>({"$startpos", "$endpos", "$startofs", "$endofs", "$loc"});
constexpr auto keywords_without_symbol =
    std::to_array<std::string_view>({"$symbolstartpos", "$symbolstartofs", "$sloc"});
constexpr auto withdrawn_keywords =
    std::to_array<std::string_view>({"$previouserror", "$syntaxerror"});

class ActionChecker {
 public:
  ActionChecker(const ReadFile& file, std::vector<Problem>& problems)
      : file_(file), problems_(problems) {}

  void run() {
    for (const Token& token : file_.tokens) {
      if (token.kind != TokenKind::Prologue || token.fault) continue;
      check_code({token.span.begin + 2, token.span.end - 2}, /*is_header=*/true);
    }
    for (const Rule& rule : file_.document.rules) {
      file_.stop.check();
      if (rule.broken) continue;
      in_let_ = is_let_rule(rule);
      walk(rule.body, [&](const Node& node) {
        if (node.kind == NodeKind::Choice) check_choice(node);
        if (node.is_code()) check_action(node.span);
      });
    }
  }

 private:
  /// The variables of an alternative, with the places that bind them.
  using Variables = std::map<std::string_view, Span>;

  std::string_view text_of(Span span) const { return text_in(text_, span); }

  void report(Span span, std::string_view what, Code code, Severity severity = Severity::Error) {
    problems_.push_back(
        problem_about({.text = std::string(text_of(span)), .span = span}, what, severity, code));
  }

  /// From the last alternative to the first, as an action is shared with those before it.
  void check_choice(const Node& choice) {
    const Node* owner = nullptr;
    Variables of_owner;
    std::vector<Reference> references;
    for (std::size_t index = choice.children.size(); index-- > 0;) {
      const Node& sequence = choice.children[index];
      Variables variables = variables_of(sequence);
      if (!shares_next_action(sequence) || owner == nullptr) {
        owner = &sequence;
        of_owner = std::move(variables);
        const Node* action = find_first(sequence.children, std::mem_fn(&Node::is_code));
        const bool is_shared = index > 0 && shares_next_action(choice.children[index - 1]);
        references.clear();
        if (action != nullptr && is_shared) {
          references = scan_references(file_.document, text_, action->span);
        }
        continue;
      }
      if (!report_lone_variable(variables, of_owner)) report_lone_variable(of_owner, variables);
      check_shared_references(sequence, references);
    }
  }

  bool report_lone_variable(const Variables& variables, const Variables& others) {
    const auto* lone =
        find_first(variables, [&](const auto& each) { return !others.contains(each.first); });
    if (lone == nullptr) return false;
    report(lone->second, "must be a label in every alternative that shares this action",
           Code::BadLabel);
    return true;
  }

  void check_shared_references(const Node& sequence, std::vector<Reference>& references) {
    const std::vector<const Node*> elements = numbered_elements(file_.document, sequence);
    std::erase_if(references, [&](const Reference& reference) {
      if (reference.form != ReferenceForm::Number || reference.number < 1) return true;
      const bool is_there = std::cmp_less_equal(reference.number, elements.size());
      if (is_there && elements[reference.number - 1]->label.empty()) return false;
      report(reference.span,
             concat(is_there ? "has a label" : "is out of range", " in `", describe(sequence),
                    "`, which shares this action"),
             Code::BadReference, menhir_only_);
      return true;
    });
  }

  Variables variables_of(const Node& sequence) {
    Variables variables;
    const auto bind = [&](std::string_view name, Span place) {
      if (name == "_" || variables.emplace(name, place).second) return;
      problems_.push_back(problem_about({.text = std::string(name), .span = place},
                                        "already labels another symbol", Severity::Error,
                                        Code::BadReference));
    };
    for (const Node& node : sequence.children) {
      if (text_of(node.label) == "~" && node.children.empty() && !is_upper(node.name.text[0]) &&
          !node.name.is_literal()) {
        bind(node.name.text, node.label);
      }
      const auto first = std::partition_point(
          file_.tokens.begin(), file_.tokens.end(),
          [&](const Token& token) { return token.span.begin < node.label.begin; });
      for (auto token = first; token->span.begin < node.label.end; ++token) {
        if (token->kind == TokenKind::Name) bind(text_of(token->span), token->span);
      }
    }
    if (!in_let_ && !variables.empty()) check_positional_names(sequence, variables);
    return variables;
  }

  /// Menhir calls the value of a symbol that has no label `_1`, `_2`, and so on.
  void check_positional_names(const Node& sequence, const Variables& variables) {
    const std::vector<const Node*> elements = numbered_elements(file_.document, sequence);
    for (const auto& [name, place] : variables) {
      const std::size_t number = name[0] == '_' ? parse_number(name.substr(1)).value_or(0) : 0;
      if (number == 0 || number > elements.size() || !elements[number - 1]->label.empty()) continue;
      report(place, concat("is Menhir's own name for $", number), Code::BadLabel);
    }
  }

  void check_action(Span action) {
    const Span inside{action.begin + 1, action.end - 1};
    if (text_[action.begin] == '{') return check_code(inside, /*is_header=*/false);
    const std::string_view function = trim(text_of(inside));
    const std::size_t first = function.starts_with('`') ? 1 : 0;
    if (plain_word_end(function, first, ".") == function.size() && !function.starts_with('.'))
      return;
    problems_.push_back({.span = action,
                         .message = "only the name of a function or a constructor can stand in "
                                    "'< >'; other code needs braces"});
  }

  void check_code(Span code, bool is_header) {
    static constexpr CodeStops stops(HostLanguage::OCaml, "(){}$");
    const Severity severity = is_header ? menhir_only_ : Severity::Error;
    CodeScanner scanner(text_.substr(0, code.end), HostLanguage::OCaml);
    std::vector<Span> open;
    for (std::size_t at = code.begin; (at = scanner.find(at, code.end, stops)) < code.end;) {
      const Span sign = span_between(at, at + 1);
      const char c = text_[at];
      at = is_among(c, "({") ? scanner.skip(at) : sign.end;
      if (at > sign.end) continue;
      if (c == '$') {
        check_keyword(span_between(sign.begin, plain_word_end(text_, at)), is_header);
      } else if (is_among(c, "({")) {
        open.push_back(sign);
      } else if (open.empty()) {
        return report(sign, "closes nothing in this code", Code::SyntaxError, severity);
      } else if ((c == ')') != (text_[open.back().begin] == '(')) {
        break;
      } else {
        open.pop_back();
      }
    }
    if (!open.empty())
      report(open.back(), "is not closed in this code", Code::SyntaxError, severity);
  }

  void check_keyword(Span span, bool is_header) {
    const std::string_view word = text_of(span);
    const bool is_number = word.size() > 1 && all_of(word.substr(1), is_digit);
    const bool is_applied = byte_at(text_, span.end) == '(';
    const auto refuse = [&](std::string_view what) {
      report(span, what, Code::BadReference, menhir_only_);
    };
    if (contains(withdrawn_keywords, word)) {
      refuse("is no longer a keyword of Menhir; raise an exception of your own");
    } else if (is_header) {
      if (is_number || contains(keywords_with_symbol, word) ||
          contains(keywords_without_symbol, word)) {
        refuse("can stand only in an action");
      }
    } else if (is_applied && contains(keywords_without_symbol, word)) {
      refuse("is about the whole alternative, and takes no symbol");
    } else if (is_number && in_let_ && word != "$0") {
      refuse("cannot be used in a 'let' rule; give the symbol a label");
    } else if (contains(keywords_with_symbol, word) && !word.starts_with("$end") &&
               has_at(text_, span.end, "($0)")) {
      report(span, "cannot be used on $0, of which only the end is known", Code::BadReference);
    }
  }

  const ReadFile& file_;
  std::string_view text_ = file_.text;
  const Severity menhir_only_ = menhir_only_severity(file_.document);
  std::vector<Problem>& problems_;
  bool in_let_ = false;
};

}  // namespace

void check_actions(const ReadFile& file, std::vector<Problem>& problems) {
  ActionChecker(file, problems).run();
}

}  // namespace lookahead::menhir
