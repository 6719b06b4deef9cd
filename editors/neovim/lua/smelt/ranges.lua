--- Ranges of a buffer, as the server counts them.
local M = {}

---@param client vim.lsp.Client
local function encoding(client)
  return client.offset_encoding --[[@as "utf-8"|"utf-16"|"utf-32"]]
end

---@param client vim.lsp.Client
---@return lsp.Range
function M.cursor(client)
  return vim.lsp.util.make_range_params(0, encoding(client)).range
end

--- What a command applies to: the Visual area or lines that it was given, or else the cursor.
---@param command vim.api.keyset.create_user_command.command_args
---@param client vim.lsp.Client
---@return lsp.Range
function M.of_command(command, client)
  if command.range == 0 then
    return M.cursor(client)
  end
  if command.line1 == vim.fn.line("'<") and command.line2 == vim.fn.line("'>") then
    local last = vim.api.nvim_buf_get_mark(0, ">")
    -- In linewise mode the column is larger than the protocol allows.
    last[2] = math.min(last[2] or 0, math.max(#vim.fn.getline(command.line2) - 1, 0))
    return vim.lsp.util.make_given_range_params(nil, last, 0, encoding(client)).range
  end
  return {
    start = { line = command.line1 - 1, character = 0 },
    ["end"] = { line = command.line2, character = 0 },
  }
end

---@param buffer integer
---@param namespace integer
---@param range lsp.Range
---@param client vim.lsp.Client
function M.highlight(buffer, namespace, range, client)
  ---@param position lsp.Position
  local function in_bytes(position)
    local line = vim.api.nvim_buf_get_lines(buffer, position.line, position.line + 1, false)[1]
    local column = vim.str_byteindex(line or "", encoding(client), position.character, false)
    return { position.line, column }
  end
  vim.hl.range(buffer, namespace, "Visual", in_bytes(range.start), in_bytes(range["end"]))
end

return M
