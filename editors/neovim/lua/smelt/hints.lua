--- Keeps the types in the text up to date, and still on the line that is being typed.
local M = {}

local function_types = require("smelt.function_types")
local line_type = require("smelt.line_type")

--- Asks again for the hints of a buffer. Neovim 0.11 redraws them only if the text has changed.
---@param client vim.lsp.Client
---@param buffer integer
function M.refresh(client, buffer)
  if vim.lsp.inlay_hint.is_enabled({ bufnr = buffer }) then
    local params = {
      textDocument = vim.lsp.util.make_text_document_params(buffer),
      range = {
        start = { line = 0, character = 0 },
        ["end"] = { line = vim.api.nvim_buf_line_count(buffer), character = 0 },
      },
    }
    local tick = vim.b[buffer].changedtick
    client:request("textDocument/inlayHint", params, function(failure, hints, context)
      local is_current = vim.api.nvim_buf_is_loaded(buffer) and vim.b[buffer].changedtick == tick
      if not failure and is_current and vim.lsp.inlay_hint.is_enabled({ bufnr = buffer }) then
        -- Switching them off forgets what was drawn. The new ones are in place before a redraw.
        vim.lsp.inlay_hint.enable(false, { bufnr = buffer })
        vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
        vim.lsp.handlers["textDocument/inlayHint"](nil, hints, context)
      end
    end, buffer)
  end
  function_types.refresh(client, buffer)
end

---@param client vim.lsp.Client
---@param buffer integer
function M.attach(client, buffer)
  local group = vim.api.nvim_create_augroup("smelt.hints." .. buffer, {})
  ---@param events string[]
  ---@param callback fun(event: vim.api.keyset.create_autocmd.callback_args)
  local function on(events, callback)
    vim.api.nvim_create_autocmd(events, { group = group, buffer = buffer, callback = callback })
  end

  ---@type integer?
  local typed
  on({ "InsertEnter", "CursorMovedI", "ModeChanged", "BufLeave" }, function(event)
    local is_typing = event.event == "InsertEnter"
      or event.event ~= "BufLeave" and vim.fn.mode():find("^[iR]")
    local line = is_typing and vim.fn.line(".") - 1 or nil
    if line ~= typed then
      typed = line
      line_type.clear(buffer)
      local document = vim.lsp.util.make_text_document_params(buffer)
      client:notify("smelt/typing", { textDocument = document, line = line })
    end
  end)
  on({ "TextChangedI", "TextChangedP" }, function()
    line_type.show_soon(client, buffer, vim.fn.line(".") - 1)
  end)
  vim.api.nvim_create_autocmd("LspNotify", {
    group = group,
    callback = function(event)
      local data = event.data
      local is_change = data.client_id == client.id and data.method == "textDocument/didChange"
      if is_change and data.params.textDocument.uri == vim.uri_from_bufnr(buffer) then
        function_types.refresh(client, buffer)
      end
    end,
  })
  on({ "LspDetach" }, function(event)
    if event.data.client_id == client.id then
      function_types.clear(buffer)
      line_type.clear(buffer)
      vim.api.nvim_del_augroup_by_id(group)
    end
  end)
  function_types.refresh(client, buffer)
end

return M
