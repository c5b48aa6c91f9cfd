-- The commands that the server's code lenses run in the editor.

---@param command { arguments: { uri: string, rule?: string, tab?: string }[] }
local function show_panel(command)
  local link = command.arguments[1]
  local buffer = vim.uri_to_bufnr(link.uri)
  local commands = require("lookahead.commands")
  if link.tab == "conflicts" then
    commands.all.explain.run(buffer, {}, "")
  elseif link.tab == "try" then
    commands.all.parse.run(buffer, { rule = link.rule }, "")
  else
    local client = require("lookahead.client")
    client.execute(buffer, "show", { view = "railroad", rule = link.rule, format = "text" }, function(diagram)
      client.execute(buffer, "show", { view = "sets", rule = link.rule, format = "text" }, function(sets)
        require("lookahead.scratch").show("rule", diagram.text .. "\n" .. sets.text, buffer)
      end)
    end)
  end
end

---@param command { arguments: { uri: string, position: table }[] }
local function show_references(command)
  local link = command.arguments[1]
  local buffer = vim.uri_to_bufnr(link.uri)
  local params = {
    textDocument = { uri = link.uri },
    position = link.position,
    context = { includeDeclaration = false },
  }
  require("lookahead.client").request(buffer, "textDocument/references", params, function(found, client)
    local items = vim.lsp.util.locations_to_items(found or {}, client.offset_encoding)
    vim.fn.setqflist({}, " ", { title = "Uses", items = items })
    vim.cmd("botright copen")
  end)
end

return { ["lookahead.showPanel"] = show_panel, ["lookahead.showReferences"] = show_references }
