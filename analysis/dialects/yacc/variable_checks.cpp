#include <bit>
#include <map>
#include <optional>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/dialects/yacc/bison_checks.hpp"
#include "analysis/dialects/yacc/variables.hpp"
#include "analysis/reader/references.hpp"

namespace lookahead::yacc {
namespace {

/// A `%define`, or a directive that stands for one.
struct Definition {
  const Declaration* declaration = nullptr;
  std::string_view name;  ///< The current one.
  std::string_view value;
  Span name_span;
  Span value_span;  ///< With its quotes or braces; empty if there is no value.
  TokenKind value_kind = TokenKind::Name;

  bool is_on() const { return value != "false"; }
  Span value_place() const { return value_span.empty() ? declaration->span : value_span; }
};

std::string written_as(ValueForm form, std::string_view value) {
  if (form == ValueForm::Code) return concat("{", value, "}");
  return form == ValueForm::File ? concat('"', value, '"') : std::string(value);
}

std::string_view skeleton_file(Skeletons skeleton) {
  return split(skeleton_files, ' ')[std::countr_zero(skeleton)];
}

class VariableCheck {
 public:
  explicit VariableCheck(BisonCheck& check) : check_(check) {}

  void run() {
    choose_skeleton();
    for (const Declaration& each : check_.declarations) {
      if (each.keyword == "%code" && each.arguments[0].kind == TokenKind::Name)
        check_qualifier(each.arguments[0].span);
      if (const std::optional<Definition> definition = definition_in(each)) define(*definition);
    }
    for (const auto& [name, definition] : defined_) check_definition(definition);
    check_combinations();
    if (skeleton_ == skeletons::java || skeleton_ == skeletons::d) check_language_limits();
  }

 private:
  std::string_view unquoted(const Token& token) const {
    const std::string_view text = check_.text(token.span);
    const bool is_quoted = token.kind == TokenKind::String || token.kind == TokenKind::Code;
    return is_quoted ? text.substr(1, text.size() - 2) : text;
  }

  /// Null if it is not defined.
  const Definition* find(std::string_view name) const {
    const auto found = defined_.find(name);
    return found == defined_.end() ? nullptr : &found->second;
  }
  std::string_view value_of(std::string_view name) const {
    return find(name) == nullptr ? "" : find(name)->value;
  }

  /// The message offers the closest of `known`, or else all of them.
  Finding& refuse_word(Span span, const std::string& message, std::string_view word,
                       std::span<const std::string_view> known, ValueForm form) {
    const std::optional<std::string_view> meant = closest_name(word, known);
    Finding& finding = check_.refuse(span, message + did_you_mean(word, known));
    finding.cause = message;
    if (meant) finding.corrections = {check_.replacement(span, written_as(form, *meant))};
    return finding;
  }

  void choose_skeleton() {
    const bool is_glr =
        check_.find("%glr-parser") != nullptr || check_.find("%nondeterministic-parser") != nullptr;
    skeleton_ = is_glr ? skeletons::glr_c : skeletons::lalr_c;
    if (const Declaration* language = check_.find("%language")) {
      const Token& name = language->arguments.back();
      const std::string lower = ascii_lower(unquoted(name));
      if (lower != "c") {
        skeleton_ = lower == "c++"    ? (is_glr ? skeletons::glr_cpp : skeletons::lalr_cpp)
                    : lower == "java" ? skeletons::java
                    : lower == "d"    ? skeletons::d
                                      : 0;
      }
      if (skeleton_ == 0) {
        Finding& finding = check_.refuse(name.span, "the language must be C, C++, D or Java");
        if (lower == "cpp" || lower == "cxx" || lower == "cc")
          finding.corrections = {check_.replacement(name.span, "\"c++\"")};
      }
    }
    if (const Declaration* skeleton = check_.find("%skeleton")) {
      const Token& name = skeleton->arguments.back();
      const std::string_view file = unquoted(name);
      const std::vector<std::string_view> files = split(skeleton_files, ' ');
      const auto found = std::find(files.begin(), files.end(), file);
      skeleton_ = found == files.end() ? 0 : 1U << (found - files.begin());
      // A skeleton of the user's own has a path, and may read any variable.
      if (skeleton_ != 0 || file.find('/') != file.npos || file.ends_with(".m4")) return;
      refuse_word(name.span, concat("Bison has no skeleton ", in_quotes(file)), file, files,
                  ValueForm::File);
    }
  }

  std::optional<Definition> definition_in(const Declaration& declaration) {
    const auto& [keyword, span, keyword_span, arguments] = declaration;
    const auto implied = [&](std::string_view name, std::string_view value) {
      return Definition{&declaration, name, value, declaration.keyword_span};
    };
    if (keyword == "%pure-parser") return implied("api.pure", "");
    if (keyword == "%error-verbose") return implied("parse.error", "verbose");
    if (keyword == "%union" && arguments.size() > 1)
      return implied("api.value.union.name", check_.text(arguments[0].span));
    if (keyword == "%debug" || keyword == "%locations") {
      const std::string_view name = keyword == "%debug" ? "parse.trace" : "locations";
      if (find(name) != nullptr && find(name)->is_on()) return std::nullopt;
      return implied(name, "");
    }
    if (keyword != "%define") return std::nullopt;
    const std::string_view name = unquoted(arguments[0]);
    Definition definition{&declaration, current_variable_name(name), "", arguments[0].span};
    if (arguments.size() > 1) {
      definition.value = unquoted(arguments[1]);
      definition.value_span = arguments[1].span;
      definition.value_kind = arguments[1].kind;
    }
    if (name == "variant") definition = {&declaration, definition.name, name, arguments[0].span};
    check_name_spelling(definition, name);
    return definition;
  }

  ValueForm form_of(const Variable& variable) const {
    const bool is_java_type = variable.name == "api.value.type" && skeleton_ == skeletons::java;
    return is_java_type ? ValueForm::Code : variable.form;
  }

  static const Variable* find_in(std::span<const Variable> list, std::string_view name) {
    return find_first(list, [&](const Variable& each) { return each.name == name; });
  }

  void check_name_spelling(const Definition& definition, std::string_view written) {
    const Span span = definition.name_span;
    if (check_.text(span) != written) {
      check_.refuse(span, "since Bison 3, a variable's name has no quotes").corrections = {
          check_.replacement(span, definition.name)};
    } else if (written != definition.name) {
      const bool is_variant = written == "variant";
      const std::string successor = concat(definition.name, is_variant ? " variant" : "");
      const Span old =
          is_variant ? cover(span, definition.declaration->arguments.back().span) : span;
      check_
          .warn(
              span,
              concat(in_quotes(written), " is deprecated: Bison now writes ", in_quotes(successor)),
              Code::Deprecated)
          .corrections = {check_.replacement(old, successor)};
    }
  }

  void define(const Definition& definition) {
    const auto [entry, is_new] = defined_.emplace(definition.name, definition);
    if (is_new) return;
    const Definition& earlier = entry->second;
    const Span span = definition.declaration->span;
    const std::string message =
        concat(in_quotes(definition.name), " is already defined",
               earlier.value.empty() ? "" : concat(" as ", in_quotes(trim(earlier.value))));
    const bool is_same = earlier.value == definition.value;
    const bool is_plain =
        earlier.declaration->keyword == "%define" && definition.declaration->keyword == "%define";
    Finding& finding =
        is_same ? check_.warn(span, message)
                : check_.refuse(span, message, is_plain ? Code::SyntaxError : Code::BadDeclaration);
    finding.related = {{earlier.declaration->span, "first defined here"}};
    if (definition.declaration->keyword == "%union") return;
    finding.corrections = {check_.removal(span)};
    finding.corrections[0].is_users_choice = !is_same;
  }

  /// False, with a finding, unless the skeleton reads the variable or the qualifier.
  bool check_is_read(std::span<const Variable> list, std::string_view noun, std::string_view name,
                     Span span) {
    const Variable* variable = find_in(list, name);
    if (skeleton_ == 0 || (variable != nullptr && (variable->readers & skeleton_) != 0))
      return variable != nullptr;
    if (variable == nullptr) {
      std::vector<std::string_view> known;
      for (const Variable& each : list) {
        if ((each.readers & skeleton_) != 0) known.push_back(each.name);
      }
      refuse_word(span, concat("Bison has no ", noun, " ", in_quotes(name)), name, known,
                  ValueForm::Any);
      return false;
    }
    std::vector<std::string> readers;
    for (Skeletons each = 1; each <= skeletons::all; each *= 2) {
      if ((variable->readers & each) != 0) readers.emplace_back(skeleton_file(each));
    }
    Finding& finding = check_.refuse(
        span, concat("this parser's skeleton, ", skeleton_file(skeleton_), ", has no ", noun, " ",
                     in_quotes(name), ": it is for ", list_in_words(readers)));
    if ((variable->readers & skeletons::cpp) != 0) excuse_if_cpp_is_implied(finding);
    return false;
  }

  /// The build of a `.yy` file may well say `--language=c++` itself.
  void excuse_if_cpp_is_implied(Finding& finding) const {
    if (check_.find("%language") != nullptr || check_.find("%skeleton") != nullptr) return;
    const Offset first = check_.declarations.front().span.begin;
    finding.corrections = {
        {"Add %language \"c++\"",
         {{{first, first}, concat("%language \"c++\"", check_.snapshot.source().line_ending())}},
         true}};
    if (check_.snapshot.input().path.ends_with(".y")) return;
    finding.severity = Severity::Warning;
    finding.notes = {"help: Bison refuses this unless it is run with --language=c++"};
  }

  void check_qualifier(Span span) {
    check_is_read(all_qualifiers(), "%code qualifier", check_.text(span), span);
  }

  void check_definition(const Definition& definition) {
    if (!check_is_read(all_variables(), "variable", definition.name, definition.name_span)) return;
    Variable variable = *find_in(all_variables(), definition.name);
    variable.form = form_of(variable);
    if (variable.name == "api.value.type" && variable.form != ValueForm::Code &&
        definition.value_kind != TokenKind::Code && skeleton_ != 0) {
      variable.form = ValueForm::Keyword;
      variable.values = "union union-directive variant yystype none";
    }
    if (variable.name == "api.pure" && skeleton_ == skeletons::glr_c)
      variable.values = "true false";
    if (check_value(definition, variable)) check_form(definition, variable.form);
    if (skeleton_ != 0) check_requirement(definition, variable.requirement);
    if (variable.name == "api.namespace") check_namespace(definition);
  }

  bool check_value(const Definition& definition, const Variable& variable) {
    const std::vector<std::string_view> values = split(variable.values, ' ');
    const std::string_view value = definition.value;
    if (variable.values.empty() || contains(values, value.empty() ? "true" : value)) return true;
    if (variable.name == "lr.type" && value == "lr(0)") return true;  // It is undocumented.
    const bool is_type = variable.name == "api.value.type";
    const std::vector<std::string> choices(values.begin(), values.end());
    Finding& finding = refuse_word(
        definition.value_place(),
        concat(in_quotes(variable.name), " must be ",
               is_type ? "union, variant or a type in braces" : list_in_words(choices, "or")),
        value, values, ValueForm::Keyword);
    if (variable.name.starts_with("lr.")) finding.code = Code::SyntaxError;
    if (is_type && !value.empty() && finding.corrections.empty())
      finding.corrections = {
          check_.replacement(definition.value_span, written_as(ValueForm::Code, value))};
    if (value.empty()) finding.corrections.clear();
    return false;
  }

  void check_form(const Definition& definition, ValueForm form) {
    const TokenKind kind = definition.value_kind;
    const TokenKind wanted = form == ValueForm::Code   ? TokenKind::Code
                             : form == ValueForm::File ? TokenKind::String
                                                       : TokenKind::Name;
    if (kind != TokenKind::Number && (form == ValueForm::Any || kind == wanted)) return;
    if (form == ValueForm::File && kind == TokenKind::Name && definition.value == "none") return;
    if (form == ValueForm::Any) form = ValueForm::Code;
    Finding& finding =
        check_.warn(definition.value_place(),
                    concat("the value of ", in_quotes(definition.name), " is written ",
                           form == ValueForm::Code   ? "in braces"
                           : form == ValueForm::File ? "in quotes"
                                                     : "with no quotes or braces"),
                    Code::Deprecated);
    if (kind == TokenKind::Number || form == ValueForm::File ||
        definition.name == "api.value.union.name") {
      finding.severity = Severity::Error;
      finding.code = Code::BadDeclaration;
    }
    if (definition.value.empty() || definition.value == "lr(0)") return;
    finding.corrections = {
        check_.replacement(definition.value_span, written_as(form, definition.value))};
  }

  /// An `@` in any action turns locations on.
  bool has_locations() const {
    if (find("locations") != nullptr) return find("locations")->is_on();
    const auto uses_location = [&](Span code) {
      return any_of(scan_references(check_.document, check_.snapshot.source().text(), code),
                    [](const Reference& each) { return each.is_location; });
    };
    const auto has_use = [&](const Node& node) {
      return node.is_code() && uses_location(node.name.span);
    };
    return any_of(check_.document.rules,
                  [&](const Rule& rule) { return any_within(rule.body, has_use); }) ||
           any_of(check_.declarations, [&](const Declaration& each) {
             return each.keyword != "%code" && uses_location(each.span);
           });
  }

  void check_requirement(const Definition& definition, Requirement requirement) {
    const auto refuse = [&](std::string_view condition) {
      check_.refuse(definition.name_span,
                    concat("Bison has no use for ", in_quotes(definition.name), " ", condition));
    };
    const bool is_generated = requirement == Requirement::GeneratedLocations;
    if (is_generated || requirement == Requirement::Locations) {
      if (skeleton_ == skeletons::java && definition.name == "api.location.type") return;
      if (!has_locations()) return refuse("without %locations");
      if (is_generated && find("api.location.type") != nullptr)
        refuse("beside 'api.location.type'");
    } else if (requirement == Requirement::Lac && value_of("parse.lac") != "full") {
      refuse("without '%define parse.lac full'");
    } else if (requirement == Requirement::Union && check_.find("%union") == nullptr &&
               !value_of("api.value.type").starts_with("union")) {
      refuse("without a union");
    }
  }

  void check_namespace(const Definition& definition) {
    std::string name(definition.value);
    std::erase_if(name, is_space);
    if (!name.empty() && !name.ends_with("::") && name.find("::::") == name.npos) return;
    check_.refuse(definition.value_place(), "a name is missing in this namespace");
  }

  void refuse_both(const Definition* definition, std::string_view keyword) {
    const Declaration* other = check_.find(keyword);
    if (definition == nullptr || other == nullptr) return;
    check_
        .refuse(definition->declaration->span,
                concat("this ", in_quotes(definition->name), " cannot be used with ", keyword))
        .related = {{other->keyword_span, concat(keyword, " is here")}};
  }

  void check_combinations() {
    const Definition* type = find("api.value.type");
    const std::string_view kind =
        type == nullptr || type->value_kind == TokenKind::Code ? "" : type->value;
    refuse_both(find("api.prefix"), "%name-prefix");
    refuse_both(type, "%union");
    if (kind == "union") refuse_both(type, "%yacc");
    if (value_of("parse.error") == "custom" || value_of("parse.error") == "detailed")
      refuse_both(find("parse.error"), "%token-table");
    constexpr Skeletons with_variants = skeletons::lalr_cpp | skeletons::glr2_cpp | skeletons::java;
    if (kind == "variant" && (skeleton_ & ~with_variants) != 0) {
      excuse_if_cpp_is_implied(check_.refuse(
          type->value_place(), concat("this parser's skeleton, ", skeleton_file(skeleton_),
                                      ", has no variants: they are for lalr1.cc and glr2.cc")));
    }
    const Definition* constructor = find("api.token.constructor");
    if (constructor != nullptr && constructor->is_on() &&
        (kind != "variant" || type->value_kind != TokenKind::Name) &&
        (skeleton_ & skeletons::cpp) != 0) {
      check_.refuse(constructor->name_span,
                    "'api.token.constructor' needs '%define api.value.type variant'");
    }
  }

  void check_language_limits() {
    const bool is_java = skeleton_ == skeletons::java;
    for (const Declaration& each : check_.declarations) {
      const std::string_view keyword = each.keyword;
      if (keyword != "%header" && keyword != "%defines" && !keyword.ends_with("-parser") &&
          !(is_java && keyword == "%destructor")) {
        continue;
      }
      if (keyword == "%pure-parser" || (keyword.ends_with("-parser") && check_.find("%skeleton")))
        continue;
      check_
          .refuse(each.keyword_span,
                  concat("Bison has no ", keyword, " for ", is_java ? "Java" : "D"))
          .corrections = {check_.removal(each.span)};
    }
  }

  BisonCheck& check_;
  Skeletons skeleton_ = 0;  ///< One of Bison's own, or else none.
  std::map<std::string_view, Definition> defined_;
};

}  // namespace

void check_variables(BisonCheck& check) { VariableCheck(check).run(); }

}  // namespace lookahead::yacc
