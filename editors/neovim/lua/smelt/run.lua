--- Runs a file or some lines in the user's interactive compiler, in a terminal.
local M = {}

local START_MILLISECONDS = 10000

---@class smelt.Run
---@field folder string
---@field script string
---@field documents string[] The URIs of the open files that the script reads.

---@type { buffer: integer, job: integer, folder: string, takes_input: boolean }?
local terminal = nil

--- A string literal in plain ASCII, so that neither a compiler nor a terminal misreads it.
---@param text string
---@return string
local function string_literal(text)
  local escaped = text:gsub('["\\]', "\\%0"):gsub("[^ -~]", function(byte)
    return ("\\%03d"):format(byte:byte())
  end)
  return '"' .. escaped .. '"'
end

--- The name of `path` for a compiler that started in `folder`. On Windows, compilers do not read
--- names as UTF-8, so an accent in the name of the user's own folder has to stay out of the path.
---@param folder string
---@param path string
---@return string
local function path_for_compiler(folder, path)
  if vim.fn.has("win32") == 0 or not path:find("[^ -~]") then
    return path
  end
  local up = ""
  for outer in vim.fs.parents(vim.fs.joinpath(vim.fs.normalize(folder), "_")) do
    local down = vim.fs.relpath(outer, path)
    if down then
      return ((up .. down):gsub("/", "\\"))
    end
    up = up .. "../"
  end
  return path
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

--- Asks the server how to run the current buffer. Without one, a file is run alone.
---@param compiler string
---@param handle fun(run: smelt.Run)
local function plan(compiler, handle)
  local path = vim.api.nvim_buf_get_name(0)
  local folder = vim.fn.fnamemodify(path, ":p:h")
  local alone = {
    folder = folder,
    script = "use " .. string_literal(path_for_compiler(folder, path)) .. ";",
    documents = {},
  }
  local function find()
    return vim.lsp.get_clients({ name = "smelt", bufnr = 0 })[1]
  end
  -- A server that has only just been started is not listed yet.
  local is_starting = vim.lsp.get_clients({ name = "smelt", bufnr = 0, _uninitialized = true })[1]
  if is_starting then
    vim.wait(START_MILLISECONDS, function()
      return find() ~= nil
    end)
  end
  local client = path ~= "" and find()
  local subject = { textDocument = vim.lsp.util.make_text_document_params(0), compiler = compiler }
  local command = { command = "smelt.runScript", arguments = { subject } }
  local is_sent = client
    and client:request("workspace/executeCommand", command, function(_, run)
      handle(run or alone)
    end, 0)
  if not is_sent then
    handle(alone)
  end
end

--- Lines go through a file, because a terminal cuts long lines and obeys control characters.
---@param lines string[]
---@param folder string Where the compiler starts.
---@return string path
local function write(lines, folder)
  local path = vim.fn.tempname() .. ".sml"
  vim.fn.writefile(lines, path)
  return path_for_compiler(folder, path)
end

---@param job integer
---@param path string
local function load_file(job, path)
  vim.fn.chansend(job, "use " .. string_literal(path) .. ";\r")
end

--- The compiler is the terminal's own process, so no shell ever reads what is sent.
---@param prepare fun(run: smelt.Run): string[] Gives the lines to run.
local function open(prepare)
  local compiler = require("smelt.programs").compiler()
  if not compiler then
    vim.notify("smelt: cannot find a compiler; see :help :SmeltRun", vim.log.levels.ERROR)
    return
  end
  -- Poly/ML for Windows opens a window of its own, which does not hear the terminal.
  local takes_input = vim.fs.basename(compiler):lower() ~= "polyml.exe"
  plan(compiler, function(run)
    close()
    local folder = vim.fn.isdirectory(run.folder) == 1 and run.folder or vim.fn.getcwd()
    local path = write(prepare(run), folder)
    local buffer = vim.api.nvim_create_buf(false, true)
    vim.api.nvim_win_call(show(buffer), function()
      local command = takes_input and { compiler } or { compiler, "--use", path }
      local job = vim.fn.jobstart(command, { term = true, cwd = folder })
      terminal = { buffer = buffer, job = job, folder = folder, takes_input = takes_input }
      if takes_input then
        load_file(job, path)
      end
    end)
    show(buffer)
  end)
end

---@param first integer
---@param last integer
function M.lines(first, last)
  local lines = vim.api.nvim_buf_get_lines(0, first - 1, last, true)
  if terminal and terminal.takes_input and vim.fn.jobwait({ terminal.job }, 0)[1] == -1 then
    show(terminal.buffer)
    load_file(terminal.job, write(lines, terminal.folder))
  else
    open(function()
      return lines
    end)
  end
end

--- A file gets a fresh compiler, so that old definitions cannot hide a mistake.
function M.file()
  if vim.bo.buftype == "terminal" then
    vim.notify("smelt: go to the file to run first", vim.log.levels.ERROR)
    return
  end
  close()
  if vim.api.nvim_buf_get_name(0) == "" or vim.bo.buftype ~= "" then
    M.lines(1, vim.api.nvim_buf_line_count(0))
    return
  end
  vim.cmd("silent update")
  open(function(run)
    for _, uri in ipairs(run.documents) do
      vim.api.nvim_buf_call(vim.uri_to_bufnr(uri), function()
        vim.cmd("silent update")
      end)
    end
    return vim.split(run.script, "\n")
  end)
end

return M
