-- The text that previews a repair.
local M = {}

---@class lookahead.Step
---@field title string
---@field effect string
---@field witnesses { tokens: string[], input?: string, groupings?: string[] }[]

---The result of `lookahead.fix`.
---@class lookahead.Repair
---@field steps lookahead.Step[]
---@field left integer
---@field remaining { message: string, notes?: string[] }[]
---@field diff string
---@field edit table

---@param count integer
---@param noun string
---@return string
local function counted(count, noun)
  return ("%d %s%s"):format(count, noun, count == 1 and "" or "s")
end

---@param repair lookahead.Repair
---@return string
function M.summary(repair)
  return ("%s; %s left."):format(counted(#repair.steps, "step"), counted(repair.left, "conflict"))
end

---@param step lookahead.Step
---@param add fun(line: string)
local function add_step(step, add)
  add(("fix[%s]: %s"):format(step.effect, step.title))
  for _, witness in ipairs(step.witnesses) do
    local input = (witness.input or ""):find("%S") and witness.input or table.concat(witness.tokens, " ")
    add(("  = %s: %s"):format(step.effect == "accepts-more" and "gained" or "input", input ~= "" and input or "ε"))
    local was, now = unpack(witness.groupings or {})
    if was ~= now then
      add("  = was: " .. was)
      add("  = now: " .. now)
    end
  end
end

---If there are steps, the first line is the one that applies them.
---@param repair lookahead.Repair
---@return string
function M.text(repair)
  local lines = {}
  local function add(line)
    table.insert(lines, (line:gsub("%c", { ["\n"] = "\\n", ["\r"] = "\\r" })))
  end
  if #repair.steps > 0 then
    add("<CR> on this line applies the changes below; q cancels.")
  end
  add(M.summary(repair))
  for _, step in ipairs(repair.steps) do
    add("")
    add_step(step, add)
  end
  for _, finding in ipairs(repair.remaining) do
    add("")
    add("left: " .. finding.message)
    for _, note in ipairs(finding.notes or {}) do
      local reason = note:match("^left: (.*)")
      if reason then
        add("  = why: " .. reason)
      end
    end
  end
  if repair.diff ~= "" then
    table.insert(lines, "\n" .. repair.diff:gsub("\r\n", "\n"))
  end
  return table.concat(lines, "\n")
end

return M
