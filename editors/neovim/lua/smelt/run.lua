--- Runs a file or some lines in a terminal: in the user's compiler, or in smelt's interpreter.
local M = {}

local START_MILLISECONDS = 10000

---@class smelt.Run
---@field folder string
---@field command? string[] What to start in place of the compiler.
---@field setup? string What a fresh compiler is given before the script.
---@field script string
---@field loaded? string The start of the buffer that the compiler knows afterwards.
---@field documents string[] The URIs of the open files that the script reads.

---@class smelt.Terminal
---@field buffer integer
---@field job integer
---@field compiler string
---@field folder string
---@field takes_input boolean
---@field loaded table<integer, string?> By buffer.

---@type smelt.Terminal?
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

--- Asks the server how to run the current buffer. Without one, a file or its lines are run alone.
---@param compiler string
---@param lines? [integer, integer] The first and the last.
---@param loaded? string
---@param handle fun(run: smelt.Run)
local function plan(compiler, lines, loaded, handle)
  local path = vim.api.nvim_buf_get_name(0)
  local folder = vim.fn.fnamemodify(path, ":p:h")
  local alone = {
    folder = folder,
    script = "use " .. string_literal(path_for_compiler(folder, path)) .. ";",
    documents = {},
  }
  local subject = {
    textDocument = vim.lsp.util.make_text_document_params(0),
    compiler = compiler,
    loaded = loaded,
  }
  if lines then
    alone.script = table.concat(vim.api.nvim_buf_get_lines(0, lines[1] - 1, lines[2], true), "\n")
    subject.selection = {
      start = { line = lines[1] - 1, character = 0 },
      ["end"] = { line = lines[2], character = 0 },
    }
  end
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
  local command = { command = "smelt.runScript", arguments = { subject } }
  local is_sent = client
    and client:request("workspace/executeCommand", command, function(_, run)
      -- An older server knows nothing of selections.
      handle(run and (run.loaded or not lines) and run or alone)
    end, 0)
  if not is_sent then
    handle(alone)
  end
end

--- Saves what the script reads. The script goes through a file, because a terminal cuts long lines
--- and obeys control characters.
---@param run smelt.Run
---@param text string
---@param folder string Where the compiler starts.
---@return string path
local function prepare(run, text, folder)
  for _, uri in ipairs(run.documents) do
    vim.api.nvim_buf_call(vim.uri_to_bufnr(uri), function()
      vim.cmd("silent update")
    end)
  end
  local path = vim.fn.tempname() .. ".sml"
  vim.fn.writefile(vim.split(text, "\n"), path)
  return path_for_compiler(folder, path)
end

---@param job integer
---@param path string
local function load_file(job, path)
  vim.fn.chansend(job, "use " .. string_literal(path) .. ";\r")
end

--- The compiler is the terminal's own process, so no shell ever reads what is sent.
---@param lines? [integer, integer]
local function open(lines)
  local programs = require("smelt.programs")
  local compiler, source = programs.compiler(), vim.api.nvim_get_current_buf()
  if not compiler then
    vim.notify("smelt: cannot find the compiler; see :help :SmeltRun", vim.log.levels.ERROR)
    return
  end
  -- Poly/ML for Windows opens a window of its own, which does not hear the terminal.
  local takes_input = vim.fs.basename(compiler):lower() ~= "polyml.exe"
  plan(compiler, lines, nil, function(run)
    close()
    local folder = vim.fn.isdirectory(run.folder) == 1 and run.folder or vim.fn.getcwd()
    local path = prepare(run, (run.setup or "") .. run.script, folder)
    local command = run.command or { compiler }
    if compiler == programs.INTERPRETER then
      command = vim.list_extend(run.command or { programs.server(), "repl" }, { path })
    elseif not takes_input then
      vim.list_extend(command, { "--use", path })
    end
    local buffer = vim.api.nvim_create_buf(false, true)
    vim.api.nvim_win_call(show(buffer), function()
      local job = vim.fn.jobstart(command, { term = true, cwd = folder })
      terminal = {
        buffer = buffer,
        job = job,
        compiler = compiler,
        folder = folder,
        takes_input = takes_input,
        loaded = { [source] = run.loaded },
      }
      if not vim.list_contains(command, path) then
        load_file(job, path)
      end
    end)
    show(buffer)
  end)
end

---@param first integer
---@param last integer
function M.lines(first, last)
  local current, source = terminal, vim.api.nvim_get_current_buf()
  if current and current.takes_input and vim.fn.jobwait({ current.job }, 0)[1] == -1 then
    show(current.buffer)
    plan(current.compiler, { first, last }, current.loaded[source], function(run)
      current.loaded[source] = run.loaded
      load_file(current.job, prepare(run, run.script, current.folder))
    end)
  else
    open({ first, last })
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
    open({ 1, vim.api.nvim_buf_line_count(0) })
    return
  end
  vim.cmd("silent update")
  open()
end

return M
