#pragma once

#include <cstddef>
#include <vector>

#include "server/lsp/feature.hpp"
#include "server/lsp/name_index.hpp"

namespace lookahead::lsp {

/// A symbol as one file knows it.
struct NamedInFile {
  const Revision& document;
  const NameIndex& index;
  const Named& named;
};

/// The grammars that are linked to a request's document by imports, in either direction.
class RelatedFiles {
 public:
  explicit RelatedFiles(const DocumentRequest& request);

  /// The request's own document first.
  const std::vector<const Revision*>& documents() const { return documents_; }
  /// Each file in which `named`, of the request's own document, occurs; that one first. Two parsers
  /// that share a lexer share its tokens, but not their own rules.
  std::vector<NamedInFile> sharing(const Named& named) const;

 private:
  struct Link {
    std::size_t imported;
    bool tokens_only;
  };

  std::size_t enter(RevisionPtr document);
  void follow_imports();
  void add_importers();
  std::vector<std::size_t> seen_from(std::size_t root, bool is_token) const;

  const DocumentRequest& request_;
  std::vector<RevisionPtr> kept_;
  std::vector<const Revision*> documents_;
  std::vector<std::vector<Link>> links_;  ///< Of the documents whose imports have been followed.
};

/// For people: without its folder.
std::string file_name_of(const Revision& document);

/// The one that defines or declares it, else the first.
const NamedInFile& home_of(const std::vector<NamedInFile>& files);

}  // namespace lookahead::lsp
