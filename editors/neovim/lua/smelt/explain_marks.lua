--- The marks that an explanation leaves in the code, and the same colours in its text.
local M = {}

local namespace = vim.api.nvim_create_namespace("smelt.explain")

--- By the rule of a fact: its highlight group, and its colours on a light and a dark background.
local GROUPS = {
  fact = { name = "SmeltFact", light = "#ffe58a", dark = "#5c4a12", terminal = 3 },
  found = { name = "SmeltFound", light = "#ffdcb0", dark = "#66400f", terminal = 3 },
  needed = { name = "SmeltNeeded", light = "#c8e1ff", dark = "#1c4470", terminal = 6 },
  conflict = { name = "SmeltConflict", light = "#ffc2c7", dark = "#7a272e", terminal = 1 },
  remark = { name = "SmeltRemark", light = "#c9ccd4", dark = "#3b4048", terminal = 7 },
}

--- A colour scheme or the user may have defined the groups, and then these are not used.
local function define_groups()
  for _, group in pairs(GROUPS) do
    local colour = vim.o.background == "light" and group.light or group.dark
    local look = { default = true, bg = colour, ctermbg = group.terminal, ctermfg = 0 }
    vim.api.nvim_set_hl(0, group.name, look)
  end
  vim.api.nvim_set_hl(0, "SmeltCurrent", { default = true, underline = true, bold = true })
end

---@param source integer
---@param range lsp.Range
---@param group string
---@param client vim.lsp.Client
---@param priority integer
local function mark(source, range, group, client, priority)
  ---@param position lsp.Position
  local function column(position)
    local line = vim.api.nvim_buf_get_lines(source, position.line, position.line + 1, false)[1]
    local encoding = client.offset_encoding --[[@as "utf-8"|"utf-16"|"utf-32"]]
    return vim.str_byteindex(line or "", encoding, position.character, false)
  end
  vim.api.nvim_buf_set_extmark(source, namespace, range.start.line, column(range.start), {
    end_row = range["end"].line,
    end_col = column(range["end"]),
    hl_group = group,
    priority = priority,
    strict = false,
  })
end

---@param source integer
function M.clear(source)
  if vim.api.nvim_buf_is_valid(source) then
    vim.api.nvim_buf_clear_namespace(source, namespace, 0, -1)
  end
end

--- Marks every fact at once, the smaller over the larger, and the current fact or step.
---@param source integer
---@param facts smelt.Step[]
---@param current smelt.Step
---@param client vim.lsp.Client
function M.in_code(source, facts, current, client)
  define_groups()
  for _, fact in ipairs(facts) do
    local from, to = fact.range.start, fact.range["end"]
    local width = math.min(from.line == to.line and to.character - from.character or 500, 500)
    local priority = 2000 - 2 * width + (fact.stuck and 1 or 0)
    mark(source, fact.range, (GROUPS[fact.rule] or GROUPS.fact).name, client, priority)
  end
  mark(source, current.range, #facts > 0 and "SmeltCurrent" or "Visual", client, 3000)
end

--- Gives the place at the end of each fact the colour that the fact has in the code.
---@param page integer
---@param facts smelt.Step[]
function M.in_page(page, facts)
  define_groups()
  vim.api.nvim_buf_set_extmark(page, namespace, 0, 0, { end_row = 1, hl_group = "Title" })
  for _, fact in ipairs(facts) do
    local line = vim.api.nvim_buf_get_lines(page, fact.line, fact.line + 1, false)[1] or ""
    local group = (GROUPS[fact.rule] or GROUPS.fact).name
    local place = (line:find("%d+:%d+$") or 1) - 1
    local look = { end_col = #line, hl_group = group }
    vim.api.nvim_buf_set_extmark(page, namespace, fact.line, place, look)
  end
end

return M
