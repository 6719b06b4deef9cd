--- Names the project in which the current buffer is checked, and picks another.
local M = {}

---@class smelt.Candidate
---@field root string
---@field label string

---@class smelt.Placement
---@field label string|vim.NIL
---@field candidates smelt.Candidate[]
---@field neighbours string[]

local LISTED_NEIGHBOURS = 4

---@param handle fun(placement: smelt.Placement)
local function locate(handle)
  require("smelt.request").send("smelt/project", function()
    return { details = true }
  end, handle)
end

--- For a status line: says so if a buffer is checked only in part, and is empty otherwise.
---@param buffer? integer
---@return string
function M.status(buffer)
  for _, diagnostic in ipairs(vim.diagnostic.get(buffer or 0)) do
    if diagnostic.source == "smelt" and diagnostic.code == "not-checked" then
      return "not fully checked"
    end
  end
  return ""
end

function M.show()
  local status = M.status()
  local gaps = status == "" and "" or " (" .. status .. ")"
  locate(function(placement)
    local label, neighbours = placement.label, placement.neighbours
    local beside = table.concat(vim.list_slice(neighbours, 1, LISTED_NEIGHBOURS), ", ")
      .. (#neighbours > LISTED_NEIGHBOURS and " and more" or "")
    if type(label) == "string" then
      local others = #placement.candidates > 1 and "; :SmeltProject! picks another" or ""
      vim.notify("Checked in " .. label .. gaps .. others)
    elseif #neighbours > 0 then
      vim.notify("No project lists this file, so it is checked with " .. beside .. gaps)
    else
      vim.notify("No project lists this file, so it is checked alone" .. gaps)
    end
  end)
end

function M.choose()
  local buffer = vim.api.nvim_get_current_buf()
  locate(function(placement)
    if #placement.candidates < 2 then
      vim.notify("No other project lists this file")
      return
    end
    vim.ui.select(placement.candidates, {
      prompt = "Check this file in",
      ---@param candidate smelt.Candidate
      format_item = function(candidate)
        return candidate.label
      end,
    }, function(candidate)
      if candidate then
        require("smelt.request").send("smelt/chooseProject", function()
          return { root = candidate.root }
        end, function()
          vim.notify("Checked in " .. candidate.label)
        end, buffer)
      end
    end)
  end)
end

return M
