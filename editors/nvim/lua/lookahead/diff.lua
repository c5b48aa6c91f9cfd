-- Compares a buffer with a commit, giving the server the committed files that it asks for.
local client = require("lookahead.client")
local pending = require("lookahead.pending")

local M = {}

---Each round follows imports one level further.
local max_rounds = 64

---@param buffer integer
---@param options { languages?: boolean }
---@param revision string
function M.compare(buffer, options, revision)
  local found, commit = pcall(require("lookahead.git").commit, vim.api.nvim_buf_get_name(buffer), revision)
  if not found then
    client.complain(commit)
    return
  end
  local request = pending.show("diff", buffer, ("Comparing with %s; q cancels."):format(revision), "Not compared: ")
  local watcher = request.watcher
  local arguments = { oldText = commit.grammar, oldFiles = vim.empty_dict(), languages = options.languages }

  ---@param round integer
  local function ask(round)
    request.track(client.execute(buffer, "diff", arguments, function(result, server)
      if not vim.api.nvim_buf_is_loaded(buffer) then
        watcher.on_failure("the grammar has been closed")
        return
      elseif not result.needs then
        require("lookahead.diff_view").show(result, buffer, revision, server.offset_encoding)
        return
      end
      local was_read, texts = pcall(commit.read, result.needs)
      if not was_read or round == max_rounds then
        watcher.on_failure(was_read and "the committed grammar's imports are nested too deeply" or texts)
        return
      end
      for index, path in ipairs(result.needs) do
        arguments.oldFiles[path] = texts[index] or vim.NIL
      end
      ask(round + 1)
    end, watcher))
  end
  ask(1)
end

return M
