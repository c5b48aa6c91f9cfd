local editor = require("editor")
local test, same, contains, eventually = editor.test, editor.same, editor.contains, editor.eventually

local list = [[
%token ID
%%
list: '[' items ']' | '[' items ',' ']';
items: ID
     | /* é𝄞 */ ID ',' items
     ;]]

local sum = [[
%token N
%%
e: e '+' e | N;]]

local function highlight_of(text)
  editor.go_to(text)
  return vim.fn.synIDattr(vim.fn.synID(vim.fn.line("."), vim.fn.col("."), true), "name")
end

test(":LookaheadFix shows its steps and its diff, and applies them when told to", function()
  editor.open("list.y", list)
  local grammar = vim.api.nvim_get_current_buf()
  vim.cmd("LookaheadFix")
  editor.expect_answer("fix", "1 step; no conflict or clash is left.", "fixed[accepts-more]: ", "= gained: [ ID , ]")
  same({ highlight_of("\\^-  "), highlight_of("\\^+  ") }, { "lookaheadRemoved", "lookaheadAdded" })
  editor.press("<CR>")
  same(editor.text(grammar), list)
  editor.press("gg<CR>")
  same({ vim.api.nvim_get_current_buf(), vim.fn.bufnr("lookahead://fix") }, { grammar, -1 })
  contains(editor.text(), "é𝄞", "items ',' ID")
  editor.expect_codes({})
  editor.press("u")
  same(editor.text(), list)
end)

test(":Lookahead fix shows both groupings, and q leaves the grammar alone", function()
  editor.open("cancel.y", sum)
  vim.cmd("Lookahead fix")
  editor.expect_answer("fix", "fixed[regroups]: ", "= was: N + (N + N)", "= now: (N + N) + N", "\n+%left '+'")
  editor.press("q")
  same(editor.text(), sum)
end)

test(":LookaheadFix refuses a grammar that has changed since the preview", function()
  editor.open("stale.y", sum)
  local grammar = vim.api.nvim_get_current_buf()
  vim.cmd("LookaheadFix")
  editor.expect_answer("fix", "+%left '+'")
  vim.api.nvim_buf_set_lines(grammar, 0, 0, false, { "// new" })
  editor.press("<CR>")
  editor.expect_notice("the grammar has changed")
  same(editor.text(grammar), "// new\n" .. sum)
end)

test(":LookaheadFix! applies at once, but not to a newer text", function()
  editor.open("bang.y", sum)
  editor.expect_codes({ "shift-reduce" })
  vim.cmd("LookaheadFix!")
  vim.fn.append("$", "// new")
  editor.expect_notice("Lookahead: ")
  same(editor.text(), sum .. "\n// new")
  vim.cmd("LookaheadFix!")
  editor.expect_notice("1 step; no conflict or clash is left.")
  contains(editor.text(), "%left '+'")
  same(vim.fn.bufnr("lookahead://fix"), -1)
end)

test(":LookaheadFix --keep-trees regroups nothing", function()
  editor.open("keep.y", sum)
  same(vim.fn.getcompletion("LookaheadFix --k", "cmdline"), { "--keep-trees" })
  vim.cmd("LookaheadFix! --keep-trees")
  eventually(function()
    contains(editor.text(), "%right '+'")
  end)
end)

test(":LookaheadFix says what is left and why", function()
  editor.open("palindrome.y", "%token A\n%%\ns: A s A | %empty;")
  vim.cmd("LookaheadFix")
  editor.expect_answer("fix", "0 steps; 1 conflict or clash is left.", "warning[shift-reduce]: ", "\n  = left: ")
  assert(not editor.text():find("<CR>", 1, true), "there is nothing to apply")
end)

test(":LookaheadFix says that errors come first", function()
  editor.open("broken.y", "%%\ns: missing;")
  vim.cmd("LookaheadFix")
  editor.expect_answer("fix", "Not fixed: ", "errors")
end)
