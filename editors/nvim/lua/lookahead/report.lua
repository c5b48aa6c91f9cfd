-- The HTML report. The server leaves its graphs as DOT, for Graphviz to lay out here.
local client = require("lookahead.client")
local scratch = require("lookahead.scratch")

local M = {}

local pending_graph = '<details class="dot">.-<pre>([^<]*)</pre></details>'
local entities = { lt = "<", gt = ">", quot = '"', amp = "&" }

---@param page string
---@return string page
---@return boolean complete
local function with_graphs(page)
  local graphs = {}
  for escaped in page:gmatch(pending_graph) do
    table.insert(graphs, (escaped:gsub("&(%a+);", entities)))
  end
  if #graphs == 0 or vim.fn.executable("dot") == 0 then
    return page, #graphs == 0
  end
  local pictures = vim.fn.system({ "dot", "-Tsvg" }, table.concat(graphs))
  if vim.v.shell_error ~= 0 then
    return page, false
  end
  return page:gsub(pending_graph, pictures:gmatch("<svg.-</svg>")), true
end

---@param buffer integer
---@param file string Empty for a temporary file.
function M.write(buffer, file)
  local path = file == "" and vim.fn.tempname() .. ".html" or vim.fn.fnamemodify(file, ":p")
  if vim.fn.resolve(path) == vim.fn.resolve(vim.api.nvim_buf_get_name(buffer)) then
    client.complain("the report would replace the grammar; give it another name")
    return
  end
  client.execute(buffer, "report", {}, function(result)
    local page, complete = with_graphs(result.text)
    if not pcall(vim.fn.writefile, vim.split(page, "\n", { plain = true }), path, "b") then
      client.complain("cannot write " .. path)
      return
    end
    local lines = { "The report is saved. Open it in a browser, or with gx:", vim.uri_from_fname(path) }
    if not complete then
      table.insert(lines, "Its graphs are left out: they need Graphviz's program 'dot'.")
    end
    scratch.show("report", table.concat(lines, "\n"), buffer)
  end)
end

return M
