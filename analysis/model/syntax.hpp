#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "analysis/base/budget.hpp"
#include "analysis/model/document.hpp"
#include "analysis/model/settings.hpp"
#include "analysis/model/surroundings.hpp"
#include "analysis/text/source_text.hpp"

namespace lookahead {

class Printer;

/// How much a text looks like a dialect.
enum class Likeness { No, Possible, Likely, Certain };

// Those that take a Cancellation throw `Cancelled` soon after it is set.

/// It never throws on bad text: it reports a problem and resumes at the next rule.
using Read = Document(const SourceText& source, const Settings& settings, const Cancellation& stop);
/// A printer in the style of this document, which must outlive it, like its source.
using MakePrinter = std::unique_ptr<Printer>(const Document& document, const SourceText& source);
/// The written Document with what other files add to it, which it lists in `links`. Empty if they
/// add nothing.
using Link = std::optional<Document>(const Document& written, const Surroundings& around,
                                     Links& links, const Cancellation& stop);
/// The plain Document that the linked one stands for, with library rules added,
/// templates and %inline expanded, and `Not` spelled out in syntax rules. It keeps the written
/// problems and adds its own. Empty if the written Document is plain already.
using Elaborate = std::optional<Document>(const Document& written, const Cancellation& stop);

/// How a dialect is read and written. Only the first two functions are needed.
struct Syntax {
  Likeness (*recognise)(std::string_view text) = nullptr;
  Read* read = nullptr;
  MakePrinter* make_printer = nullptr;
  Elaborate* elaborate = nullptr;
  /// What `read` gives for `source`, found by reading only the rules that differ from
  /// `previous_source`. Empty if the edit reaches further.
  std::optional<Document> (*reread)(const Document& previous, const SourceText& previous_source,
                                    const SourceText& source, const Settings& settings,
                                    const Cancellation& stop) = nullptr;
  Link* link = nullptr;
};

}  // namespace lookahead
