#include "analysis/reader/sections.hpp"

#include <algorithm>
#include <initializer_list>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/reader/host_code.hpp"

namespace lookahead {
namespace {

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> words) {
  return any_of(words, [&](std::string_view word) { return text.starts_with(word); });
}

/// Reads up to the second `%%`. Comments show nothing, and code shows only its own language.
class EvidenceSearch {
 public:
  explicit EvidenceSearch(std::string_view text) : text_(text) {}

  SectionEvidence run() {
    static constexpr CodeStops stops(HostLanguage::C, "%{(`");
    for (std::size_t at = 0;
         !is_decided() && (at = scanner_.find(at, text_.size(), stops)) < text_.size();) {
      at = read(at);
    }
    return evidence_;
  }

 private:
  bool is_decided() const {
    return separators_ == 2 || (evidence_.has_separator && evidence_.suggests_c);
  }

  std::string_view rest_of_line(std::size_t at) const {
    return trim(text_.substr(at, end_of_line(text_, at) - at));
  }

  /// Returns where to go on.
  std::size_t read(std::size_t at) {
    if (text_[at] == '%' && starts_line(text_, at)) read_directive(rest_of_line(at + 1));
    if (has_at(text_, at, "%{"))
      return read_code(at, scanner_.skip_prologue(at, declarations_resume));
    if (text_[at] == '{') {
      return read_code(at, scanner_.skip_braces(
                               at, evidence_.has_separator ? rules_resume : declarations_resume));
    }
    if (!has_at(text_, at, "(*")) return at + 1;
    evidence_.suggests_ocaml |= starts_line(text_, at) && has_at(text_, at, "(* ");
    return std::max(ocaml_comments_.end(text_, at), at + 1);
  }

  void read_directive(std::string_view rest) {
    const bool is_separator = rest.starts_with('%') && !rest.starts_with("%%");
    separators_ += is_separator ? 1 : 0;
    evidence_.has_separator |= is_separator || rest.empty();
    const bool needs_c = starts_with_any(rest, {"union", "define", "expect", "glr-", "locations"});
    evidence_.suggests_c |= needs_c;
    evidence_.has_declarations |= needs_c || starts_with_any(rest, {"{", "type <", "type<"});
    evidence_.suggests_ocaml |= starts_with_any(
        rest, {"inline", "public", "parameter", "on_error_reduce", "start <", "start<"});
  }

  std::size_t read_code(std::size_t begin, std::size_t end) {
    static constexpr CodeStops stops(HostLanguage::C, "$#o");
    for (std::size_t at = begin; (at = scanner_.find(at, end, stops)) < end; ++at) {
      const std::string_view rest = text_.substr(at);
      evidence_.suggests_c |= starts_with_any(rest, {"$$ =", "$$=", "#include"});
      if (!rest.starts_with("open ") || !starts_line(text_, at)) continue;
      const std::string_view module = rest_of_line(at + std::string_view("open ").size());
      evidence_.suggests_ocaml |=
          !module.empty() && is_upper(module[0]) && module.find(' ') == module.npos;
    }
    return end;
  }

  std::string_view text_;
  CodeScanner scanner_{text_, HostLanguage::C};
  BlockComments ocaml_comments_{"*)"};
  SectionEvidence evidence_;
  unsigned separators_ = 0;
};

}  // namespace

SectionEvidence find_section_evidence(std::string_view text) { return EvidenceSearch(text).run(); }

bool declarations_resume(std::string_view text, std::size_t /*open*/, std::size_t at) {
  return text[at] == '%' &&
         (is_letter(byte_at(text, at + 1)) || is_among(byte_at(text, at + 1), "%{"));
}

bool rules_resume(std::string_view text, std::size_t open, std::size_t at) {
  const std::string_view rest = text.substr(at);
  const std::size_t column = column_of(text, at);
  if (column == 0 && (declarations_resume(text, open, at) || rest.starts_with("let "))) return true;
  if (rest[0] == ';' || (rest[0] == '|' && !rest.starts_with("||"))) {
    return column <= column_of(text, open);
  }
  const std::size_t name_end = bytes_end(rest, 0, is_word_char, "-");
  if (name_end == 0 || rest.substr(0, name_end) == "default" ||
      column > indentation_of(text, open)) {
    return false;
  }
  const std::string_view sign = rest.substr(bytes_end(rest, name_end, is_space), 2);
  return sign.starts_with(':') && sign != "::" && sign != ":=";
}

}  // namespace lookahead
