-- The text of a comparison. Its places are "file:line:column", as in every other answer.
local scratch = require("lookahead.scratch")

local M = {}

---@alias lookahead.Range { start: { line: integer, character: integer } }

---@class lookahead.Witness
---@field rule string
---@field tokens string[]
---@field input? string
---@field change { message: string, new?: lookahead.Range }
---@field groupings? string[]

---@class lookahead.Page
---@field lines string[]
---@field actions table<integer, fun()> What <CR> does, by line.
---@field grammar integer
---@field revision string
---@field encoding string What the server's columns count.
local Page = {}

---@param text string
---@param action? fun()
function Page:add(text, action)
  table.insert(self.lines, (text:gsub("%c", { ["\n"] = "\\n", ["\r"] = "\\r" })))
  self.actions[#self.lines] = action
end

---@param range lookahead.Range
function Page:add_place(range)
  local row = range.start.line
  local line = vim.api.nvim_buf_get_lines(self.grammar, row, row + 1, false)[1] or ""
  -- The pattern matches one character, which is a pair of UTF-16 units if it has four bytes.
  local column, units = 1, 0
  for character in line:gmatch("[^\128-\191][\128-\191]*") do
    if units >= range.start.character then
      break
    end
    local sizes = { ["utf-8"] = #character, ["utf-16"] = #character == 4 and 2 or 1 }
    column, units = column + 1, units + (sizes[self.encoding] or 1)
  end
  self:add((" --> %s:%d:%d"):format(vim.fn.fnamemodify(vim.fn.bufname(self.grammar), ":t"), row + 1, column))
end

---@param kind string
---@param witness lookahead.Witness
function Page:add_witness(kind, witness)
  local tokens = table.concat(witness.tokens, " ")
  local input = witness.input or tokens
  local function try()
    require("lookahead.commands").show_answer(self.grammar, "parse", "parse", { rule = witness.rule, input = input })
  end
  self:add("")
  self:add(("%s: %s"):format(kind, input:find("%S") and input or tokens ~= "" and tokens or "ε"), try)
  if witness.change.new then
    self:add_place(witness.change.new)
  end
  self:add("  = cause: " .. witness.change.message)
  local was, now = unpack(witness.groupings or {})
  if was ~= now then
    self:add("  = was: " .. was, try)
    self:add("  = now: " .. now, try)
  end
end

---@param title string
---@param findings { message: string, range: lookahead.Range }[]
---@param side "old"|"new"
function Page:add_findings(title, findings, side)
  for _, finding in ipairs(findings) do
    self:add("")
    self:add(title .. ": " .. finding.message)
    if side == "new" then
      self:add_place(finding.range)
    else
      self:add((" --> line %d in %s"):format(finding.range.start.line + 1, self.revision))
    end
  end
end

---@param result table
function Page:add_verdict(result)
  self:add(result.summary)
  if result.verdict == "different" then
    self:add("<CR> tries an input, or goes to a place.")
  end
  for _, kind in ipairs({ "lost", "gained", "regrouped", "relabelled" }) do
    for _, witness in ipairs(result[kind]) do
      self:add_witness(kind, witness)
    end
  end
  self:add_findings("new conflict", result.conflicts.added, "new")
  self:add_findings("conflict gone", result.conflicts.removed, "old")
  local remarks = {}
  for _, side in ipairs({ { "old", self.revision }, { "new", "this text" } }) do
    local tokens = result.unmatchedTokens[side[1]]
    if #tokens > 0 then
      table.insert(remarks, ("tokens only in %s: %s"):format(side[2], table.concat(tokens, " ")))
    end
  end
  for index, remark in ipairs(vim.list_extend(remarks, result.notes)) do
    if index == 1 then
      self:add("")
    end
    self:add("note: " .. remark)
  end
end

---@param result table The last answer of `lookahead.diff`.
---@param grammar integer
---@param revision string
---@param encoding string
function M.show(result, grammar, revision, encoding)
  local page = { lines = {}, actions = {}, grammar = grammar, revision = revision, encoding = encoding }
  setmetatable(page, { __index = Page })
  if result.errors then
    page:add("Not compared, because of errors.")
    page:add_findings("error", result.errors.new, "new")
    page:add_findings("error", result.errors.old, "old")
  else
    page:add_verdict(result)
  end
  scratch.show("diff", table.concat(page.lines, "\n"), grammar, { actions = page.actions })
end

return M
