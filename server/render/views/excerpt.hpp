#pragma once

#include <string_view>

#include "analysis/diagnostics/finding.hpp"
#include "analysis/text/source_text.hpp"
#include "server/render/views/styled_text.hpp"

namespace lookahead {

/// A finding as a compiler would print it: its message, the lines that it is about, and its notes.
void write_finding(StyledText& out, std::string_view path, const SourceText& source,
                   const Finding& finding);

/// The same without its message.
void write_excerpt(StyledText& out, std::string_view path, const SourceText& source,
                   const Finding& finding);

/// A finding on one line, without an excerpt or notes.
void write_finding_briefly(StyledText& out, std::string_view path, const SourceText& source,
                           const Finding& finding);

}  // namespace lookahead
