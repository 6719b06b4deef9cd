--- Puts the matches on a datatype, or the uses of an exception, in the quickfix list.
local M = {}

---@type table<string, string>
local NOTHING = {
  matches = "Nothing matches on this type",
  raises = "Nothing raises this exception",
  handlers = "Nothing handles this exception",
}

---@param start string
---@return string[]
function M.kinds(start)
  local kinds = vim.tbl_filter(function(kind)
    return vim.startswith(kind, start)
  end, vim.tbl_keys(NOTHING))
  table.sort(kinds)
  return kinds
end

---@param kind string
function M.show(kind)
  local nothing = NOTHING[kind]
  if not nothing then
    vim.notify("smelt: say one of " .. table.concat(M.kinds(""), ", "), vim.log.levels.ERROR)
    return
  end
  require("smelt.request").send("smelt/find", function(client)
    return { position = require("smelt.ranges").cursor(client).start, kind = kind }
  end, function(found, client)
    if #found == 0 then
      vim.notify(nothing)
      return
    end
    local encoding = client.offset_encoding --[[@as "utf-8"|"utf-16"|"utf-32"]]
    local items = vim.lsp.util.locations_to_items(found, encoding)
    vim.fn.setqflist({}, " ", { title = "smelt: " .. kind, items = items })
    vim.cmd("botright copen")
  end)
end

return M
