#pragma once

#include <string_view>

#include "server/cli/commands.hpp"

namespace lookahead::cli {

enum class Stream { Out, Error };

bool is_terminal(Stream stream);
/// On a terminal, unless NO_COLOR is set or TERM is dumb.
bool wants_colour(Stream stream);

/// The bytes as they are. Throws if standard output does not take them.
void print(std::string_view bytes, Stream stream = Stream::Out);
/// "lookahead: message" on standard error.
void print_error(std::string_view message);
/// Its JSON or text on standard output; `Failed` if the answer has failed.
ExitStatus print_answer(const Answer& answer);

}  // namespace lookahead::cli
