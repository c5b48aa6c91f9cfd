#pragma once

#include <memory>
#include <span>
#include <vector>

#include "analysis/model/document.hpp"
#include "analysis/model/instructions.hpp"

namespace lookahead {

/// A saved file, read again if the setting `encoding` names another charset. The setting is taken
/// from the flags, else from the file's own comments, else from its project.
std::shared_ptr<const SourceText> in_set_encoding(std::shared_ptr<const SourceText> source,
                                                  const Settings& flags, const Settings& project);

/// What was guessed or has plainly gone wrong on the way from bytes to text, where it bears on the
/// grammar: comments and code may hold anything.
std::vector<Problem> encoding_problems(const SourceText& source, const Document& document,
                                       std::span<const Instruction> instructions);

}  // namespace lookahead
