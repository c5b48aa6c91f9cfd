if vim.g.loaded_lookahead or vim.fn.has("nvim-0.7") == 0 then
  return
end
vim.g.loaded_lookahead = true

vim.api.nvim_create_user_command("Lookahead", function(call)
  require("lookahead.commands").run(call.args)
end, {
  nargs = "+",
  desc = "Ask Lookahead about this grammar",
  complete = function(word, line, cursor)
    return require("lookahead.commands").complete(word, line:sub(1, cursor))
  end,
})

vim.api.nvim_create_user_command("LookaheadFix", function(call)
  require("lookahead.commands").run("fix " .. call.args, call.bang)
end, {
  nargs = "*",
  bang = true,
  desc = "Fix this grammar's conflicts",
  complete = function(word)
    return require("lookahead.commands").complete(word, "Lookahead fix ")
  end,
})

vim.api.nvim_create_autocmd("FileType", {
  group = vim.api.nvim_create_augroup("lookahead", {}),
  pattern = require("lookahead").filetypes,
  callback = function(event)
    require("lookahead.client").attach(event.buf)
  end,
})

if vim.fn.has("nvim-0.9") == 1 then
  vim.api.nvim_set_hl(0, "@lsp.mod.nullable", { italic = true, default = true })
end
