-- For Neovim 0.11 and later: `vim.lsp.config("lookahead", {...})` adds to this.
return require("lookahead.client").config()
