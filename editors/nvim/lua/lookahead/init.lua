---@class lookahead.Options
---@field program? string The server. By default this checkout's build, or else the one on PATH.
---@field settings? table<string, any> The server's section `lookahead`.
---@field on_attach? fun(client: table, buffer: integer)

local M = {}

---@type string[]
M.filetypes = { "yacc", "lemon", "menhir", "antlr4", "bnf", "ebnf", "abnf" }

---@type lookahead.Options
M.options = {}

---The last `lookahead/status` of each buffer.
---@type table<integer, { dialect: string, parsers: string[], conflicts: integer, client_id: integer }>
M.statuses = {}

---Optional: the plugin works without it.
---@param options? lookahead.Options
function M.setup(options)
  M.options = options or {}
  if package.loaded["lookahead.client"] then
    require("lookahead.client").restart()
  end
end

---For a status line: "yacc lalr1 2 conflicts", or "" outside a grammar or without a server.
---@param buffer? integer
---@return string
function M.status(buffer)
  local status = M.statuses[buffer or vim.api.nvim_get_current_buf()]
  if not status or not vim.lsp.get_client_by_id(status.client_id) then
    return ""
  end
  local noun = status.conflicts == 1 and "conflict" or "conflicts"
  return table.concat({ status.dialect, table.concat(status.parsers, ","), status.conflicts, noun }, " ")
end

return M
