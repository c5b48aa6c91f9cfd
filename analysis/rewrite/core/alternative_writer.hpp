#pragma once

#include <set>
#include <span>
#include <string>
#include <vector>

#include "analysis/rewrite/core/page.hpp"
#include "analysis/rewrite/core/written_nodes.hpp"

namespace lookahead::rewrite {

/// What a printer puts before, between and after alternatives.
struct Frame {
  std::string open;
  std::string joint;
  std::string close;
};

/// Two stand-in alternatives. What a printer writes around them is its Frame.
Node stand_in_choice();
Frame frame_of(std::string_view printed);

/// Writes alternatives. What has not changed is copied from the file with the space around it,
/// what is new is spelled by the dialect's printer, and comments go with their alternatives.
class AlternativeWriter {
 public:
  AlternativeWriter(const Draft& draft, const WrittenNodes& written, Page& page)
      : draft_(draft), written_(written), page_(page) {}

  /// `alternatives` in place of those of a written Choice, with the text around it in `region`.
  void refill(const Node& choice, Span region, const Alternatives& alternatives,
              const std::string& usual_joint);
  /// New alternatives, after their `open`. Lines are broken where `joint` would crowd them.
  void list(const Alternatives& alternatives, std::string joint);
  void elements(std::span<const Node> nodes);
  /// The space that the element had before it, or else `usual`.
  void space_for(const Node& node, const std::string& usual);
  void trailing_comments(const Alternative& alternative);
  /// The comments on the lines above the alternative that are not written yet.
  std::vector<Span> comments_above(const Alternative& alternative) const;

 private:
  void alternative(const Alternative& alternative);
  void empty_symbol(const Alternative& alternative);
  void join(const Alternative& next, const std::string& joint);
  void element(const Node& node);
  void new_construct(const Node& node);
  bool has_same_parts(const Node& node) const;
  bool is_crowded(const Alternatives& alternatives) const;
  std::string broken_joint() const;
  std::string joint_in(const Node& choice, const std::string& usual) const;
  std::vector<Span> unwritten(Span span) const;

  const Draft& draft_;
  const WrittenNodes& written_;
  Page& page_;
  unsigned depth_ = 0;
};

}  // namespace lookahead::rewrite
