--- The tests of a buffer in the quickfix list.
local M = {}

--- The list that `:SmeltTest` made, and the buffer that it is about.
---@type { id: integer, buffer: integer }?
local listed = nil

--- Each failure with the calls that led to it, and then the tests that passed.
---@param client vim.lsp.Client
---@param buffer integer
---@param items smelt.Item[]
---@return { title: string, items: vim.quickfix.entry[] }
local function list(client, buffer, items)
  ---@param location lsp.Location
  ---@param text string
  ---@param kind string
  ---@return vim.quickfix.entry
  local function entry(location, text, kind)
    local at = require("smelt.ranges").place(location, client)
    return { filename = at.filename, lnum = at.lnum, col = at.col, text = text, type = kind }
  end
  local failures, passes, failed = {}, {}, 0
  for _, item in ipairs(items) do
    local location = { uri = vim.uri_from_bufnr(buffer), range = item.range }
    local text = ("%s: %s"):format(item.test, item.label)
    if item.test and item.kind == "passed" then
      table.insert(passes, entry(location, text, ""))
    elseif item.test then
      failed = failed + 1
      table.insert(failures, entry(location, text, "E"))
      for _, place in ipairs(item.trace or {}) do
        table.insert(failures, entry(place.location, place.message, "N"))
      end
    end
  end
  local title = ("smelt: %d passed, %d failed"):format(#passes, failed)
  return { title = title, items = vim.list_extend(failures, passes) }
end

--- Keeps the list up to date with a run of its buffer.
---@param client vim.lsp.Client
---@param buffer integer
---@param items smelt.Item[]
function M.follow(client, buffer, items)
  if listed and listed.buffer == buffer and #items > 0 then
    local place = { id = listed.id, idx = vim.fn.getqflist({ id = listed.id, idx = 0 }).idx }
    vim.fn.setqflist({}, "r", vim.tbl_extend("force", list(client, buffer, items), place))
  end
end

function M.show()
  local buffer = vim.api.nvim_get_current_buf()
  require("smelt.request").send("smelt/values", function()
    return { when = "tests" }
  end, function(values, client)
    if not values then
      vim.notify("smelt: this file has no tests; see :help :SmeltTest", vim.log.levels.WARN)
      return
    end
    vim.fn.setqflist({}, " ", list(client, buffer, values.items))
    listed = { id = vim.fn.getqflist({ id = 0 }).id, buffer = buffer }
    local window = vim.api.nvim_get_current_win()
    vim.cmd("botright copen")
    vim.api.nvim_set_current_win(window)
  end)
end

return M
