--- The type of the line being typed, after its end, since the hints on that line stay as they are.
local M = {}

local PAUSE_MILLISECONDS = 400

local namespace = vim.api.nvim_create_namespace("smelt.line_type")

--- Counts the changes, so that an answer to an earlier one can be told apart.
local changes = 0

---@param buffer integer
function M.clear(buffer)
  changes = changes + 1
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
end

--- Shows it once the typing has paused.
---@param client vim.lsp.Client
---@param buffer integer
---@param line integer
function M.show_soon(client, buffer, line)
  M.clear(buffer)
  local change = changes
  ---@return boolean
  local function is_current()
    return change == changes and vim.api.nvim_buf_is_loaded(buffer)
  end
  vim.defer_fn(function()
    if not (is_current() and vim.lsp.inlay_hint.is_enabled({ bufnr = buffer })) then
      return
    end
    local params = { textDocument = vim.lsp.util.make_text_document_params(buffer), line = line }
    client:request("smelt/typeOfLine", params, function(_, found)
      if found and is_current() then
        local mark = { virt_text = { { " " .. found, "LspInlayHint" } }, strict = false }
        vim.api.nvim_buf_set_extmark(buffer, namespace, line, 0, mark)
      end
    end, buffer)
  end, PAUSE_MILLISECONDS)
end

return M
