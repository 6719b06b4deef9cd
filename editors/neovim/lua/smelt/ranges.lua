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

--- A location in lines and bytes, which count from 1.
---@param location lsp.Location
---@param client vim.lsp.Client
---@return { filename: string, lnum: integer, col: integer, end_lnum: integer, end_col: integer }
function M.place(location, client)
  return vim.lsp.util.locations_to_items({ location }, encoding(client))[1] --[[@as any]]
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
---@param row integer
---@return string
local function line_of(buffer, row)
  return vim.api.nvim_buf_get_lines(buffer, row, row + 1, false)[1] or ""
end

---@param buffer integer
---@param position lsp.Position
---@param client vim.lsp.Client
---@return [integer, integer]
local function in_bytes(buffer, position, client)
  local line = line_of(buffer, position.line)
  return { position.line, vim.str_byteindex(line, encoding(client), position.character, false) }
end

---@param buffer integer
---@param namespace integer
---@param range lsp.Range
---@param client vim.lsp.Client
function M.highlight(buffer, namespace, range, client)
  local from, to = in_bytes(buffer, range.start, client), in_bytes(buffer, range["end"], client)
  vim.hl.range(buffer, namespace, "Visual", from, to)
end

--- Moves a range with the edits of its buffer, in place of the last one that `namespace` followed.
---@param buffer integer
---@param namespace integer
---@param range lsp.Range
---@param client vim.lsp.Client
---@return fun(): lsp.Range now
function M.follow(buffer, namespace, range, client)
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  ---@param position lsp.Position
  ---@return fun(): lsp.Position
  local function follow(position)
    local at = in_bytes(buffer, position, client)
    local id = vim.api.nvim_buf_set_extmark(buffer, namespace, at[1], at[2], { strict = false })
    return function()
      local mark = vim.api.nvim_buf_get_extmark_by_id(buffer, namespace, id, {})
      local row, column = mark[1] or at[1], mark[2] or at[2]
      local character = vim.str_utfindex(line_of(buffer, row), encoding(client), column, false)
      return { line = row, character = character }
    end
  end
  local from, to = follow(range.start), follow(range["end"])
  return function()
    return { start = from(), ["end"] = to() }
  end
end

return M
