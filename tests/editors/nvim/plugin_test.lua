local editor = require("editor")
local test, same, contains, eventually = editor.test, editor.same, editor.contains, editor.eventually

local clash = [[
# lookahead: parser=ll1
call -> id ( args ) | id [ args ]
args -> num | ε]]

local expressions = [[
# lookahead: parser=lalr1
sum -> sum + term | term
term -> ( sum ) | id]]

local dangling_else = [[
%token IF THEN ELSE GO
%%
stmt: IF THEN stmt
    | IF THEN stmt ELSE stmt
    | GO
    ;]]

local function floating_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then
      return editor.text(vim.api.nvim_win_get_buf(window))
    end
  end
  error("no floating window is open")
end

local function completions(line)
  return table.concat(vim.fn.getcompletion(line, "cmdline"), " ")
end

test("sees a clash, hovers, factors it out and sees it go", function()
  editor.open("clash.bnf", clash)
  editor.expect_codes({ "first-first" })
  same(require("lookahead").status(), "bnf ll1 1 conflict")

  editor.go_to("args ->")
  editor.press("K")
  eventually(function()
    assert(floating_text():match("FIRST[^\n]*num.*FOLLOW[^\n]*%)[^\n]*%]"), floating_text())
  end)

  local diagnostic = vim.diagnostic.get(0)[1]
  vim.fn.cursor(diagnostic.lnum + 1, diagnostic.col + 1)
  editor.will_choose("actor")
  vim.lsp.buf.code_action()
  editor.expect_codes({})
  contains(editor.text(), "call -> id call_tail", "call_tail -> ( args )")
end)

test("checks unsaved text, counting columns as Neovim does", function()
  editor.open("typing.y", "%%\ns: 'a';")
  editor.expect_codes({})
  editor.press("G$i /* é𝄞 */ missing<Esc>")
  -- Each keystroke is checked, and `miss` is undefined too, so only the message tells the last text.
  eventually(function()
    contains(vim.diagnostic.get(0)[1].message, "'missing'")
  end)
  editor.expect_codes({ "undefined-symbol" })
  local diagnostic = vim.diagnostic.get(0)[1]
  same(vim.fn.getline(2):sub(diagnostic.col + 1, diagnostic.end_col), "missing")
end)

test("goes to a definition and renames", function()
  editor.open("rename.bnf", expressions)
  editor.expect_codes({})
  editor.go_to("term")
  editor.press("<C-]>")
  same(vim.fn.line("."), 3)
  vim.lsp.buf.rename("atom")
  eventually(function()
    same(editor.text(), (expressions:gsub("term", "atom")))
  end)
end)

for command, parts in pairs({
  ["sets term"] = { "FOLLOW", "term" },
  ["classes"] = { "SLR(1)" },
  ["table"] = { "LALR(1)", "s3" },
  ["table --parser=ll1"] = { "LL(1)" },
  ["automaton --state=0"] = { "• sum" },
  ["items"] = { "sum • + term" },
  ["precedence"] = { "⋗" },
  ["tokens"] = { "id" },
  ["railroad term"] = { "( ─ sum ─ )" },
  ["transitions --simplified sum"] = { "term" },
  ["dependencies"] = { "left recursive through sum" },
  ["parse id + ( id )"] = { "accepted", "Parse tree" },
  ["parse id + +"] = { "rejected at 1:6" },
  ["parse --method=lr --trace --rule=term id"] = { "shift", "accepted" },
  ["generate --count=3"] = { "id\n", "id + id", "( id )" },
}) do
  test(":Lookahead " .. command, function()
    editor.open("views.bnf", expressions)
    vim.cmd("Lookahead " .. command)
    editor.expect_answer(command:match("%a+"), unpack(parts))
  end)
end

test(":Lookahead descent is shown as C++", function()
  editor.open("descent.bnf", "list -> item list | ε")
  vim.cmd("Lookahead descent")
  editor.expect_answer("descent", "list()")
  same(vim.bo.filetype, "cpp")
end)

test(":Lookahead explain proves a conflict, and leads to its place", function()
  editor.open("else.y", dangling_else)
  vim.cmd("Lookahead explain")
  editor.expect_answer("explain", "shift-reduce", "ambiguous: IF THEN IF THEN stmt • ELSE stmt")
  editor.go_to("ambiguous:")
  editor.press("<CR>")
  same({ vim.fn.expand("%:t"), vim.fn.line("."), vim.fn.col(".") }, { "else.y", 3, 7 })
end)

test(":Lookahead parse asks for an input, also from another answer", function()
  editor.open("ask.y", dangling_else)
  vim.cmd("Lookahead sets")
  editor.expect_answer("sets")
  vim.ui.input = function(_, on_input)
    on_input("IF THEN IF THEN GO ELSE GO")
  end
  vim.cmd("Lookahead parse")
  editor.expect_answer("parse", "ambiguous")
  editor.press("q")
  same(vim.fn.bufnr("lookahead://parse"), -1)
end)

test(":Lookahead report writes a page with its graphs, but never over the grammar", function()
  editor.open("report.y", dangling_else)
  vim.cmd("Lookahead report report.y")
  editor.expect_notice("would replace the grammar")
  vim.cmd("Lookahead report page.html")
  editor.expect_answer("report", "/page.html")
  local page = table.concat(vim.fn.readfile("page.html"), "\n")
  contains(page, "<!DOCTYPE html>", "Railroad diagram of stmt", 'class="graph"')
  assert(not page:find('class="dot"'), "a graph was not laid out")
end)

test(":Lookahead parser changes the target, and changes it back", function()
  editor.open("target.bnf", expressions)
  editor.expect_codes({})
  vim.cmd("Lookahead parser ll1")
  editor.expect_codes({ "left-recursion" })
  vim.cmd("Lookahead parser")
  editor.expect_codes({})
end)

test(":Lookahead completes commands, options, values and rules", function()
  editor.open("complete.bnf", expressions)
  editor.expect_codes({})
  same(completions("Lookahead re"), "report restart")
  same(completions("Lookahead parse --t"), "--trace")
  same(completions("Lookahead parse --method=b"), "--method=backtracking")
  eventually(function()
    same(completions("Lookahead sets "), "sum term")
  end)
end)

test(":Lookahead says what is wrong with a command", function()
  editor.open("wrong.bnf", expressions)
  for command, notice in pairs({
    ["frob"] = "there is no command 'frob'",
    ["sets --count=1"] = "there is no option --count",
    ["generate --count=many"] = "expected a number",
    ["explain term"] = "takes no argument",
    ["sets tern"] = "did you mean 'term'?",
  }) do
    vim.cmd("Lookahead " .. command)
    editor.expect_notice(notice)
  end
  vim.cmd("enew | Lookahead sets")
  editor.expect_notice("not attached here")
end)

test("a code lens opens the rule's diagram", function()
  editor.open("lens.bnf", expressions)
  eventually(function()
    assert(#vim.lsp.codelens.get(vim.api.nvim_get_current_buf()) > 0, "there are no lenses")
  end)
  editor.go_to("term ->")
  editor.will_choose("iagram")
  vim.lsp.codelens.run()
  editor.expect_answer("rule", "( ─ sum ─ )", "FOLLOW")
end)

for name, case in pairs({
  ["a.bnf"] = { "bnf", "top -> x" },
  ["a.ebnf"] = { "ebnf", "top ::= 'x'" },
  ["a.abnf"] = { "abnf", 'top = "x"' },
  ["A.g4"] = { "antlr4", "grammar A;\ntop : 'x' EOF ;" },
  ["a.lemon"] = { "lemon", "top ::= X." },
  ["a.mly"] = { "menhir", "%token X\n%start <unit> top\n%%\ntop: X { () }" },
}) do
  test("serves and highlights " .. name, function()
    local dialect, text = unpack(case)
    editor.open(name, text)
    editor.expect_codes({})
    same({ vim.bo.filetype, require("lookahead").status():match("%w+") }, { dialect, dialect })
    same(vim.fn.synIDattr(vim.fn.synID(vim.fn.line("$"), 1, true), "name"), "lookaheadRule")
  end)
end

test("the help has a tag for each command", function()
  for command in ("sets table explain parse generate diff fix report parser restart"):gmatch("%a+") do
    vim.cmd("help :Lookahead-" .. command)
    contains(vim.fn.getline("."), "*:Lookahead-" .. command .. "*")
  end
end)

test("says that the server is missing, and recovers with new settings", function()
  require("lookahead").setup({ program = "/nowhere/lookahead" })
  editor.open("missing.y", "%token UNUSED\n" .. dangling_else)
  editor.expect_notice("cannot find the program '/nowhere/lookahead'")
  require("lookahead").setup({ settings = { ignore = { "unused-token" } } })
  editor.expect_codes({ "shift-reduce" })
end)

test("shows no status for a server that has gone", function()
  editor.open("gone.bnf", clash)
  editor.expect_codes({ "first-first" })
  local client = (vim.lsp.get_clients or vim.lsp.get_active_clients)()[1]
  client.rpc.notify("exit")
  eventually(function()
    same(require("lookahead").status(), "")
  end)
  vim.cmd("Lookahead restart")
  editor.expect_codes({ "first-first" })
end)

test("gets the proof of a conflict, which comes after the conflict", function()
  editor.open("proof.y", dangling_else)
  eventually(function()
    contains(vim.diagnostic.get(0)[1].message, "ambiguous:")
  end)
end)

test(":Lookahead restart leaves one server, and no diagnostic twice", function()
  editor.open("restart.bnf", clash)
  editor.expect_codes({ "first-first" })
  local clients = vim.lsp.get_clients or vim.lsp.get_active_clients
  local old = clients()[1].id
  -- The old server checks this edit after it has been told to stop.
  vim.fn.append("$", "")
  vim.cmd("Lookahead restart")
  eventually(function()
    assert(#clients() == 1 and clients()[1].id ~= old, "the old server is still there")
  end)
  editor.expect_codes({ "first-first" })
end)
