-- The plugin beside Neovim's own ways to configure and control a server.
local editor = require("editor")
local same, eventually = editor.same, editor.eventually
local lookahead = require("lookahead")

local grammar = "%token UNUSED N\n%%\ne: e '+' e | N;"

local function client()
  return vim.iter(vim.lsp.get_clients({ name = "lookahead" })):find(function(each)
    return not each:is_stopped()
  end)
end

---Runs only from that version on, with a new server, and leaves no configuration behind.
local function test(version, name, body)
  if vim.fn.has("nvim-" .. version) == 0 then
    return
  end
  editor.test(name, function()
    lookahead.setup()
    local passed, failure = xpcall(body, debug.traceback)
    vim.cmd("silent! %bwipeout!")
    vim.lsp.enable("lookahead", false)
    vim.lsp.config["*"], vim.lsp.config.lookahead = {}, {}
    lookahead.setup()
    assert(passed, failure)
  end)
end

---Adds a conflict, and waits until the server has seen it.
local function edit()
  vim.fn.append("$", "e: e '*' e;")
  eventually(function()
    same(lookahead.status(), "yacc lalr1 4 conflicts")
  end)
end

test("0.12", ":lsp restart keeps the commands, also for one that follows at once", function()
  editor.open("again.y", grammar)
  editor.expect_codes({ "unused-token", "shift-reduce" })
  local old = client().id
  vim.cmd("lsp restart")
  vim.cmd("Lookahead sets")
  editor.expect_answer("sets", "FOLLOW")
  local new = client().id
  assert(new ~= old, "the server is the old one")
  vim.cmd("Lookahead restart")
  eventually(function()
    assert(#vim.lsp.get_clients() == 1 and client().id ~= new, "the restarted server is still there")
  end)
end)

test("0.12", "code lenses that the user has turned off stay off", function()
  editor.open("off.y", grammar)
  eventually(function()
    assert(#vim.lsp.codelens.get({ bufnr = 0 }) > 0, "there are no lenses")
  end)
  vim.lsp.codelens.enable(false, { bufnr = 0 })
  edit()
  same(vim.lsp.codelens.is_enabled({ bufnr = 0 }), false)
  vim.cmd("Lookahead restart")
  editor.expect_codes({ "unused-token", "shift-reduce", "shift-reduce" })
  same(vim.lsp.codelens.is_enabled({ bufnr = 0 }), false)
end)

test("0.12", "code lenses can be turned off in on_attach", function()
  lookahead.setup({
    on_attach = function(_, buffer)
      vim.lsp.codelens.enable(false, { bufnr = buffer })
    end,
  })
  editor.open("never.y", grammar)
  edit()
  same(vim.lsp.codelens.get({ bufnr = 0 }), {})
end)

for _, is_enabled in ipairs({ false, true }) do
  local suffix = is_enabled and ", with vim.lsp.enable" or ""

  test("0.11", "the hooks for all servers run beside that of setup()" .. suffix, function()
    local calls = {}
    local function hook(name)
      return function()
        table.insert(calls, name)
      end
    end
    vim.lsp.config("*", { before_init = hook("before_init"), on_attach = hook("on_attach") })
    vim.lsp.enable("lookahead", is_enabled)
    lookahead.setup({ on_attach = hook("setup") })
    editor.open("hooks.y", grammar)
    editor.expect_codes({ "unused-token", "shift-reduce" })
    same(calls, { "before_init", "setup", "on_attach" })
  end)

  test("0.11", "setup() keeps a configured cmd and settings" .. suffix, function()
    local cmd = { vim.env.LOOKAHEAD_PROGRAM, "serve", "--log", "configured.log" }
    vim.lsp.config("lookahead", { cmd = cmd, settings = { lookahead = { parser = "lr1" } } })
    vim.lsp.enable("lookahead", is_enabled)
    lookahead.setup({ settings = { ignore = { "unused-token" } } })
    editor.open("cmd.y", grammar)
    editor.expect_codes({ "shift-reduce" })
    same(client().config.cmd, cmd)
    eventually(function()
      same(lookahead.status(), "yacc lr1 1 conflict")
    end)
  end)
end

test("0.11", "the program of setup() takes the place of a configured cmd", function()
  vim.lsp.config("lookahead", { cmd = { "/nowhere/lookahead" } })
  lookahead.setup({ program = vim.env.LOOKAHEAD_PROGRAM })
  editor.open("program.y", grammar)
  editor.expect_codes({ "unused-token", "shift-reduce" })
end)

test("0.11", "a function may choose the root", function()
  local root = vim.fn.getcwd() .. "/editors"
  vim.lsp.config("lookahead", {
    root_dir = function(_, on_root)
      on_root(root)
    end,
  })
  editor.open("root.y", grammar)
  editor.expect_codes({ "unused-token", "shift-reduce" })
  same(client().root_dir, root)
end)
