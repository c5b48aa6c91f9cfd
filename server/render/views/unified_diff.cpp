// The edits say where the texts differ, so only the lines of one edit are ever aligned.

#include "server/render/views/unified_diff.hpp"

#include <algorithm>
#include <cstdint>

#include "analysis/base/strings.hpp"

namespace lookahead {
namespace {

/// Beyond this many pairs of lines, all the old ones are shown as replaced.
constexpr std::size_t max_aligned_pairs = 4'000'000;

struct DiffLine {
  char sign;
  std::string text;  ///< With its line end, if it has one.
};

std::vector<std::string_view> lines_with_ends(std::string_view text) {
  std::vector<std::string_view> lines;
  for (; !text.empty(); text.remove_prefix(lines.back().size())) {
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
  }
  return lines;
}

/// It keeps a longest common subsequence.
void add_aligned(std::string_view old_text, std::string_view new_text, std::vector<DiffLine>& out) {
  const std::vector<std::string_view> before = lines_with_ends(old_text);
  const std::vector<std::string_view> after = lines_with_ends(new_text);
  const bool aligns = before.size() * after.size() <= max_aligned_pairs;
  const std::size_t width = after.size() + 1;
  std::vector<std::uint32_t> common(aligns ? (before.size() + 1) * width : 0);
  for (std::size_t row = aligns ? before.size() : 0; row-- > 0;) {
    for (std::size_t column = after.size(); column-- > 0;) {
      const std::size_t at = row * width + column;
      common[at] = before[row] == after[column] ? common[at + width + 1] + 1
                                                : std::max(common[at + width], common[at + 1]);
    }
  }
  for (std::size_t row = 0, column = 0; row < before.size() || column < after.size();) {
    const bool has_both = aligns && row < before.size() && column < after.size();
    const std::size_t at = row * width + column;
    if (has_both && before[row] == after[column]) {
      out.push_back({' ', std::string(before[row++])});
      ++column;
    } else if (has_both ? common[at + width] >= common[at + 1] : row < before.size()) {
      out.push_back({'-', std::string(before[row++])});
    } else {
      out.push_back({'+', std::string(after[column++])});
    }
  }
}

std::vector<DiffLine> all_lines(std::string_view text, const std::vector<TextEdit>& edits) {
  std::vector<DiffLine> lines;
  const auto add_kept = [&](std::string_view kept) {
    for (const std::string_view line : lines_with_ends(kept))
      lines.push_back({' ', std::string(line)});
  };
  std::size_t done = 0;
  for (std::size_t next = 0; next < edits.size();) {
    const std::size_t begin = text.substr(0, edits[next].span.begin).rfind('\n') + 1;
    std::size_t end = begin;
    std::size_t copied = begin;
    std::string changed;
    do {
      changed += concat(text.substr(copied, edits[next].span.begin - copied), edits[next].text);
      copied = edits[next++].span.end;
      end = std::min(text.find('\n', copied), text.size());
    } while (next < edits.size() && edits[next].span.begin <= end);
    end = std::min(end + 1, text.size());
    add_kept(text.substr(done, begin - done));
    add_aligned(text.substr(begin, end - begin), concat(changed, text.substr(copied, end - copied)),
                lines);
    done = end;
  }
  add_kept(text.substr(done));
  return lines;
}

}  // namespace

std::string unified_hunks(std::string_view text, const std::vector<TextEdit>& edits,
                          std::size_t context) {
  const std::vector<DiffLine> lines = all_lines(text, edits);
  std::vector<bool> is_shown(lines.size());
  for (std::size_t at = 0; at < lines.size(); ++at) {
    if (lines[at].sign == ' ') continue;
    std::fill(is_shown.begin() + (at - std::min(at, context)),
              is_shown.begin() + std::min(at + context + 1, lines.size()), true);
  }
  std::string out;
  std::size_t old_line = 0;
  std::size_t new_line = 0;
  for (std::size_t at = 0; at < lines.size();) {
    const std::size_t old_start = old_line;
    const std::size_t new_start = new_line;
    const bool is_hunk = is_shown[at];
    std::string body;
    for (; at < lines.size() && is_shown[at] == is_hunk; ++at) {
      const auto& [sign, line] = lines[at];
      old_line += sign == '+' ? 0 : 1;
      new_line += sign == '-' ? 0 : 1;
      body += concat(sign, line, line.ends_with('\n') ? "" : "\n\\ No newline at end of file\n");
    }
    const auto range = [](std::size_t start, std::size_t end) {
      return concat(start + (end > start ? 1 : 0), ",", end - start);
    };
    if (is_hunk)
      out += concat("@@ -", range(old_start, old_line), " +", range(new_start, new_line), " @@\n",
                    body);
  }
  return out;
}

}  // namespace lookahead
