--- Runs a file or some lines in the user's interactive compiler, in a terminal.
local M = {}

---@type { buffer: integer, job: integer }?
local terminal = nil

--- The path of the compiler, if there is one.
---@return string?
function M.compiler()
  local chosen = require("smelt.options").get().compiler
  for _, name in ipairs(chosen and { vim.fs.normalize(chosen) } or { "sml", "poly" }) do
    if vim.fn.executable(name) == 1 then
      return vim.fn.fnamemodify(vim.fn.exepath(name), ":p")
    end
  end
  return nil
end

--- A string literal in plain ASCII, so that neither a compiler nor a terminal misreads it.
---@param text string
---@return string
local function string_literal(text)
  local escaped = text:gsub('["\\]', "\\%0"):gsub("[^ -~]", function(byte)
    return ("\\%03d"):format(byte:byte())
  end)
  return '"' .. escaped .. '"'
end

local function close()
  if terminal and vim.api.nvim_buf_is_valid(terminal.buffer) then
    vim.api.nvim_buf_delete(terminal.buffer, { force = true })
  end
  terminal = nil
end

---@param buffer integer
---@return integer window
local function show(buffer)
  local window = vim.fn.bufwinid(buffer)
  if window == -1 then
    window = vim.api.nvim_open_win(buffer, false, { split = "below", win = -1, height = 12 })
  end
  -- A terminal follows its output only while the cursor is on the last line.
  vim.api.nvim_win_set_cursor(window, { vim.api.nvim_buf_line_count(buffer), 0 })
  return window
end

--- The compiler is the terminal's own process, so no shell ever reads what is sent.
local function open()
  close()
  local compiler = M.compiler()
  if not compiler then
    vim.notify("smelt: cannot find a compiler; see :help :SmeltRun", vim.log.levels.ERROR)
    return
  end
  local folder = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(0), ":p:h")
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_win_call(show(buffer), function()
    local cwd = vim.fn.isdirectory(folder) == 1 and folder or nil
    terminal = { buffer = buffer, job = vim.fn.jobstart({ compiler }, { term = true, cwd = cwd }) }
  end)
end

---@param path string
local function use(path)
  if not terminal or vim.fn.jobwait({ terminal.job }, 0)[1] ~= -1 then
    open()
  end
  if terminal then
    show(terminal.buffer)
    vim.fn.chansend(terminal.job, "use " .. string_literal(path) .. ";\r")
  end
end

--- Lines go through a file, because a terminal cuts long lines and obeys control characters.
---@param first integer
---@param last integer
function M.lines(first, last)
  local path = vim.fn.tempname() .. ".sml"
  vim.fn.writefile(vim.api.nvim_buf_get_lines(0, first - 1, last, true), path)
  use(path)
end

--- A file gets a fresh compiler, so that old definitions cannot hide a mistake.
function M.file()
  if vim.bo.buftype == "terminal" then
    vim.notify("smelt: go to the file to run first", vim.log.levels.ERROR)
    return
  end
  close()
  local path = vim.api.nvim_buf_get_name(0)
  if path == "" or vim.bo.buftype ~= "" then
    M.lines(1, vim.api.nvim_buf_line_count(0))
  else
    vim.cmd("silent update")
    use(path)
  end
end

return M
