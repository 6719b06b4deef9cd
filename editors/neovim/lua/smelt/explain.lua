--- The stepper: an explanation in a split, with the current step marked there and in the code.
local M = {}

local ranges = require("smelt.ranges")
local namespace = vim.api.nvim_create_namespace("smelt.explain")

---@class smelt.Explanation
---@field view string
---@field text string
---@field steps { range: lsp.Range, line: integer }[]

--- The buffer of the one stepper.
---@type integer?
local page

---@return string[]
function M.views()
  local client = vim.lsp.get_clients({ name = "smelt" })[1]
  local capabilities = client and client.server_capabilities or {}
  local views = vim.tbl_get(capabilities, "experimental", "explainViews")
  return vim.tbl_map(function(view)
    return view.name
  end, views or {})
end

--- Shows the text in the stepper's window, which it opens if need be.
---@param text string
---@return integer buffer, integer window
local function open(text)
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, vim.split(vim.trim(text), "\n"))
  vim.bo[buffer].modifiable = false
  vim.bo[buffer].bufhidden = "wipe"
  local window = page and vim.fn.bufwinid(page) or -1
  if window == -1 then
    window = vim.api.nvim_open_win(buffer, true, { split = "below", style = "minimal" })
    vim.fn.matchadd("Search", "⟦.\\{-}⟧")
  end
  vim.api.nvim_set_current_win(window)
  vim.api.nvim_win_set_buf(window, buffer)
  vim.wo[window].cursorline = true
  vim.wo[window].linebreak = true
  vim.wo[window].breakindent = true
  page = buffer
  return buffer, window
end

---@param source integer
---@param range lsp.Range
---@param explanation smelt.Explanation
---@param client vim.lsp.Client
local function step_through(source, range, explanation, client)
  local buffer, window = open(explanation.text)
  local changes, current = vim.api.nvim_buf_get_changedtick(source), 1

  local function unmark()
    if vim.api.nvim_buf_is_valid(source) then
      vim.api.nvim_buf_clear_namespace(source, namespace, 0, -1)
    end
  end

  ---@param index integer
  local function go(index)
    local step = explanation.steps[index]
    if not step then
      return
    end
    current = index
    vim.wo[window].winbar = ("%s: step %d of %d%%=n next  p previous  v view  q quit"):format(
      explanation.view,
      index,
      #explanation.steps
    )
    vim.api.nvim_win_set_cursor(window, { step.line + 1, 0 })
    vim.cmd.normal({ "zz", bang = true })
    unmark()
    -- After an edit the text is still worth reading, but its ranges mean nothing.
    local is_loaded = vim.api.nvim_buf_is_loaded(source)
    if is_loaded and vim.api.nvim_buf_get_changedtick(source) == changes then
      ranges.highlight(source, namespace, step.range, client)
    end
  end

  local keys = {
    n = function()
      go(math.min(current + vim.v.count1, #explanation.steps))
    end,
    p = function()
      go(math.max(current - vim.v.count1, 1))
    end,
    v = function()
      vim.ui.select(M.views(), { prompt = "Explain the type by" }, function(view)
        if view then
          M.request(source, range, view)
        end
      end)
    end,
    q = "<Cmd>close<CR>",
  }
  for key, action in pairs(keys) do
    vim.keymap.set("n", key, action, { buffer = buffer, nowait = true })
  end
  vim.api.nvim_create_autocmd("BufWipeout", { buffer = buffer, callback = unmark })
  go(1)
end

---@param source integer
---@param range lsp.Range|fun(client: vim.lsp.Client): lsp.Range
---@param view? string
function M.request(source, range, view)
  local asked
  require("smelt.request").send("smelt/explain", function(client)
    asked = type(range) == "function" and range(client) or range
    return { range = asked, view = view }
  end, function(explanation, client)
    step_through(source, asked --[[@as lsp.Range]], explanation, client)
  end, source)
end

---@param command vim.api.keyset.create_user_command.command_args
function M.show(command)
  M.request(vim.api.nvim_get_current_buf(), function(client)
    return ranges.of_command(command, client)
  end, command.fargs[1])
end

return M
