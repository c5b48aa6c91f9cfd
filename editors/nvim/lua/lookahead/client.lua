-- Starts the one server that all grammars share, and hides how Neovim's versions differ.
local lookahead = require("lookahead")

local M = {}

local has_lsp_config = vim.fn.has("nvim-0.11") == 1
local this_file = vim.fn.resolve(vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p"))
local checkout = vim.fn.fnamemodify(this_file, ":h:h:h:h:h")

---The client that was started last, before Neovim 0.11.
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

---@param program string
---@return string[]
local function serve_command(program)
  return { program, "serve", "--stdio" }
end

---What `setup()` was given, as keys of a client's configuration.
---@return table
local function config_of_options()
  local options = lookahead.options
  local settings = options.settings and vim.tbl_extend("force", vim.empty_dict(), options.settings)
  return {
    cmd = options.program and serve_command(vim.fn.expand(options.program)),
    init_options = settings,
    settings = settings and { lookahead = settings },
  }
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

---From Neovim 0.12 on, lenses are a switch. Only its variables tell "off" from "never set".
---@param buffer integer
local function enable_code_lenses_by_default(buffer)
  if vim.g._lsp_enabled_codelens == nil and vim.b[buffer]._lsp_enabled_codelens == nil then
    vim.lsp.codelens.enable(true, { bufnr = buffer })
  end
end

---`codelens.refresh` would fail in Neovim 0.7 if the buffer is gone when the answer comes.
---@param client table
---@param buffer integer
local function refresh_code_lenses(client, buffer)
  local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) } }
  call(client, "request", "textDocument/codeLens", params, function(failure, lenses, context)
    if not failure and vim.api.nvim_buf_is_loaded(buffer) then
      vim.lsp.codelens.on_codelens(nil, lenses, context)
    end
  end, buffer)
end

---A server that is being stopped still finishes its checks, and what it says then must not stay.
---@param context { client_id: integer }
---@return table? client Nothing for such a server.
local function current_sender(context)
  local client = (has_lsp_config or context.client_id == client_id) and vim.lsp.get_client_by_id(context.client_id)
  return client and not call(client, "is_stopped") and client or nil
end

---Neovim 0.7 clears a server's diagnostics when it is told to stop, and not when it has ended.
---@param context { client_id: integer, method: string }
local function on_diagnostics(failure, result, context, ...)
  if current_sender(context) then
    vim.lsp.handlers[context.method](failure, result, context, ...)
  end
end

---@param status table
---@param context { client_id: integer }
local function on_status(_, status, context)
  local buffer = vim.uri_to_bufnr(status.uri)
  local client = current_sender(context)
  if client and vim.api.nvim_buf_is_loaded(buffer) then
    status.client_id = client.id
    lookahead.statuses[buffer] = status
    if client.server_capabilities.codeLensProvider and not vim.lsp.codelens.enable then
      refresh_code_lenses(client, buffer)
    end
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

---@param client table
---@param buffer integer
local function on_attach(client, buffer)
  add_default_keys(buffer)
  if lookahead.options.on_attach then
    lookahead.options.on_attach(client, buffer)
  end
end

-- As a key of the configuration, this would take the place of the user's own hook.
if has_lsp_config then
  vim.api.nvim_create_autocmd("LspAttach", {
    group = vim.api.nvim_create_augroup("lookahead.attach", {}),
    callback = function(event)
      local client = vim.lsp.get_client_by_id(event.data.client_id)
      if client and client.name == "lookahead" then
        on_attach(client, event.buf)
      end
    end,
  })
end

---@return table
function M.config()
  local built = checkout .. "/build/bin/lookahead"
  local commands = require("lookahead.lenses")
  local defaults = {
    name = "lookahead",
    cmd = serve_command(vim.fn.executable(built) == 1 and built or "lookahead"),
    filetypes = lookahead.filetypes,
    root_dir = vim.fn.getcwd(),
    flags = { debounce_text_changes = 0 },
    handlers = { ["lookahead/status"] = on_status, ["$/progress"] = on_progress },
    commands = commands,
    capabilities = {
      experimental = { commands = { commands = vim.tbl_keys(commands) } },
      -- This makes the server push. After an edit, Neovim would pull only for visible buffers.
      workspace = { diagnostics = { refreshSupport = false } },
    },
    reuse_client = function(client)
      return client.name == "lookahead" and not call(client, "is_stopped")
    end,
  }
  local older = has_lsp_config and {} or {
    capabilities = vim.lsp.protocol.make_client_capabilities(),
    handlers = { ["textDocument/publishDiagnostics"] = on_diagnostics },
    on_attach = on_attach,
  }
  return vim.tbl_deep_extend("force", older, defaults, config_of_options())
end

---Also those that are starting or stopping, and those that Neovim has started by itself.
---@return table[]
local function all_clients()
  if has_lsp_config then
    return vim.lsp.get_clients({ name = "lookahead", _uninitialized = true })
  end
  return { client_id and vim.lsp.get_client_by_id(client_id) }
end

---@return table?
local function running_client()
  return vim.tbl_filter(function(client)
    return not call(client, "is_stopped")
  end, all_clients())[1]
end

---@param config table
---@param buffer integer
local function start(config, buffer)
  if not has_lsp_config then
    client_id = running_client() and client_id or vim.lsp.start_client(config)
    if client_id then
      vim.lsp.buf_attach_client(buffer, client_id)
    end
  elseif type(config.root_dir) == "function" then
    config.root_dir(buffer, vim.schedule_wrap(function(root)
      config.root_dir = root
      start(config, buffer)
    end))
  else
    vim.lsp.start(config, { bufnr = buffer, reuse_client = config.reuse_client })
  end
end

---@param buffer integer
function M.attach(buffer)
  if vim.bo[buffer].buftype ~= "" or vim.api.nvim_buf_get_name(buffer) == "" then
    return
  end
  local config = has_lsp_config and vim.tbl_deep_extend("force", vim.lsp.config.lookahead, config_of_options())
    or M.config()
  if type(config.cmd) == "table" and vim.fn.executable(config.cmd[1]) == 0 then
    if not said_missing then
      local advice = "install it, or build it with %s/scripts/run, then use :Lookahead restart"
      M.complain(("cannot find the program '%s'; " .. advice):format(config.cmd[1], checkout))
    end
    said_missing = true
    return
  end
  if vim.lsp.codelens.enable then
    enable_code_lenses_by_default(buffer)
  end
  start(config, buffer)
end

function M.restart()
  local client = running_client()
  if client then
    call(client, "stop")
  end
  if has_lsp_config then
    -- This makes Neovim read `M.config()` again, with today's options.
    vim.lsp.config("lookahead", {})
  end
  client_id, said_missing, lookahead.statuses = nil, false, {}
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.tbl_contains(lookahead.filetypes, vim.bo[buffer].filetype) then
      M.attach(buffer)
    end
  end
end

---A command may come straight after the file is opened, or the server is restarted.
---@param buffer integer
---@return table?
local function await_client(buffer)
  local ready
  vim.wait(30000, function()
    local attached = vim.tbl_filter(function(client)
      return vim.lsp.buf_is_attached(buffer, client.id)
    end, all_clients())
    ready = vim.tbl_filter(function(client)
      return client.initialized and not call(client, "is_stopped")
    end, attached)[1]
    return ready ~= nil or #attached == 0
  end, 5)
  return ready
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
  local client = await_client(buffer)
  if not client then
    on_failure("the server is not attached here; it needs a named buffer with a grammar's filetype")
    return
  end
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
