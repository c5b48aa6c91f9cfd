#include "server/views/view.hpp"

namespace lookahead {

// PLACEHOLDER (derive)
Answer generate_sentences(const Snapshot&, const GenerateRequest&) {
  throw CannotAnswer("not built yet");
}

}  // namespace lookahead
