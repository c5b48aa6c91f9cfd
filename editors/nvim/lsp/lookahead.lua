-- For Neovim 0.11 and later: `vim.lsp.config("lookahead", {...})` adds to this.
-- A key that is set here hides the user's `vim.lsp.config("*", {...})`, so it has no hooks.
return require("lookahead.client").config()
