// What ANTLR reads in the target language's code: declared names, and references such as `$x.y`.

#pragma once

#include <string_view>
#include <vector>

#include "analysis/text/span.hpp"

namespace lookahead::antlr4 {

struct DeclaredAttribute {
  Span declaration;
  Span name;  ///< Empty if it has none.
};

/// Each part of a list such as `[int x, List<T> y = f(1, 2), z: number]`.
std::vector<DeclaredAttribute> declared_attributes(std::string_view text, Span list);

struct AttributeReference {
  enum class Form {
    Plain,       ///< `$x`, also before a call: `$x.f()`.
    Assignment,  ///< `$x = 1;`
    Member,      ///< `$x.y`
    NonLocal,    ///< `$rule::y`
  };
  Form form = Form::Plain;
  Span span;
  Span name;
  Span member;
};

/// ANTLR finds them in strings and comments too. Only `\$` hides one.
std::vector<AttributeReference> attribute_references(std::string_view text, Span code);

}  // namespace lookahead::antlr4
