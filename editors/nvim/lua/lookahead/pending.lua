-- A scratch buffer that stands for a slow request: it shows the progress, and closing it cancels.
local scratch = require("lookahead.scratch")

local M = {}

---@class lookahead.Pending
---@field answer integer The scratch buffer.
---@field watcher lookahead.Watcher
---@field track fun(cancel?: fun()) Takes the way to cancel the request that is now under way.

---By the name of the scratch buffer.
---@type table<string, fun()?>
local cancels = {}

---Cancels the earlier request of that name.
---@param name string
---@param buffer integer The grammar.
---@param waiting string
---@param failed string What a failure's message follows.
---@return lookahead.Pending
function M.show(name, buffer, waiting, failed)
  local function cancel()
    if cancels[name] then
      cancels[name]()
    end
    cancels[name] = nil
  end
  cancel()
  local answer = scratch.show(name, waiting, buffer)
  vim.api.nvim_create_autocmd("BufWipeout", { buffer = answer, callback = cancel })
  return {
    answer = answer,
    watcher = {
      on_progress = function(message)
        scratch.fill(answer, waiting .. " " .. message)
      end,
      on_failure = function(message)
        scratch.fill(answer, failed .. message)
      end,
    },
    track = function(cancel_request)
      cancels[name] = cancel_request
    end,
  }
end

return M
