#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "analysis/text/source_text.hpp"

namespace lookahead {

struct DecodedText {
  std::string text;  ///< UTF-8, with no byte-order mark.
  Encoding encoding;
  bool is_guess = false;
};

/// Follows a byte-order mark; without one takes `charset`, or guesses. Nothing is lost: `encode`
/// gives the same bytes back. For that, a byte that is part of no character, or of an unusual
/// spelling of one, stays as it is in UTF-8 and otherwise becomes a private-use character.
DecodedText decode(std::string_view bytes, std::optional<Charset> charset = std::nullopt);

/// Empty if the charset lacks a character of `text`.
std::optional<std::string> encode(std::string_view text, Encoding encoding);

/// Why `encode` gives nothing: "line 3 would have 'ε', which Windows-1252 lacks; ...".
std::string why_unencodable(std::string_view text, Charset charset);

/// The byte that `decode` kept for the character at `offset`, if that is no real character.
std::optional<unsigned char> stray_byte_at(std::string_view text, std::size_t offset);

/// A text that knows how it is saved.
std::shared_ptr<const SourceText> saved_source(DecodedText decoded);

}  // namespace lookahead
