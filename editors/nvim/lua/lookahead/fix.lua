-- Asks the server to repair a whole grammar, and applies its edit only to the text that it saw.
local client = require("lookahead.client")
local pending = require("lookahead.pending")
local scratch = require("lookahead.scratch")

local M = {}

---@alias lookahead.FixOptions { keepTrees?: boolean }

---The result of `lookahead.fix`.
---@class lookahead.Repair
---@field steps table[]
---@field report string Its last line counts the steps and what is left.
---@field diff string
---@field edit table

---Writing a buffer changes its `changedtick`, so the lines themselves are compared.
---@param buffer integer
---@return string[]?
local function lines_of(buffer)
  return vim.api.nvim_buf_is_loaded(buffer) and vim.api.nvim_buf_get_lines(buffer, 0, -1, false) or nil
end

---@param buffer integer
---@param options lookahead.FixOptions
---@param on_repair fun(repair: lookahead.Repair, apply: fun())
---@param watcher? lookahead.Watcher
---@return fun()? cancel
local function ask(buffer, options, on_repair, watcher)
  local lines = lines_of(buffer)
  return client.execute(buffer, "fix", options, function(repair, server)
    on_repair(repair, function()
      if not vim.deep_equal(lines_of(buffer), lines) then
        client.complain("nothing was applied, because the grammar has changed; use :LookaheadFix again")
        return
      end
      local change = repair.edit.documentChanges and repair.edit.documentChanges[1]
      local edits = change and change.edits or vim.tbl_values(repair.edit.changes)[1]
      vim.lsp.util.apply_text_edits(edits, buffer, server.offset_encoding)
      vim.notify("Lookahead: " .. repair.report:match("([^\n]*)\n$"))
    end)
  end, watcher)
end

---@param buffer integer
---@param options lookahead.FixOptions
function M.apply(buffer, options)
  ask(buffer, options, function(_, apply)
    apply()
  end)
end

---@param buffer integer
---@param options lookahead.FixOptions
function M.preview(buffer, options)
  local request = pending.show("fix", buffer, "Looking for fixes; q cancels.", "Not fixed: ")
  request.track(ask(buffer, options, function(repair, apply)
    local function confirm()
      vim.api.nvim_buf_delete(request.answer, {})
      apply()
    end
    if #repair.steps == 0 then
      scratch.show("fix", repair.report, buffer)
      return
    end
    local prompt = "<CR> on this line applies the changes below; q cancels.\n"
    local text = table.concat({ prompt, repair.report, (repair.diff:gsub("\r\n", "\n")) }, "\n")
    scratch.show("fix", text, buffer, { actions = { confirm } })
  end, request.watcher))
end

return M
