--- An explanation in a split, with its facts or its current step marked there and in the code.
local M = {}

local marks = require("smelt.explain_marks")
local ranges = require("smelt.ranges")

local subjects = vim.api.nvim_create_namespace("smelt.explain.subject")

---@class smelt.Step
---@field range lsp.Range
---@field line integer
---@field rule string
---@field meaning string|vim.NIL
---@field stuck boolean
---@field unification boolean
---@field call string|vim.NIL
---@field links { name: string, location: lsp.Location|vim.NIL }[]

---@class smelt.Explanation
---@field view string
---@field text string
---@field steps smelt.Step[]

--- What was asked for.
---@class smelt.Subject
---@field source integer
---@field range lsp.Range
---@field step_into string[]

--- The buffer of the one stepper.
---@type integer?
local page

---@return { name: string, title: string }[]
local function offered_views()
  local client = vim.lsp.get_clients({ name = "smelt" })[1]
  local capabilities = client and client.server_capabilities or {}
  return vim.tbl_get(capabilities, "experimental", "explainViews") or {}
end

---@return string[]
function M.views()
  return vim.tbl_map(function(view)
    return view.name
  end, offered_views())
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

--- Explains the name that a link leads to, and shows its file in the window of the code.
---@param source integer
---@param location lsp.Location
---@param client vim.lsp.Client
local function follow(source, location, client)
  local window, target = vim.fn.bufwinid(source), vim.uri_to_bufnr(location.uri)
  if window ~= -1 then
    vim.api.nvim_win_call(window, function()
      local encoding = client.offset_encoding --[[@as "utf-8"|"utf-16"|"utf-32"]]
      vim.lsp.util.show_document(location, encoding, { focus = true })
    end)
  end
  vim.fn.bufload(target)
  vim.lsp.buf_attach_client(target, client.id)
  M.request(target, location.range, "why")
end

--- The keys that do something here, for the window's bar.
---@param explanation smelt.Explanation
---@param step smelt.Step
---@param is_skipping boolean
---@return string
local function hints(explanation, step, is_skipping)
  local function any(field)
    return vim.list_contains(vim.tbl_map(function(other)
      return other[field]
    end, explanation.steps), true)
  end
  local is_why, shown = explanation.view == "why", {}
  for _, hint in ipairs({
    { "n next  p previous", true },
    { "<CR> follow", #(step.links or {}) > 0 },
    { "i step into", step.rule == "ev-library" },
    { "s stuck", not is_why and any("stuck") },
    { is_skipping and "u show unification" or "u skip unification", any("unification") },
    { "K rule", not is_why },
    { "v view  q quit", true },
  }) do
    shown[#shown + 1] = hint[2] and hint[1] or nil
  end
  return table.concat(shown, "  ")
end

---@param subject smelt.Subject
---@param explanation smelt.Explanation
---@param client vim.lsp.Client
local function step_through(subject, explanation, client)
  local source, steps, is_why = subject.source, explanation.steps, explanation.view == "why"
  local buffer, window = open(explanation.text)
  local changes, current, is_skipping = vim.api.nvim_buf_get_changedtick(source), 1, false
  local subject_now = ranges.follow(source, subjects, subject.range, client)

  ---@param index integer?
  local function go(index)
    local step = index and steps[index]
    if not (index and step) then
      return
    end
    current = index
    vim.wo[window].winbar = ("%s: %s %d of %d%%=%s"):format(
      explanation.view,
      is_why and "fact" or "step",
      index,
      #steps,
      hints(explanation, step, is_skipping)
    )
    vim.api.nvim_win_set_cursor(window, { step.line + 1, 0 })
    if not is_why then
      vim.cmd.normal({ "zz", bang = true })
    end
    marks.clear(source)
    -- After an edit the text is still worth reading, but its ranges mean nothing.
    local is_loaded = vim.api.nvim_buf_is_loaded(source)
    if is_loaded and vim.api.nvim_buf_get_changedtick(source) == changes then
      marks.in_code(source, is_why and steps or {}, step, client)
    end
  end

  ---@param is_wanted fun(step: smelt.Step): boolean
  ---@return integer?
  local function first(is_wanted)
    for index, step in ipairs(steps) do
      if is_wanted(step) then
        return index
      end
    end
  end

  ---@param direction 1|-1
  local function move(direction)
    local reached, left = current, vim.v.count1
    for index = current + direction, direction == 1 and #steps or 1, direction do
      if left > 0 and not (is_skipping and assert(steps[index]).unification) then
        reached, left = index, left - 1
      end
    end
    go(reached)
  end

  --- The step on the cursor's line, which the user may have moved by any motion.
  ---@return smelt.Step
  local function at_cursor()
    local line = vim.fn.line(".", window) - 1
    local index = first(function(step)
      return step.line == line
    end)
    return assert(steps[index or current])
  end

  local stuck = first(function(step)
    return step.stuck
  end)
  local keys = {
    n = function()
      move(1)
    end,
    p = function()
      move(-1)
    end,
    s = function()
      go(stuck)
    end,
    u = function()
      is_skipping = not is_skipping
      go(current)
    end,
    K = function()
      local meaning = at_cursor().meaning
      if type(meaning) == "string" then
        vim.lsp.util.open_floating_preview({ meaning }, "", { border = "rounded", max_width = 72 })
      end
    end,
    i = function()
      local step = at_cursor()
      if step.rule == "ev-library" then
        local opened = vim.list_extend(vim.list_slice(subject.step_into), { step.call })
        M.request(source, subject_now(), "eval", opened)
      end
    end,
    ["<CR>"] = function()
      local links = at_cursor().links or {}
      local function choose(link)
        if link and link.location ~= vim.NIL then
          follow(source, link.location, client)
        end
      end
      if #links <= 1 then
        return choose(links[1])
      end
      local function name(link)
        return link.name
      end
      vim.ui.select(links, { prompt = "Explain", format_item = name }, choose)
    end,
    v = function()
      local function describe(view)
        return ("%s: %s"):format(view.name, view.title)
      end
      local options = { prompt = "Explain the type by", format_item = describe }
      vim.ui.select(offered_views(), options, function(view)
        if view then
          M.request(source, subject_now(), view.name)
        end
      end)
    end,
    q = "<Cmd>close<CR>",
  }
  for key, action in pairs(keys) do
    vim.keymap.set("n", key, action, { buffer = buffer, nowait = true })
  end
  vim.api.nvim_create_autocmd("BufWipeout", {
    buffer = buffer,
    callback = function()
      marks.clear(source)
    end,
  })
  if is_why then
    marks.in_page(buffer, steps)
  end
  local opened = subject.step_into[#subject.step_into]
  local call = opened and first(function(step)
    return step.call == opened
  end)
  go(call or is_why and stuck or 1)
end

---@param source integer
---@param range lsp.Range|fun(client: vim.lsp.Client): lsp.Range
---@param view? string `why` unless it is given.
---@param step_into? string[] The library functions whose calls `eval` shows step by step.
function M.request(source, range, view, step_into)
  local asked
  -- The user may run a server that has no `why`.
  view = view or vim.list_contains(M.views(), "why") and "why" or nil
  require("smelt.request").send("smelt/explain", function(client)
    asked = type(range) == "function" and range(client) or range
    return { range = asked, view = view, stepInto = step_into }
  end, function(explanation, client)
    local subject = { source = source, range = asked, step_into = step_into or {} }
    step_through(subject --[[@as smelt.Subject]], explanation, client)
  end, source)
end

---@param command vim.api.keyset.create_user_command.command_args
function M.show(command)
  M.request(vim.api.nvim_get_current_buf(), function(client)
    return ranges.of_command(command, client)
  end, command.fargs[1])
end

return M
