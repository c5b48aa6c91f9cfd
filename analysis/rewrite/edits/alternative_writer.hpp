#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analysis/rewrite/edits/source_nodes.hpp"
#include "analysis/rewrite/edits/text_builder.hpp"

namespace lookahead::rewrite {

/// What a printer puts before, between and after alternatives.
struct Delimiters {
  std::string open;
  std::string divider;
  std::string close;
};

/// Two placeholder alternatives. What a printer writes around them shows its Delimiters.
Node placeholder_choice();
Delimiters delimiters_of(std::string_view printed);

/// Writes alternatives. What has not changed is copied from the file with the space around it,
/// what is new is spelled by the dialect's printer, and comments go with their alternatives.
class AlternativeWriter {
 public:
  AlternativeWriter(const EditableGrammar& grammar, const SourceNodes& written, TextBuilder& out)
      : grammar_(grammar), written_(written), out_(out) {}

  const EditableGrammar& grammar() const { return grammar_; }
  TextBuilder& out() const { return out_; }

  /// Writes `alternatives` in place of those of a written Choice, with the text around it in
  /// `region`.
  void replace_alternatives(const Node& choice, Span region, const Alternatives& alternatives,
                            const std::string& usual_divider);
  /// Writes new alternatives, on several lines if they would not fit on one.
  void list(const Alternatives& alternatives, std::string divider);
  void elements(std::span<const Node> nodes);
  /// Writes the space that the element had before it, or else `usual`.
  void space_for(const Node& node, const std::string& usual);
  void trailing_comments(const Alternative& alternative);
  /// The comments on the lines above the alternative that are not written yet.
  std::vector<Span> comments_above(const Alternative& alternative) const;

 private:
  void alternative(const Alternative& alternative);
  void empty_symbol(const Alternative& alternative);
  std::optional<Span> own_divider(const Alternative& alternative) const;
  void join(const Alternative& next, const std::string& divider);
  void element(const Node& node);
  void new_construct(const Node& node);
  bool has_same_parts(const Node& node) const;
  bool needs_line_breaks(const Alternatives& alternatives) const;
  std::string multiline_divider() const;
  std::string divider_in(const Node& choice, const std::string& usual) const;
  std::vector<Span> unwritten(Span span) const;

  const EditableGrammar& grammar_;
  const SourceNodes& written_;
  TextBuilder& out_;
  unsigned depth_ = 0;
};

}  // namespace lookahead::rewrite
