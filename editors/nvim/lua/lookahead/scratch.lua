-- The buffers that answers are shown in.
local M = {}

---What <CR> does on some lines, by buffer and line.
---@type table<integer, table<integer, fun()>?>
local actions = {}

---The grammar that the current buffer is, or is about.
---@return integer
function M.grammar_buffer()
  local source = vim.b.lookahead_grammar
  return source and vim.api.nvim_buf_is_valid(source) and source or vim.api.nvim_get_current_buf()
end

---Goes to the "file:line:column" of the finding under the cursor.
local function go_to_place()
  local row = vim.fn.search("^$", "bnW") + 1
  local finding = table.concat(vim.fn.getline(row, vim.fn.line(".") + 1), "\n")
  local line, column = finding:match(".*:(%d+):(%d+)")
  if not line then
    return
  end
  local grammar = M.grammar_buffer()
  if vim.fn.win_gotoid(vim.fn.bufwinid(grammar)) == 0 then
    vim.cmd("sbuffer " .. grammar)
  end
  vim.fn.setcursorcharpos(tonumber(line), tonumber(column))
end

local function activate_line()
  local action = (actions[vim.api.nvim_get_current_buf()] or {})[vim.fn.line(".")] or go_to_place
  action()
end

---@param name string
---@return integer
local function buffer_named(name)
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_get_name(buffer) == name then
      return buffer
    end
  end
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_name(buffer, name)
  vim.bo[buffer].bufhidden = "wipe"
  vim.keymap.set("n", "q", "<Cmd>close<CR>", { buffer = buffer, nowait = true })
  vim.keymap.set("n", "<CR>", activate_line, { buffer = buffer })
  vim.keymap.set("n", "<2-LeftMouse>", activate_line, { buffer = buffer })
  return buffer
end

---Replaces an answer's text, and leaves the cursor where it is.
---@param buffer integer
---@param text string
function M.fill(buffer, text)
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, vim.split(text:gsub("\n$", ""), "\n", { plain = true }))
  vim.bo[buffer].modifiable = false
end

---Shows text in the buffer "lookahead://TITLE", which the next answer of that title replaces.
---@param title string
---@param text string
---@param grammar integer
---@param options? { filetype?: string, actions?: table<integer, fun()> }
---@return integer buffer
function M.show(title, text, grammar, options)
  options = options or {}
  local buffer = buffer_named("lookahead://" .. title)
  M.fill(buffer, text)
  actions[buffer] = options.actions
  if vim.fn.win_gotoid(vim.fn.bufwinid(buffer)) == 0 then
    vim.cmd("botright sbuffer " .. buffer)
  end
  vim.api.nvim_win_set_height(0, math.min(vim.fn.line("$") + 1, math.floor(vim.o.lines / 2)))
  vim.api.nvim_win_set_cursor(0, { 1, 0 })
  vim.cmd("setlocal nowrap nospell nonumber norelativenumber")
  vim.b.lookahead_grammar = grammar
  vim.bo.filetype = options.filetype or "lookahead"
  return buffer
end

return M
