#include "analysis/snapshot/encoding_problems.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/text/charset_guess.hpp"
#include "analysis/text/encoding.hpp"
#include "analysis/text/legacy_charsets.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

bool is_ascii_byte(char byte) { return static_cast<unsigned char>(byte) < 0x80; }

/// The longest spans without ASCII. This runs on every keystroke, so it takes eight bytes a step.
std::vector<Span> non_ascii_runs(std::string_view text) {
  std::vector<Span> runs;
  for (std::size_t at = 0; at < text.size();) {
    if (std::uint64_t word = 0; at + sizeof word <= text.size()) {
      std::memcpy(&word, text.data() + at, sizeof word);
      if ((word & 0x8080808080808080U) == 0) {
        at += sizeof word;
        continue;
      }
    }
    const std::size_t begin = at;
    while (at < text.size() && !is_ascii_byte(text[at])) ++at;
    if (at > begin) runs.push_back(span_between(begin, at));
    ++at;
  }
  return runs;
}

/// Of sorted runs, those that begin in none of the spans.
std::vector<Span> runs_outside(const std::vector<Span>& runs, std::vector<Span> spans) {
  sort(spans);
  std::vector<Span> outside;
  auto next = spans.begin();
  for (const Span run : runs) {
    while (next != spans.end() && next->end <= run.begin) ++next;
    if (next == spans.end() || run.begin < next->begin) outside.push_back(run);
  }
  return outside;
}

std::vector<Span> runs_that_matter(const std::vector<Span>& runs, const Document& document,
                                   std::span<const Instruction> instructions) {
  std::vector<Span> passed_over = document.comments;
  append(passed_over, document.code_blocks);
  for (const Rule& rule : document.rules) {
    walk(rule.body, [&](const Node& node) {
      const bool is_code = node.kind == NodeKind::Action || node.kind == NodeKind::Predicate;
      if (is_code) passed_over.push_back(node.span);
    });
  }
  std::vector<Span> matter = runs_outside(runs, std::move(passed_over));
  for (const Instruction& instruction : instructions) {
    if (instruction.kind == InstructionKind::Unknown) continue;
    const auto run = std::lower_bound(runs.begin(), runs.end(), instruction.span);
    if (run != runs.end() && instruction.span.contains(*run)) matter.push_back(*run);
  }
  sort(matter);
  return matter;
}

/// The first character in the runs whose offset passes the test.
std::optional<Span> first_char_in(const SourceText& source, const std::vector<Span>& runs,
                                  const auto& test) {
  for (const Span run : runs) {
    for (Offset at = run.begin; at < run.end;) {
      const DecodedChar read = decode_char(source.text(), at);
      if (test(at, read.code)) return Span{at, at + read.size};
      at += read.size;
    }
  }
  return std::nullopt;
}

std::optional<Problem> stray_byte_problem(const SourceText& source, const std::vector<Span>& runs) {
  const auto stray = first_char_in(
      source, runs, [&](Offset at, char32_t) { return stray_byte_at(source.text(), at); });
  if (!stray) return std::nullopt;
  constexpr std::string_view digits = "0123456789ABCDEF";
  const unsigned byte = *stray_byte_at(source.text(), stray->begin);
  const Charset charset = source.decoding().value_or(Decoding{}).encoding.charset;
  return Problem{Code::NotationGuess, Severity::Warning, *stray,
                 concat("the file is read as ", charset_title(charset), ", in which the byte 0x",
                        digits[byte / 16], digits[byte % 16],
                        " here is no usual character; if it is in another encoding, name that with "
                        "the setting 'encoding'")};
}

std::optional<Problem> lost_char_problem(const SourceText& source, const std::vector<Span>& runs) {
  // A literal or a set may well name U+FFFD, but not twice in a row.
  const auto is_lost = [&](Offset at, char32_t code) {
    if (code != replacement_character) return false;
    const std::string_view after = source.text().substr(at + 3);
    return after.empty() || after.starts_with("\uFFFD") || is_space(after[0]) ||
           is_word_char(after[0]);
  };
  const std::optional<Span> lost = first_char_in(source, runs, is_lost);
  if (!lost) return std::nullopt;
  return Problem{
      Code::NotationGuess, Severity::Warning, *lost,
      source.decoding()
          ? "'\uFFFD' stands for a character that was lost when the file was saved in "
            "the wrong encoding; type it again"
          : "'\uFFFD' stands for a character that the editor could not decode; reopen the "
            "file in its own encoding, which 'lookahead check' names, before you save it"};
}

/// Finds an arrow or an ε whose bytes were taken for those of another charset: `Îµ`, `¡ú`, `蔚`.
std::optional<Problem> garbled_sign_problem(const SourceText& source,
                                            const std::vector<Span>& runs) {
  struct Garbling {
    std::string text;
    std::string_view sign;
    Charset saved;
    Charset read;
  };
  static const std::vector<Garbling> garblings = [] {
    std::vector<Garbling> all;
    for (const std::string_view sign : {"ε", "→"}) {
      for (const Charset saved : {Charset::Utf8, Charset::Gbk, Charset::ShiftJis, Charset::EucKr,
                                  Charset::EucJp, Charset::Big5}) {
        for (const Charset read : {Charset::Windows1252, Charset::Windows1251}) {
          all.push_back({decode(*encode(sign, {saved}), read).text, sign, saved, read});
        }
      }
    }
    return all;
  }();
  for (const Span run : runs) {
    for (const Garbling& each : garblings) {
      if (!source.text().substr(run.begin).starts_with(each.text) || run.size() > each.text.size())
        continue;
      return Problem{
          Code::NotationGuess, Severity::Warning,
          span_between(run.begin, run.begin + each.text.size()),
          concat("'", each.text, "' is what becomes of '", each.sign, "' when ",
                 charset_title(each.saved), " is read as ", charset_title(each.read), "; ",
                 source.decoding() ? concat("write '", each.sign, "' again")
                                   : concat("reopen the file as ", charset_title(each.saved)))};
    }
  }
  return std::nullopt;
}

/// The LR generators read bytes. To them the last byte of '表' in Shift JIS is a backslash, which
/// escapes the quote after it, or joins the next line to a comment.
void add_backslash_problems(const SourceText& source, const Document& document,
                            const std::vector<Span>& runs, std::vector<Problem>& problems) {
  const Charset charset = source.decoding().value_or(Decoding{}).encoding.charset;
  if (!is_legacy(charset) || !document.traits().generates_lr_parser) return;
  for (const Span run : runs_outside(runs, document.comments)) {
    const std::string_view last = last_chars(source.slice(run), 1);
    if (!legacy_bytes(decode_char(last, 0).code, charset).ends_with('\\')) continue;
    const Span line = source.line_span(source.line_of(run.begin));
    const std::string_view before = source.slice({line.begin, run.begin});
    const bool is_in_comment = before.find("//") != before.npos ||
                               before.find("/*") != before.npos ||
                               before.find("(*") != before.npos || trim(before).starts_with('*');
    const bool ends_string = !is_in_comment && source.slice({run.end, line.end}).starts_with('"') &&
                             std::count(before.begin(), before.end(), '"') % 2 == 1;
    const bool ends_comment = run.end == line.end && before.find("//") != before.npos &&
                              document.conventions.host_language == HostLanguage::C;
    if (!ends_string && !ends_comment) continue;
    problems.push_back({Code::NotationGuess, Severity::Warning,
                        span_between(run.end - last.size(), run.end),
                        concat("in ", charset_title(charset), " the last byte of '", last,
                               "' is a backslash, so for ", document.traits().generator,
                               ends_string ? " the string does not end here"
                                           : " the comment takes in the next line",
                               "; save the file as UTF-8")});
  }
}

Problem guess_problem(const SourceText& source, const std::vector<Span>& runs) {
  const auto is_sign = [](Offset, char32_t code) { return is_grammar_sign(code); };
  const Span shown = first_char_in(source, runs, is_sign).value_or(runs.front());
  return {Code::NotationGuess, Severity::Information, shown,
          concat("the file is not UTF-8, and is read as ",
                 charset_title(source.decoding()->encoding.charset), ", in which this is '",
                 clip(source.slice(shown), 12), "'; if that is wrong, set 'encoding'")};
}

}  // namespace

std::shared_ptr<const SourceText> in_set_encoding(std::shared_ptr<const SourceText> source,
                                                  const Settings& flags, const Settings& project) {
  if (!source || !source->decoding() || source->size() > file_size_limit.max) return source;
  const Settings comments = read_comment_settings(*source, find_instructions(*source)).settings;
  const auto charset = charset_named(overlay(overlay(flags, comments), project).encoding);
  if (!charset) return source;
  return saved_source(decode(*encode(source->text(), source->decoding()->encoding), charset));
}

std::vector<Problem> encoding_problems(const SourceText& source, const Document& document,
                                       std::span<const Instruction> instructions) {
  const std::vector<Span> all_runs = non_ascii_runs(source.text());
  if (all_runs.empty()) return {};
  std::vector<Problem> problems;
  add_backslash_problems(source, document, all_runs, problems);
  const std::vector<Span> runs = runs_that_matter(all_runs, document, instructions);
  std::optional<Problem> problem;
  for (const auto find : {stray_byte_problem, lost_char_problem, garbled_sign_problem}) {
    if (!problem) problem = find(source, runs);
  }
  if (!problem && !runs.empty() && source.decoding() && source.decoding()->is_guess) {
    problem = guess_problem(source, runs);
  }
  if (problem) problems.push_back(std::move(*problem));
  return problems;
}

}  // namespace lookahead
