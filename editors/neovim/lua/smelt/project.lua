--- Names the project in which the current buffer is checked.
local M = {}

function M.show()
  require("smelt.request").send("smelt/project", vim.empty_dict, function(result)
    if type(result.root) == "string" then
      vim.notify("Checked in " .. vim.fn.fnamemodify(result.root, ":~:."))
    else
      vim.notify("No project lists this file, so it is checked alone")
    end
  end)
end

return M
