local editor = require("editor")
local test, same = editor.test, editor.same

local list = "list -> item | list , item\nitem -> id\n"

local function sums(precedence, more)
  return ("%%token NUM\n%s\n%%%%\ne: e '+' e\n | e '*' e\n | NUM\n | %s\n ;\n"):format(precedence, more)
end

---The folder of the current test's repository.
local repository

local function git(...)
  local output = vim.fn.system({ "git", "-C", repository, ... })
  assert(vim.v.shell_error == 0, output)
end

local function write(files)
  for name, bytes in pairs(files) do
    local path = repository .. "/" .. name
    vim.fn.mkdir(vim.fn.fnamemodify(path, ":h"), "p")
    local file = assert(io.open(path, "wb"))
    file:write(bytes)
    file:close()
  end
end

local function commit(files)
  write(files)
  git("add", "--all")
  git("commit", "--message", "Change grammars")
end

local function edit(name)
  vim.cmd("edit " .. vim.fn.fnameescape(repository .. "/" .. name))
end

local function diff_test(name, body)
  test(":Lookahead diff " .. name, function()
    repository = vim.fn.tempname()
    vim.fn.mkdir(repository)
    git("init")
    body()
  end)
end

local function expect_diff(arguments, ...)
  vim.cmd("Lookahead diff " .. arguments)
  editor.expect_answer("diff", ...)
end

local function expect_refusal(arguments, notice)
  vim.cmd("Lookahead diff " .. arguments)
  editor.expect_notice(notice)
  same(vim.fn.bufnr("lookahead://diff"), -1)
end

diff_test("finds a witness of an unsaved edit, tries it, and leads to the change", function()
  commit({ ["a folder/list.bnf"] = list })
  edit("a folder/list.bnf")
  vim.fn.setline(2, 'item -> id | "é𝄞" | num')
  expect_diff("", "gained: num")
  editor.go_to("gained: num")
  same(vim.fn.synIDattr(vim.fn.synID(vim.fn.line("."), 1, true), "name"), "lookaheadGood")
  editor.press("<CR>")
  editor.expect_answer("parse", "accepted", "list", "num")

  vim.fn.win_gotoid(vim.fn.bufwinid("lookahead://diff"))
  editor.press("j<CR>")
  same({ vim.fn.expand("%:t"), vim.fn.line("."), vim.fn.expand("<cword>") }, { "list.bnf", 2, "num" })
  same(vim.fn.charcol("."), 21)
end)

diff_test("shows groupings, conflicts and tokens, and a double click tries a witness", function()
  commit({ ["sums.y"] = sums("%left '+'\n%left '*'", "'x'") })
  write({ ["sums.y"] = sums("%left '*'\n%left '+'", "'-' e") })
  edit("sums.y")
  expect_diff("", "lost: x", "regrouped: ", "(NUM * NUM)", "(NUM + NUM)", "new conflict: ", "only in HEAD: 'x'")
  editor.go_to("lost: x")
  editor.press("<2-LeftMouse>")
  editor.expect_answer("parse", "rejected")
end)

diff_test("takes a revision and --languages", function()
  commit({ ["sums.y"] = sums("%left '+'\n%left '*'", "'x'") })
  commit({ ["sums.y"] = sums("%left '*'\n%left '+'", "'x'") })
  edit("sums.y")
  expect_diff("", "the same")
  expect_diff("HEAD~1", "regrouped: ")
  expect_diff("--languages HEAD~1", "the same")
end)

diff_test("tries the empty input without asking for one", function()
  commit({ ["empty.bnf"] = "top -> a | ε\n" })
  edit("empty.bnf")
  vim.fn.setline(1, "top -> a")
  expect_diff("", "lost: ε")
  editor.go_to("lost: ε")
  editor.press("<CR>")
  editor.expect_answer("parse", "rejected")
end)

diff_test("takes imports from the commit, and not from the disk", function()
  commit({
    ["Outer.g4"] = "grammar Outer;\nimport Middle;\ntop : item ;\n",
    ["Middle.g4"] = "grammar Middle;\nimport Inner;\nitem : atom ;\n",
    ["Inner.g4"] = "grammar Inner;\natom : 'committed' ;\n",
  })
  write({ ["Inner.g4"] = "grammar Inner;\natom : 'disk' ;\n" })
  edit("Outer.g4")
  expect_diff("", "lost: committed", "gained: disk")
end)

diff_test("follows a link to the grammar's repository", function()
  commit({ ["list.bnf"] = list })
  local link = vim.fn.tempname() .. ".bnf"
  assert(vim.loop.fs_symlink(repository .. "/list.bnf", link))
  vim.cmd("edit " .. link)
  expect_diff("", "the same")
end)

for encoding, bytes in pairs({
  ["UTF-8 with a mark and CRLF"] = '\239\187\191top -> "é"\r\n',
  ["Latin-1"] = 'top -> "\233"\n',
  ["UTF-16LE"] = "\255\254" .. ('top -> "\233"\n'):gsub(".", "%0\0"),
  ["UTF-16BE"] = "\254\255" .. ('top -> "\233"\n'):gsub(".", "\0%0"),
  ["UTF-16 with no mark"] = (('top -> "\233"\n'):gsub(".", "%0\0")),
}) do
  diff_test("reads a commit in " .. encoding, function()
    commit({ ["text.bnf"] = bytes })
    write({ ["text.bnf"] = 'top -> "é"\n' })
    edit("text.bnf")
    expect_diff("", "the same")
  end)
end

diff_test("lists the errors that prevent a comparison", function()
  commit({ ["broken.y"] = "%%\ns: absent;\n" })
  edit("broken.y")
  vim.fn.setline(2, "s: missing;")
  expect_diff("", "Not compared", "missing", "broken.y:2:4", "absent", "line 2 in HEAD")
end)

diff_test("shows that it is working, and q cancels it", function()
  commit({ ["list.bnf"] = list })
  edit("list.bnf")
  editor.expect_codes({ "left-recursion" })
  vim.cmd("Lookahead diff")
  editor.contains(editor.text(), "Comparing with HEAD")
  editor.press("q")
  local server = (vim.lsp.get_clients or vim.lsp.get_active_clients)()[1]
  local function comparisons()
    return vim.tbl_filter(function(request)
      return request.method == "workspace/executeCommand" and request.type == "pending"
    end, vim.tbl_values(server.requests))
  end
  same(comparisons(), {})
  vim.cmd("Lookahead sets")
  editor.expect_answer("sets")
  same({ vim.fn.bufnr("lookahead://diff"), editor.notices }, { -1, {} })
end)

diff_test("says why there is nothing to compare with", function()
  expect_refusal("", "has no file yet")
  editor.open("outside.bnf", list)
  expect_refusal("", "outside.bnf is not in a git repository")
  edit("new.bnf")
  expect_refusal("", "has no commit yet")
  commit({ ["list.bnf"] = list })
  expect_refusal("", "new.bnf is not in the last commit")
  expect_refusal("nowhere", "there is no revision 'nowhere'")
  expect_refusal("-- --all", "there is no revision '--all'")
  local path = vim.env.PATH
  vim.env.PATH = "/nowhere"
  vim.cmd("Lookahead diff")
  vim.env.PATH = path
  editor.expect_notice("needs git")
end)
