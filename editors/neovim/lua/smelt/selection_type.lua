--- Shows the type of the phrase at the cursor. Asking again goes to the next phrase outwards.
local M = {}

local ranges = require("smelt.ranges")
local namespace = vim.api.nvim_create_namespace("smelt.selection_type")

---@type lsp.Range?
local shown

---@param buffer integer
---@param found { range: lsp.Range, type: string }
---@param client vim.lsp.Client
local function show(buffer, found, client)
  shown = found.range
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  ranges.highlight(buffer, namespace, found.range, client)
  local lines = vim.tbl_map(function(line)
    return { { line, "NormalFloat" } }
  end, vim.split(found.type, "\n"))
  vim.api.nvim_buf_set_extmark(buffer, namespace, vim.fn.line(".") - 1, 0, { virt_lines = lines })
  vim.api.nvim_create_autocmd({ "CursorMoved", "TextChanged", "InsertEnter", "BufLeave" }, {
    group = vim.api.nvim_create_augroup("smelt.selection_type", {}),
    buffer = buffer,
    once = true,
    callback = function()
      shown = nil
      vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
    end,
  })
end

---@param command vim.api.keyset.create_user_command.command_args
function M.show(command)
  local buffer = vim.api.nvim_get_current_buf()
  require("smelt.request").send("smelt/typeOfSelection", function(client)
    return { range = shown or ranges.of_command(command, client), grow = shown ~= nil }
  end, function(found, client)
    if found and buffer == vim.api.nvim_get_current_buf() then
      show(buffer, found, client)
    elseif not shown then
      vim.notify("Nothing here has a type")
    end
  end)
end

return M
