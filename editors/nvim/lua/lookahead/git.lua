-- Reads files from a commit. Each failure raises a message for the user.
local M = {}

---A grammar and its neighbours, as they were committed.
---@class lookahead.Commit
---@field grammar string
---@field read fun(paths: string[]): (string|false)[] The paths are relative to the grammar's folder.

---`system()` would spoil the zero bytes of UTF-16. CTRL-C ends the wait.
---@param folder string
---@param arguments string[]
---@param input? string
---@return string output Empty if git fails without a word.
local function git(folder, arguments, input)
  local output, complaint = {}, ""
  local job = vim.fn.jobstart(vim.list_extend({ "git", "-C", folder }, arguments), {
    -- One of git's messages is recognised by its English wording.
    env = { LC_ALL = "C" },
    stdout_buffered = true,
    stderr_buffered = true,
    on_stdout = function(_, lines)
      for index, line in ipairs(lines) do
        output[index] = line:gsub("\n", "\0")
      end
    end,
    on_stderr = function(_, lines)
      complaint = vim.trim(table.concat(lines, "\n"))
    end,
  })
  vim.fn.chansend(job, input or "")
  vim.fn.chanclose(job, "stdin")
  local status = vim.fn.jobwait({ job })[1]
  if status ~= 0 and (status ~= 1 or complaint ~= "") then
    error("git failed: " .. (complaint ~= "" and complaint or "it was stopped"), 0)
  end
  return table.concat(output, "\n")
end

---Neovim reads the bytes as a file, so they are decoded just as the grammar's buffer was.
---@param bytes string
---@return string
local function decode(bytes)
  local path = vim.fn.tempname()
  local file = assert(io.open(path, "wb"))
  file:write(bytes)
  file:close()
  local unmarked = bytes:find("^%Z%z") and "++enc=utf-16le " or bytes:find("^%z%Z") and "++enc=utf-16 " or ""
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_call(buffer, function()
    vim.cmd("silent noautocmd keepalt 0read " .. unmarked .. vim.fn.fnameescape(path))
  end)
  local text = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), "\n")
  vim.api.nvim_buf_delete(buffer, { force = true })
  os.remove(path)
  return text
end

---Takes the output of `git cat-file --batch` apart. Whatever is not a file gives false.
---@param output string
---@return (string|false)[]
local function split_batch(output)
  local texts, at = {}, 1
  while at <= #output do
    local header, start = output:match("^([^\n]*)\n()", at)
    local kind, size = header:match("(%a+) (%d+)$")
    table.insert(texts, kind == "blob" and decode(output:sub(start, start + size - 1)))
    at = size and start + size + 1 or start
  end
  return texts
end

---@param file string
---@param revision string
---@return lookahead.Commit
function M.commit(file, revision)
  if file == "" then
    error("this grammar has no file yet, so it has no commit", 0)
  elseif vim.fn.executable("git") == 0 then
    error("comparing needs git, which is not on PATH", 0)
  end
  file = vim.fn.resolve(file)
  local folder, name = vim.fn.fnamemodify(file, ":h"), vim.fn.fnamemodify(file, ":t")
  local function ask(...)
    return (git(folder, { "rev-parse", ... }):gsub("\n$", ""))
  end

  local found, prefix = pcall(ask, "--show-prefix")
  if not found then
    error(prefix:find("not a git repository") and name .. " is not in a git repository" or prefix, 0)
  end
  -- Git would take a leading dash for an option.
  local hash = revision:find("^%-") and "" or ask("--verify", "--quiet", revision)
  if hash == "" and revision == "HEAD" then
    error(("the repository of %s has no commit yet"):format(name), 0)
  elseif not hash:find("^%x+$") then
    error(("there is no revision '%s'"):format(revision), 0)
  end

  local function read(paths)
    local requests = vim.tbl_map(function(relative)
      local full = vim.fn.simplify(prefix .. relative):gsub("^%./", "")
      -- These would end or confuse the batch, so they ask for the root, which is no file.
      local is_unfit = (full .. "/"):find("^%.%./") or full:find("\n")
      return ("%s:%s\n"):format(hash, is_unfit and "" or full)
    end, paths)
    return split_batch(git(folder, { "cat-file", "--batch", "--follow-symlinks" }, table.concat(requests)))
  end
  local grammar = read({ name })[1]
  if not grammar then
    error(("%s is not in %s"):format(name, revision == "HEAD" and "the last commit" or revision), 0)
  end
  return { grammar = grammar, read = read }
end

return M
