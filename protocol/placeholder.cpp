// PLACEHOLDER: delete once this folder has a source
