--- Values and test results at the ends of lines, renewed when the typing pauses.
local M = {}

local PAUSE_MILLISECONDS = 300

local labels = vim.api.nvim_create_namespace("smelt.values")

local HIGHLIGHTS = {
  value = { "SmeltValue", "Comment" },
  passed = { "SmeltPassed", "DiagnosticOk" },
  failed = { "SmeltFailed", "DiagnosticError" },
  stopped = { "SmeltStopped", "DiagnosticWarn" },
  skipped = { "SmeltSkipped", "Comment" },
}

---@class smelt.Item
---@field kind "value"|"passed"|"failed"|"stopped"|"skipped"
---@field range lsp.Range
---@field label string
---@field test? string The name of a test.
---@field exception? string It is marked at the first place of the trace.
---@field trace? { location: lsp.Location, message: string }[]

---@class smelt.Values
---@field items smelt.Item[]
---@field output string

--- Counts the reasons to run again, so that only the last of a burst does.
local prompts = 0

--- The buffer that shows what a program printed.
---@type integer?
local panel = nil

---@type table<integer, string>
local printed = {}

---@param buffer integer
---@return integer
local function exceptions_of(buffer)
  return vim.api.nvim_create_namespace("smelt.exceptions." .. buffer)
end

---@param client vim.lsp.Client
---@param buffer integer
---@param items smelt.Item[]
local function mark_exceptions(client, buffer, items)
  ---@type table<integer, vim.Diagnostic[]>
  local marks = {}
  local seen = {}
  for _, item in ipairs(items) do
    local first = item.exception and item.trace and item.trace[1]
    if first and not seen[vim.inspect(first.location)] then
      seen[vim.inspect(first.location)] = true
      local lines = { item.exception }
      for _, place in ipairs(vim.list_slice(item.trace or {}, 2)) do
        local name = vim.fs.basename(vim.uri_to_fname(place.location.uri))
        local line = place.location.range.start.line + 1
        table.insert(lines, ("%s:%d: %s"):format(name, line, place.message))
      end
      local at = require("smelt.ranges").place(first.location, client)
      local holder = vim.uri_to_bufnr(first.location.uri)
      marks[holder] = marks[holder] or {}
      table.insert(marks[holder], {
        lnum = at.lnum - 1,
        col = at.col - 1,
        end_lnum = at.end_lnum - 1,
        end_col = at.end_col - 1,
        severity = vim.diagnostic.severity.WARN,
        source = "smelt run",
        message = table.concat(lines, "\n"),
      })
    end
  end
  vim.diagnostic.reset(exceptions_of(buffer))
  for holder, own in pairs(marks) do
    vim.diagnostic.set(exceptions_of(buffer), holder, own)
  end
end

---@param buffer integer
local function fill_panel(buffer)
  if panel and vim.api.nvim_buf_is_loaded(panel) and vim.b[panel].smelt_source == buffer then
    local text = (printed[buffer] or ""):gsub("\n$", "")
    vim.api.nvim_buf_set_lines(panel, 0, -1, true, vim.split(text, "\n"))
  end
end

---@param client vim.lsp.Client
---@param buffer integer
---@param values smelt.Values?
local function draw(client, buffer, values)
  local items = values and values.items or {}
  vim.api.nvim_buf_clear_namespace(buffer, labels, 0, -1)
  for _, item in ipairs(items) do
    local mark = { virt_text = { { " " .. item.label, HIGHLIGHTS[item.kind][1] } } }
    vim.api.nvim_buf_set_extmark(buffer, labels, item.range["end"].line, 0, mark)
  end
  mark_exceptions(client, buffer, items)
  printed[buffer] = values and values.output
  fill_panel(buffer)
  require("smelt.tests").follow(client, buffer, items)
end

--- An edit can change the values of any file, so each that is on the screen is run.
---@param client vim.lsp.Client
local function renew(client)
  for _, buffer in ipairs(vim.lsp.get_buffers_by_client_id(client.id)) do
    if vim.bo[buffer].filetype == "sml" and vim.fn.bufwinid(buffer) ~= -1 then
      local tick = vim.b[buffer].changedtick
      local params = { textDocument = vim.lsp.util.make_text_document_params(buffer) }
      client:request("smelt/values", params, function(failure, values)
        local is_current = vim.api.nvim_buf_is_loaded(buffer) and vim.b[buffer].changedtick == tick
        if is_current and not failure then
          draw(client, buffer, values)
        end
      end, buffer)
    end
  end
end

---@param client vim.lsp.Client
function M.renew_soon(client)
  prompts = prompts + 1
  local prompt = prompts
  vim.defer_fn(function()
    if prompt == prompts then
      for _, each in ipairs(vim.lsp.get_clients({ name = client.name })) do
        renew(each)
      end
    end
  end, PAUSE_MILLISECONDS)
end

---@param client vim.lsp.Client
---@param buffer integer
function M.attach(client, buffer)
  for _, names in pairs(HIGHLIGHTS) do
    vim.api.nvim_set_hl(0, names[1], { link = names[2], default = true })
  end
  local group = vim.api.nvim_create_augroup("smelt.values." .. buffer, {})
  local events = { "TextChanged", "TextChangedI", "TextChangedP", "BufWinEnter", "FocusGained" }
  vim.api.nvim_create_autocmd(events, {
    group = group,
    buffer = buffer,
    callback = function(event)
      if vim.startswith(event.event, "TextChanged") then
        local line = vim.fn.line(".")
        vim.api.nvim_buf_clear_namespace(buffer, labels, line - 1, line)
      end
      M.renew_soon(client)
    end,
  })
  vim.api.nvim_create_autocmd("LspDetach", {
    group = group,
    buffer = buffer,
    callback = function(event)
      if event.data.client_id == client.id then
        draw(client, buffer, nil)
        vim.api.nvim_del_augroup_by_id(group)
      end
    end,
  })
  M.renew_soon(client)
end

--- Opens a split with what the current buffer's program prints, which follows each run.
function M.show_output()
  local source = vim.api.nvim_get_current_buf()
  if not (panel and vim.api.nvim_buf_is_loaded(panel)) then
    panel = vim.api.nvim_create_buf(false, true)
  end
  vim.b[panel].smelt_source = source
  fill_panel(source)
  if vim.fn.bufwinid(panel) == -1 then
    vim.api.nvim_open_win(panel, false, { split = "below", win = -1, height = 8 })
  end
end

return M
