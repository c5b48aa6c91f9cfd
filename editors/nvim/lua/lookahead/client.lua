-- Starts the one server that all grammars share, and hides how Neovim's versions differ.
local lookahead = require("lookahead")

local M = {}

local has_lsp_config = vim.fn.has("nvim-0.11") == 1
local this_file = vim.fn.resolve(vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p"))
local checkout = vim.fn.fnamemodify(this_file, ":h:h:h:h:h")

---@type integer?
local client_id
local said_missing = false

---Shows a long request's progress and failure in its own way.
---@class lookahead.Watcher
---@field on_progress fun(message: string)
---@field on_failure fun(message: string)

---Those of the requests under way, by progress token.
---@type table<string, lookahead.Watcher>
local watchers = {}
local request_count = 0

---@param message string
function M.complain(message)
  vim.notify("Lookahead: " .. message, vim.log.levels.ERROR)
end

---@return string
local function program()
  if lookahead.options.program then
    return vim.fn.expand(lookahead.options.program)
  end
  local built = checkout .. "/build/bin/lookahead"
  return vim.fn.executable(built) == 1 and built or "lookahead"
end

---@param client table
---@param method string
---@return any
local function call(client, method, ...)
  if has_lsp_config then
    return client[method](client, ...)
  end
  return client[method](...)
end

---What Neovim does by itself from 0.10 on.
---@param buffer integer
local function add_default_keys(buffer)
  vim.api.nvim_buf_call(buffer, function()
    if vim.bo.omnifunc == "" then
      vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
    end
    if vim.bo.tagfunc == "" then
      vim.bo.tagfunc = "v:lua.vim.lsp.tagfunc"
    end
    if vim.fn.maparg("K", "n") == "" then
      vim.keymap.set("n", "K", vim.lsp.buf.hover, { buffer = buffer })
    end
  end)
end

---@param client table
---@param buffer integer
local function show_code_lenses(client, buffer)
  if not client.server_capabilities.codeLensProvider then
    return
  end
  if vim.lsp.codelens.enable then
    vim.lsp.codelens.enable(true, { bufnr = buffer })
  else
    -- `codelens.refresh` would fail in Neovim 0.7 if the buffer is gone when the answer comes.
    local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) } }
    call(client, "request", "textDocument/codeLens", params, function(failure, lenses, context)
      if not failure and vim.api.nvim_buf_is_loaded(buffer) then
        vim.lsp.codelens.on_codelens(nil, lenses, context)
      end
    end, buffer)
  end
end

---@param status table
---@param context { client_id: integer }
local function on_status(_, status, context)
  local buffer = vim.uri_to_bufnr(status.uri)
  local client = vim.lsp.get_client_by_id(context.client_id)
  if client and vim.api.nvim_buf_is_loaded(buffer) then
    lookahead.statuses[buffer] = status
    show_code_lenses(client, buffer)
    vim.cmd("redrawstatus!")
  end
end

---@param progress { token: string|integer, value: { message?: string } }
local function on_progress(failure, progress, ...)
  local watcher = watchers[progress.token]
  if watcher and progress.value.message then
    watcher.on_progress(progress.value.message)
  end
  return vim.lsp.handlers["$/progress"](failure, progress, ...)
end

---@return table
function M.config()
  local settings = vim.tbl_extend("force", vim.empty_dict(), lookahead.options.settings or {})
  return {
    name = "lookahead",
    cmd = { program(), "serve", "--stdio" },
    filetypes = lookahead.filetypes,
    root_dir = vim.fn.getcwd(),
    flags = { debounce_text_changes = 0 },
    init_options = settings,
    settings = { lookahead = settings },
    handlers = { ["lookahead/status"] = on_status, ["$/progress"] = on_progress },
    commands = require("lookahead.lenses"),
    reuse_client = function(client)
      return client.name == "lookahead" and not call(client, "is_stopped")
    end,
    -- Neovim pulls diagnostics only after an edit, so it would miss the proofs that come later.
    before_init = function(params)
      params.capabilities.textDocument.diagnostic = nil
    end,
    on_attach = function(client, buffer)
      add_default_keys(buffer)
      if lookahead.options.on_attach then
        lookahead.options.on_attach(client, buffer)
      end
    end,
  }
end

---@return table?
local function running_client()
  local client = client_id and vim.lsp.get_client_by_id(client_id)
  return client and not call(client, "is_stopped") and client or nil
end

---@param buffer integer
function M.attach(buffer)
  if vim.bo[buffer].buftype ~= "" or vim.api.nvim_buf_get_name(buffer) == "" then
    return
  end
  local config = M.config()
  if has_lsp_config then
    -- With the user's `vim.lsp.config`, but where that says nothing, with today's options.
    local resolved = vim.lsp.config.lookahead or {}
    config = vim.tbl_deep_extend("force", resolved, next(lookahead.options) and config or {})
  end
  if type(config.cmd) == "table" and vim.fn.executable(config.cmd[1]) == 0 then
    if not said_missing then
      local advice = "install it, or build it with %s/scripts/run, then use :Lookahead restart"
      M.complain(("cannot find the program '%s'; " .. advice):format(config.cmd[1], checkout))
    end
    said_missing = true
  elseif has_lsp_config then
    client_id = vim.lsp.start(config, { bufnr = buffer, reuse_client = config.reuse_client })
  else
    client_id = running_client() and client_id or vim.lsp.start_client(config)
    if client_id then
      vim.lsp.buf_attach_client(buffer, client_id)
    end
  end
end

function M.restart()
  local client = running_client()
  if client then
    call(client, "stop")
  end
  client_id, said_missing, lookahead.statuses = nil, false, {}
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.tbl_contains(lookahead.filetypes, vim.bo[buffer].filetype) then
      M.attach(buffer)
    end
  end
end

---Sends a request about a buffer. An error is shown to the user, and not to `on_result`.
---@param buffer integer
---@param method string
---@param params table
---@param on_result fun(result: any, client: table)
---@param watcher? lookahead.Watcher
---@return fun()? cancel After it, nothing is heard of the request.
function M.request(buffer, method, params, on_result, watcher)
  local on_failure = watcher and watcher.on_failure or M.complain
  local client = running_client()
  if not client or not vim.lsp.buf_is_attached(buffer, client.id) then
    on_failure("the server is not attached here; it needs a named buffer with a grammar's filetype")
    return
  end
  -- A command may come straight after the file is opened.
  vim.wait(30000, function()
    return client.initialized == true
  end, 5)
  request_count = request_count + 1
  local token, is_over = "request/" .. request_count, false
  watchers[token], params.workDoneToken = watcher, watcher and token
  local _, id = call(client, "request", method, params, function(failure, result)
    if is_over then
      return
    end
    is_over, watchers[token] = true, nil
    if failure then
      on_failure(failure.message)
    else
      on_result(result, client)
    end
  end, buffer)
  return function()
    if id and not is_over then
      call(client, "cancel_request", id)
    end
    is_over, watchers[token] = true, nil
  end
end

---Runs one of the server's commands on a buffer.
---@param buffer integer
---@param name string Without "lookahead.".
---@param options table<string, any>
---@param on_result fun(result: any, client: table)
---@param watcher? lookahead.Watcher
---@return fun()? cancel
function M.execute(buffer, name, options, on_result, watcher)
  local argument = vim.tbl_extend("force", options, { uri = vim.uri_from_bufnr(buffer) })
  local params = { command = "lookahead." .. name, arguments = { argument } }
  return M.request(buffer, "workspace/executeCommand", params, on_result, watcher)
end

return M
