-- What the tests do in Neovim, as a user would.
local M = {}

local patience_ms = 60000
local tests = {}

---Everything that the plugin has told the user.
M.notices = {}
vim.notify = function(message)
  table.insert(M.notices, message)
end

function M.test(name, body)
  table.insert(tests, { name = name, body = body })
end

function M.same(actual, expected)
  assert(vim.deep_equal(actual, expected), ("expected %s, got %s"):format(vim.inspect(expected), vim.inspect(actual)))
end

---Waits until `check` raises no error.
function M.eventually(check)
  vim.wait(patience_ms, function()
    return (pcall(check))
  end, 10)
  check()
end

function M.contains(text, ...)
  for _, part in ipairs({ ... }) do
    assert(text:find(part, 1, true), ("expected %q in:\n%s"):format(part, text))
  end
end

function M.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, false), "\n")
end

---Waits for exactly these diagnostics.
function M.expect_codes(expected)
  M.eventually(function()
    assert(require("lookahead").status() ~= "", "the server has not checked the buffer")
    M.same(vim.tbl_map(function(diagnostic)
      return diagnostic.code or diagnostic.user_data.lsp.code
    end, vim.diagnostic.get(0)), expected)
  end)
end

function M.open(name, text)
  vim.fn.writefile(vim.split(text, "\n"), name)
  vim.cmd("edit " .. name)
end

function M.go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V" .. text, "c") > 0, text .. " is not in the buffer")
end

function M.press(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "tx", false)
end

---Makes the next menu choose its first entry with this text.
function M.will_choose(text)
  vim.ui.select = function(items, options, on_choice)
    local titles = vim.tbl_map(options.format_item, items)
    for index, title in ipairs(titles) do
      if title:find(text, 1, true) then
        return on_choice(items[index], index)
      end
    end
    table.insert(M.notices, "the menu has only: " .. table.concat(titles, "; "))
  end
end

---Waits until the current window shows the answer `title`, with all these parts.
function M.expect_answer(title, ...)
  local parts = { ... }
  M.eventually(function()
    M.same(vim.api.nvim_buf_get_name(0), "lookahead://" .. title)
    M.contains(M.text(), unpack(parts))
  end)
  M.same({ vim.bo.buftype, vim.bo.modifiable }, { "nofile", false })
end

function M.expect_notice(...)
  local parts = { ... }
  M.eventually(function()
    M.contains(table.concat(M.notices, "\n"), unpack(parts))
  end)
end

---Runs the modules' tests and quits. Neovim would exit with 0 after an uncaught error.
function M.run(...)
  for _, module in ipairs({ ... }) do
    require(module)
  end
  local failed = 0
  for _, test in ipairs(tests) do
    M.notices = {}
    local passed, failure = xpcall(test.body, debug.traceback)
    io.stdout:write(passed and "\nok      " or "\nFAILED  ", test.name)
    if not passed then
      failed = failed + 1
      io.stdout:write("\n", failure, "\nnotices: ", vim.inspect(M.notices))
    end
    io.stdout:flush()
    vim.cmd("silent! only | silent! %bwipeout!")
  end
  local version = vim.fn.execute("version"):match("NVIM %S+")
  io.stdout:write(("\n%s: %d passed, %d failed\n"):format(version, #tests - failed, failed))
  vim.cmd(failed == 0 and "qall!" or "cquit 1")
end

return M
