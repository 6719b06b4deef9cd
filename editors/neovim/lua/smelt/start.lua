--- Starting the server for each buffer that it can check.
local M = {}

local FILETYPES = { "sml", "mlb", "smlcm", "mllex", "mlyacc" }

--- The server's program, unless the user starts it with a function.
---@return string?
function M.program()
  local configs = vim.lsp.config --[[@as table<string, vim.lsp.Config>]]
  local command = configs.smelt.cmd
  return type(command) == "table" and command[1] or nil
end

local function warn_if_missing()
  local program = M.program()
  if program and vim.fn.executable(program) == 0 then
    local message = "smelt: cannot find the server `%s`; see :help smelt-install"
    vim.notify(message:format(program), vim.log.levels.WARN)
  end
end

--- Neovim draws neither hints nor messages until it is told to.
---@param client vim.lsp.Client
---@param buffer integer
local function show_results(client, buffer)
  local options = require("smelt.options").get()
  if options.inlay_hints then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
  require("smelt.hints").attach(client, buffer)
  require("smelt.values").attach(client, buffer)
  local shown = vim.diagnostic.config() or {}
  local namespace = vim.lsp.diagnostic.get_namespace(client.id)
  -- An unused variable is faded, which says enough.
  local above_hints = { severity = { "ERROR", "WARN", "INFO" } }
  if shown.signs == true then
    vim.diagnostic.config({ signs = above_hints }, namespace)
  end
  if options.virtual_text and not shown.virtual_text and not shown.virtual_lines then
    vim.diagnostic.config({ virtual_text = above_hints }, namespace)
  end
end

--- A key that the user has mapped is left alone.
---@param buffer integer
local function map_keys(buffer)
  for _, key in ipairs({
    { "n", "<LocalLeader>r", "<Cmd>SmeltRun<CR>", "Run the file" },
    { "n", "<LocalLeader>l", "<Cmd>.SmeltRun<CR>", "Run the line" },
    { "x", "<LocalLeader>r", ":SmeltRun<CR>", "Run the lines" },
  }) do
    local mode, keys, command, description = unpack(key)
    if vim.fn.maparg(keys, mode) == "" then
      vim.keymap.set(mode, keys, command, { buffer = buffer, desc = description })
    end
  end
end

function M.enable()
  local group = vim.api.nvim_create_augroup("smelt", {})
  vim.api.nvim_create_autocmd("FileType", {
    group = group,
    pattern = FILETYPES,
    callback = function(event)
      vim.bo[event.buf].commentstring = "(* %s *)"
      if event.match == "sml" and require("smelt.options").get().keys then
        map_keys(event.buf)
      end
    end,
  })
  vim.api.nvim_create_autocmd("FileType", {
    group = group,
    pattern = FILETYPES,
    once = true,
    callback = warn_if_missing,
  })
  -- A status line may show `smelt.project.status()`, and Neovim does not know when that changes.
  vim.api.nvim_create_autocmd("DiagnosticChanged", { group = group, command = "redrawstatus!" })
  vim.api.nvim_create_autocmd("LspAttach", {
    group = group,
    callback = function(event)
      local client = vim.lsp.get_client_by_id(event.data.client_id)
      if client and client.name == "smelt" then
        show_results(client, event.buf)
      end
    end,
  })
  vim.lsp.enable("smelt")
end

function M.restart()
  for _, client in ipairs(vim.lsp.get_clients({ name = "smelt" })) do
    client:stop(true)
  end
  vim.wait(2000, function()
    return #vim.lsp.get_clients({ name = "smelt" }) == 0
  end)
  warn_if_missing()
  vim.lsp.enable("smelt")
  -- Before Neovim 0.11.2, that leaves out the buffers that are already open.
  vim.cmd.doautoall("nvim.lsp.enable FileType")
end

return M
