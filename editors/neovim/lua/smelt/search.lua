--- Finds values by their type, and inserts the name of the one that is picked.
local M = {}

---@param query string
function M.show(query)
  local buffer = vim.api.nvim_get_current_buf()
  require("smelt.request").send("smelt/searchByType", function(client)
    return { position = require("smelt.ranges").cursor(client).start, query = query }
  end, function(found)
    if #found == 0 then
      vim.notify("Nothing has this type")
      return
    end
    local options = {
      prompt = "Insert a value of type " .. query,
      format_item = function(item)
        return ("%s : %s"):format(item.name, item.type)
      end,
    }
    vim.ui.select(found, options, function(item)
      if item and buffer == vim.api.nvim_get_current_buf() then
        vim.api.nvim_put({ item.name }, "c", true, true)
      end
    end)
  end)
end

return M
