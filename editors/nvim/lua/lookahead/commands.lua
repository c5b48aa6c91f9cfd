-- `:Lookahead NAME [--option=value]... [TEXT]`
local client = require("lookahead.client")
local scratch = require("lookahead.scratch")

---@alias lookahead.Values string[]|"rule"|"number"|"flag"|"file"|"text"

---@class lookahead.Command
---@field run fun(buffer: integer, options: table<string, any>, text: string, bang?: boolean)
---@field options? table<string, lookahead.Values>
---@field text? lookahead.Values What the words after the options are.

local M = {}

local parsers = { "ll1", "ll2", "ll3", "lr0", "slr1", "lalr1", "ielr1", "lr1" }
local methods = { "general", "ll1", "backtracking", "lr", "operator" }
local forms = { "nfa", "dfa", "grammar" }
local views = {
  "sets", "classes", "table", "automaton", "items", "precedence", "tokens", "railroad",
  "transitions", "dependencies", "descent",
}

---@param buffer integer
---@param title string
---@param command string
---@param options table<string, any>
function M.show_answer(buffer, title, command, options)
  options.format = "text"
  client.execute(buffer, command, options, function(result)
    scratch.show(title, result.text, buffer, { filetype = title == "descent" and "cpp" or nil })
  end)
end

---@param view string
---@return lookahead.Command
local function view_command(view)
  return {
    text = "rule",
    options = { parser = parsers, state = "number", depth = "number", simplified = "flag", form = forms },
    run = function(buffer, options, rule)
      options.view, options.rule = view, rule ~= "" and rule or nil
      M.show_answer(buffer, view, "show", options)
    end,
  }
end

---@type table<string, lookahead.Command>
M.all = {
  explain = {
    run = function(buffer)
      M.show_answer(buffer, "explain", "check", { explain = true })
    end,
  },
  parse = {
    text = "text",
    options = { method = methods, parser = parsers, rule = "rule", trace = "flag" },
    run = function(buffer, options, text)
      local function parse(input)
        if input then
          options.input = input
          M.show_answer(buffer, "parse", "parse", options)
        end
      end
      if text == "" then
        vim.ui.input({ prompt = "Input to parse: " }, parse)
      else
        parse(text)
      end
    end,
  },
  generate = {
    text = "rule",
    options = { count = "number", seed = "number", cover = "flag" },
    run = function(buffer, options, rule)
      options.rule = rule ~= "" and rule or nil
      M.show_answer(buffer, "generate", "generate", options)
    end,
  },
  diff = {
    text = "text",
    options = { languages = "flag" },
    run = function(buffer, options, revision)
      require("lookahead.diff").compare(buffer, options, revision ~= "" and revision or "HEAD")
    end,
  },
  fix = {
    options = { ["keep-trees"] = "flag" },
    run = function(buffer, options, _, bang)
      local fix = require("lookahead.fix")
      local run = bang and fix.apply or fix.preview
      run(buffer, { keepTrees = options["keep-trees"] })
    end,
  },
  report = {
    text = "file",
    run = function(buffer, _, file)
      require("lookahead.report").write(buffer, file)
    end,
  },
  parser = {
    text = vim.list_extend({ "antlr", "general" }, parsers),
    run = function(buffer, _, parser)
      client.execute(buffer, "setParser", { parser = parser }, function() end)
    end,
  },
  restart = { run = client.restart },
}
for _, view in ipairs(views) do
  M.all[view] = view_command(view)
end

---@param map table<string, any>
---@return string[]
local function sorted_keys(map)
  local keys = vim.tbl_keys(map)
  table.sort(keys)
  return keys
end

---Takes the options off the front of `text`. Raises a message if one is wrong.
---@param known table<string, lookahead.Values>
---@param text string
---@return table<string, any> options
---@return string rest
local function read_options(known, text)
  local options = {}
  while text:match("^%-%-%a") do
    local name, value, rest = text:match("^%-%-([^=%s]+)=?(%S*)%s*(.*)$")
    local kind = known[name]
    if not kind then
      error(("there is no option --%s here"):format(name), 0)
    elseif kind == "number" and not value:match("^%d+$") then
      error(("expected a number, as in --%s=3"):format(name), 0)
    elseif kind ~= "flag" and value == "" then
      error(("expected a value, as in --%s=VALUE"):format(name), 0)
    end
    options[name] = kind == "flag" or kind == "number" and tonumber(value) or value
    text = rest
  end
  return options, (text:gsub("^%-%-%s+", ""))
end

---@param line string All that follows `:Lookahead`.
---@param bang? boolean
function M.run(line, bang)
  local name, rest = line:match("^%s*(%S+)%s*(.-)%s*$")
  local command = M.all[name]
  if not command then
    client.complain(("there is no command '%s'; expected %s"):format(name, table.concat(sorted_keys(M.all), ", ")))
    return
  end
  local understood, options, text = pcall(read_options, command.options or {}, rest)
  if not understood then
    client.complain(options)
  elseif text ~= "" and not command.text then
    client.complain(("'%s' takes no argument"):format(name))
  else
    command.run(scratch.grammar_buffer(), options, text, bang)
  end
end

---Completion cannot be put off, so this waits a moment for the server.
---@return string[]
local function rule_names()
  local names
  client.execute(scratch.grammar_buffer(), "show", { view = "dependencies" }, function(result)
    names = sorted_keys(result.rules)
  end)
  vim.wait(1000, function()
    return names ~= nil
  end, 5)
  return names or {}
end

---@param kind? lookahead.Values
---@param word string
---@return string[]
local function values_of(kind, word)
  if kind == "rule" then
    return rule_names()
  elseif kind == "file" then
    return vim.fn.getcompletion(word, "file")
  end
  return type(kind) == "table" and kind or {}
end

---@param command lookahead.Command
---@param word string
---@return string[]
local function arguments_of(command, word)
  local options = command.options or {}
  local option = word:match("^%-%-(%a+)=")
  if option then
    return vim.tbl_map(function(value)
      return "--" .. option .. "=" .. value
    end, values_of(options[option], word))
  elseif vim.startswith(word, "-") then
    return vim.tbl_map(function(name)
      return "--" .. name .. (options[name] == "flag" and "" or "=")
    end, sorted_keys(options))
  end
  return values_of(command.text, word)
end

---@param word string The word being completed.
---@param line string The command line up to the cursor.
---@return string[]
function M.complete(word, line)
  local name = line:match("Look%a*%s+(%S+)%s")
  local candidates = not name and sorted_keys(M.all) or M.all[name] and arguments_of(M.all[name], word) or {}
  return vim.tbl_filter(function(candidate)
    return vim.startswith(candidate, word)
  end, candidates)
end

return M
