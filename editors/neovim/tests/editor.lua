--- A second Neovim with the plugin loaded, driven by keys and read off its screen.

local TIMEOUT_MILLISECONDS = 30000

local READ_SCREEN = [[
  vim.cmd("redraw")
  local rows = {}
  for row = 1, vim.o.lines do
    local cells = {}
    for column = 1, vim.o.columns do
      cells[column] = vim.fn.screenstring(row, column)
    end
    rows[row] = table.concat(cells):gsub(" +$", "")
  end
  return table.concat(rows, "\n")
]]

---@class smelt.Scenario
---@field name string
---@field files table<string, string> The workspace, by path.
---@field open string
---@field init? string Lua that stands for the user's configuration.
---@field run fun(editor: smelt.Editor)

---@class smelt.Editor
---@field channel integer
---@field folder string
local Editor = {}
Editor.__index = Editor

---@param plugin string
---@param scenario smelt.Scenario
---@return smelt.Editor
function Editor.start(plugin, scenario)
  local folder = vim.fn.tempname()
  for name, text in pairs(scenario.files) do
    local path = vim.fs.joinpath(folder, name)
    vim.fn.mkdir(vim.fs.dirname(path), "p")
    vim.fn.writefile(vim.split(text, "\n"), path, "b")
  end
  local init = ("vim.opt.runtimepath:prepend(%q) %s"):format(plugin, scenario.init or "")
  local command = { vim.v.progpath, "--clean", "-n", "--embed", "--headless" }
  vim.list_extend(command, { "--cmd", "set columns=160 lines=40", "--cmd", "lua " .. init })
  vim.list_extend(command, { "--", scenario.open })
  local env = { XDG_STATE_HOME = vim.fn.tempname() }
  local channel = vim.fn.jobstart(command, { rpc = true, cwd = folder, env = env })
  return setmetatable({ channel = channel, folder = folder }, Editor)
end

function Editor:stop()
  vim.fn.jobstop(self.channel)
  vim.fn.jobwait({ self.channel }, TIMEOUT_MILLISECONDS)
end

---@param keys string In the notation of mappings.
function Editor:type(keys)
  vim.rpcrequest(self.channel, "nvim_input", keys)
end

--- Presses the key for each character, and lets the editor act on it before the next.
---@param text string
function Editor:press(text)
  for key in text:gmatch(".") do
    self:type(({ ["\n"] = "<CR>", ["<"] = "<lt>" })[key] or key)
    self:lua("return 0")
  end
end

---@param code string
---@return any
function Editor:lua(code)
  -- Neovim answers nothing else while it waits at a prompt.
  local mode = vim.rpcrequest(self.channel, "nvim_get_mode") --[[@as { blocking: boolean }]]
  if mode.blocking then
    self:type("<CR>")
  end
  return vim.rpcrequest(self.channel, "nvim_exec_lua", code, {})
end

---@param editor smelt.Editor
---@param code string Lua that returns what the editor shows.
---@param text string
---@param wanted boolean
local function await(editor, code, text, wanted)
  local shown = ""
  local reached = vim.wait(TIMEOUT_MILLISECONDS, function()
    shown = editor:lua(code)
    return (shown:find(text, 1, true) ~= nil) == wanted
  end, 50)
  assert(reached, ("%q is %s:\n%s"):format(text, wanted and "missing from" or "still in", shown))
end

--- Stands in for the user's picker, and picks the first item that has this text.
---@param text string
function Editor:choose(text)
  self:lua(([[
    vim.ui.select = function(items, options, choose)
      choose(vim.iter(items):find(function(item)
        return (options.format_item or tostring)(item):find(%q, 1, true)
      end))
    end
  ]]):format(text))
end

--- Waits until the server is checking the buffer.
function Editor:attached()
  await(self, "return #vim.lsp.get_clients({ bufnr = 0 }) .. ' clients'", "1 clients", true)
end

--- Waits until the text is on the screen.
---@param text string
function Editor:sees(text)
  await(self, READ_SCREEN, text, true)
end

--- Waits until the text has left the screen.
---@param text string
function Editor:loses(text)
  await(self, READ_SCREEN, text, false)
end

--- Waits until the text has been shown as a message.
---@param text string
function Editor:is_told(text)
  await(self, "return vim.fn.execute('messages')", text, true)
end

--- Waits until the buffer holds exactly this text.
---@param text string
function Editor:holds(text)
  local read = "return '^' .. table.concat(vim.fn.getline(1, '$'), '\\n') .. '$'"
  await(self, read, "^" .. text .. "$", true)
end

--- Waits until the buffer has this many diagnostics, hints included.
---@param count integer
function Editor:has_diagnostics(count)
  local read = "local all = vim.diagnostic.get(0) return '^' .. #all .. ' ' .. vim.inspect(all)"
  await(self, read, ("^%d "):format(count), true)
end

--- The screen column of the cursor, with all that is drawn before it.
---@return integer
function Editor:column()
  return self:lua("vim.cmd('redraw') return vim.fn.wincol()")
end

return Editor
