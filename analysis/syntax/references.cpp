#include "analysis/syntax/references.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <optional>
#include <utility>

#include "analysis/base/strings.hpp"
#include "analysis/syntax/host_code.hpp"

namespace lookahead {
namespace {

constexpr CodeStops c_reference_stops(HostLanguage::C, "$@");
constexpr CodeStops go_reference_stops(HostLanguage::C, "$");
constexpr CodeStops ocaml_reference_stops(HostLanguage::OCaml, "$");
constexpr CodeStops lemon_reference_stops(HostLanguage::C,
                                          "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");
constexpr std::size_t longest_reference_part = 256;
constexpr std::array<std::string_view, 5> menhir_position_keywords{"startpos", "endpos", "startofs",
                                                                   "endofs", "loc"};

/// Reads the references of one alternative.
class ReferenceFinder {
 public:
  ReferenceFinder(const Document& document, std::string_view text, const Rule& rule,
                  const Node& sequence)
      : document_(document),
        text_(text),
        rule_(rule),
        sequence_(sequence),
        elements_(numbered_elements(document, sequence)) {}

  std::vector<Reference> run() {
    for (const Node& node : sequence_.children) {
      const bool is_numbered = visible_ < elements_.size() && elements_[visible_] == &node;
      is_mid_rule_ = is_numbered;
      if (node.is_code()) scan(node);
      if (is_numbered) ++visible_;
    }
    return std::move(found_);
  }

 private:
  /// A name that an element, or at position 0 the rule, answers to.
  struct Candidate {
    std::string_view name;
    bool is_hidden;
    std::uint32_t position;
    auto operator<=>(const Candidate&) const = default;
  };

  Generator generator() const { return document_.conventions.generator; }
  std::string_view text_of(Span span) const { return text_.substr(span.begin, span.size()); }
  char peek(std::size_t at) const { return at < code_.size() ? code_[at] : '\0'; }

  const CodeStops& stops() const {
    if (generator() == Generator::Menhir) return ocaml_reference_stops;
    if (generator() == Generator::Lemon) return lemon_reference_stops;
    return document_.style == "go" ? go_reference_stops : c_reference_stops;
  }

  void scan(const Node& action) {
    code_ = text_.substr(0, action.name.span.end);
    CodeScanner scanner(code_, host_language(document_));
    const CodeStops& wanted = stops();
    std::size_t at = action.name.span.begin;
    while ((at = scanner.find(at, code_.size(), wanted)) < code_.size()) {
      Reference reference{.span = span_between(at, at + 1), .visible = visible_, .action = &action};
      if (read(reference) && resolve(reference)) found_.push_back(reference);
      at = reference.span.end;
    }
  }

  /// Extends the reference from its first byte. False if there is none after all.
  bool read(Reference& reference) const {
    if (generator() == Generator::Menhir) return read_menhir(reference);
    return generator() == Generator::Lemon ? read_lemon(reference) : read_yacc(reference);
  }

  std::size_t word_end(std::size_t at) const {
    while (is_word_char(peek(at))) ++at;
    return at;
  }

  static bool set_key(Reference& reference, ReferenceForm form, std::size_t from, std::size_t to) {
    reference.form = form;
    reference.key = span_between(from, to);
    reference.span.end = reference.key.end;
    return true;
  }

  bool read_number(Reference& reference, std::size_t at) const {
    const std::size_t digits = peek(at) == '-' && generator() == Generator::Bison ? at + 1 : at;
    std::size_t end = digits;
    while (is_digit(peek(end))) ++end;
    if (end == digits) return false;
    constexpr std::uint32_t most = std::numeric_limits<std::int32_t>::max();
    const auto size = static_cast<std::int32_t>(
        std::min(parse_number(code_.substr(digits, end - digits)).value_or(most), most));
    reference.number = digits == at ? size : -size;
    return set_key(reference, ReferenceForm::Number, at, end);
  }

  /// The `>` that ends the type whose `<` is at `open`. A type may hold `->` and `<...>`.
  std::optional<std::size_t> type_end(std::size_t open) const {
    std::size_t depth = 0;
    for (std::size_t at = open; at < open + longest_reference_part; ++at) {
      if (peek(at) == '<') ++depth;
      if (peek(at) == '>' && peek(at - 1) != '-' && --depth == 0) return at;
      if (is_line_break(peek(at))) break;
    }
    return std::nullopt;
  }

  bool read_yacc(Reference& reference) const {
    std::size_t at = reference.span.end;
    reference.is_location = code_[at - 1] == '@';
    if (peek(at) == '<' && !reference.is_location) {
      const std::optional<std::size_t> close = type_end(at);
      if (!close) return false;
      reference.type = span_between(at + 1, *close);
      at = *close + 1;
    }
    if (peek(at) == '$') return set_key(reference, ReferenceForm::Result, at, at + 1);
    if (read_number(reference, at)) return true;
    if (is_word_char(peek(at))) return set_key(reference, ReferenceForm::Name, at, word_end(at));
    if (peek(at) != '[') return false;
    std::size_t end = at + 1;
    while (is_word_char(peek(end)) || peek(end) == '.' || peek(end) == '-') ++end;
    if (peek(end) != ']' || end == at + 1) return false;
    set_key(reference, ReferenceForm::Name, at + 1, end);
    ++reference.span.end;
    return true;
  }

  bool read_menhir(Reference& reference) const {
    const std::size_t at = reference.span.end;
    if (read_number(reference, at)) return true;
    const std::size_t open = word_end(at);
    const auto& keywords = menhir_position_keywords;
    if (peek(open) != '(' ||
        std::count(keywords.begin(), keywords.end(), code_.substr(at, open - at)) == 0) {
      return false;
    }
    reference.is_location = true;
    std::size_t key = open + 1;
    while (is_blank(peek(key))) ++key;
    if (peek(key) != '$' || !read_number(reference, key + 1)) {
      std::size_t end = key;
      while (is_word_char(peek(end)) || peek(end) == '\'') ++end;
      set_key(reference, ReferenceForm::Name, key, end);
    }
    while (is_blank(peek(reference.span.end))) ++reference.span.end;
    if (peek(reference.span.end) != ')' || reference.key.empty()) return false;
    ++reference.span.end;
    return true;
  }

  bool read_lemon(Reference& reference) const {
    const std::size_t at = reference.span.begin;
    set_key(reference, ReferenceForm::Name, at, word_end(at));
    reference.is_location = code_[at - 1] == '@';
    if (reference.is_location) --reference.span.begin;
    return !is_word_char(code_[at - 1]);
  }

  void point_at(Reference& reference, std::uint32_t position) const {
    reference.number = static_cast<std::int32_t>(position);
    reference.target = position == 0 ? nullptr : elements_[position - 1];
    reference.referent = position == 0 ? Referent::Result : Referent::Element;
  }

  /// False for a word of a Lemon action that is no label.
  bool resolve(Reference& reference) {
    if (reference.form == ReferenceForm::Result) {
      point_at(reference, is_mid_rule_ ? visible_ + 1 : 0);
    } else if (reference.form == ReferenceForm::Number) {
      resolve_number(reference);
    } else {
      resolve_name(reference);
    }
    return generator() != Generator::Lemon || reference.referent != Referent::Unknown;
  }

  void resolve_number(Reference& reference) const {
    const bool is_menhir = generator() == Generator::Menhir;
    if (reference.number <= 0) {
      const bool is_legal = !is_menhir || reference.is_location;
      reference.referent = is_legal ? Referent::Stack : Referent::OutOfRange;
    } else if (std::cmp_greater(reference.number, visible_)) {
      reference.referent = Referent::OutOfRange;
    } else {
      point_at(reference, reference.number);
      if (is_menhir && !reference.target->label.empty()) reference.referent = Referent::Hidden;
    }
  }

  void list_candidates() {
    const auto add = [&](std::string_view name, Span label, std::uint32_t position) {
      if (!label.empty()) candidates_.push_back({text_of(label), false, position});
      if (generator() == Generator::Bison) candidates_.push_back({name, !label.empty(), position});
    };
    add(rule_.name.text, rule_.label, 0);
    for (std::uint32_t index = 0; index < elements_.size(); ++index) {
      add(elements_[index]->name.text, elements_[index]->label, index + 1);
    }
    std::sort(candidates_.begin(), candidates_.end());
  }

  void resolve_name(Reference& reference) {
    if (candidates_.empty()) list_candidates();
    const std::string_view name = text_of(reference.key);
    const auto from = [&](bool is_hidden, std::uint32_t position) {
      return std::lower_bound(candidates_.begin(), candidates_.end(),
                              Candidate{name, is_hidden, position});
    };
    const auto first = from(false, is_mid_rule_ ? 1 : 0);
    const auto last = from(false, visible_ + (is_mid_rule_ ? 2 : 1));
    if (first != last) {
      point_at(reference, (last - 1)->position);
      const Span label = reference.target == nullptr ? rule_.label : reference.target->label;
      reference.by_label = !label.empty();
      // Lemon lets the result share the label of the first element.
      if (last - first > 1 && generator() == Generator::Bison) {
        reference.referent = Referent::Ambiguous;
      }
    } else if (const auto other = from(false, 0);
               other != candidates_.end() && other->name == name) {
      point_at(reference, other->position);
      reference.referent = other->is_hidden ? Referent::Hidden : Referent::TooEarly;
    } else {
      reference.referent = Referent::Unknown;
    }
  }

  const Document& document_;
  std::string_view text_;
  const Rule& rule_;
  const Node& sequence_;
  std::vector<const Node*> elements_;
  std::vector<Candidate> candidates_;
  std::vector<Reference> found_;
  std::string_view code_;  ///< The file up to the end of the current action.
  std::uint32_t visible_ = 0;
  bool is_mid_rule_ = false;
};

}  // namespace

std::vector<const Node*> numbered_elements(const Document& document, const Node& sequence) {
  const bool counts_code = document.conventions.generator == Generator::Bison;
  std::vector<const Node*> elements;
  elements.reserve(sequence.children.size());
  for (const Node& node : sequence.children) {
    if (node.matches_input() || (counts_code && node.is_code())) elements.push_back(&node);
  }
  if (!elements.empty() && elements.back()->is_code()) elements.pop_back();
  return elements;
}

std::vector<Reference> find_references(const Document& document, std::string_view text,
                                       const Rule& rule, const Node& sequence) {
  const Generator generator = document.conventions.generator;
  if (generator == Generator::None || generator == Generator::Antlr) return {};
  return ReferenceFinder(document, text, rule, sequence).run();
}

}  // namespace lookahead
