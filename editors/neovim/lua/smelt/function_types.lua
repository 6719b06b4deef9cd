--- The type of a function, on a line above it. Neovim 0.11 draws a code lens after its line, and
--- asks for none unless told to.
local M = {}

local namespace = vim.api.nvim_create_namespace("smelt.function_types")

--- A line above the first is drawn only while the window is scrolled up to it.
---@param buffer integer
---@param is_above_first boolean
local function reveal_first(buffer, is_above_first)
  for _, window in ipairs(is_above_first and vim.fn.win_findbuf(buffer) or {}) do
    vim.api.nvim_win_call(window, function()
      if vim.fn.line("w0") == 1 then
        vim.fn.winrestview({ topfill = 1 })
      end
    end)
  end
end

---@param buffer integer
---@param lenses lsp.CodeLens[]
local function draw(buffer, lenses)
  ---@type table<integer, string[]>
  local titles = {}
  for _, lens in ipairs(lenses) do
    local line = lens.range.start.line
    titles[line] = titles[line] or {}
    table.insert(titles[line], lens.command and lens.command.title or "")
  end
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  for line, all in pairs(titles) do
    local text = vim.api.nvim_buf_get_lines(buffer, line, line + 1, false)[1] or ""
    local chunks = { { text:match("^%s*") }, { table.concat(all, " | "), "LspCodeLens" } }
    vim.api.nvim_buf_set_extmark(buffer, namespace, line, #text:match("^%s*"), {
      virt_lines = { chunks },
      virt_lines_above = true,
      invalidate = true,
      strict = false,
    })
  end
  reveal_first(buffer, titles[0] ~= nil)
end

--- The lines come and go with the inlay hints.
---@param client vim.lsp.Client
---@param buffer integer
function M.refresh(client, buffer)
  if not vim.lsp.inlay_hint.is_enabled({ bufnr = buffer }) then
    return draw(buffer, {})
  end
  local tick = vim.b[buffer].changedtick
  local params = { textDocument = vim.lsp.util.make_text_document_params(buffer) }
  client:request("textDocument/codeLens", params, function(failure, lenses)
    if not failure and vim.api.nvim_buf_is_loaded(buffer) and vim.b[buffer].changedtick == tick then
      draw(buffer, lenses or {})
    end
  end, buffer)
end

---@param buffer integer
function M.clear(buffer)
  draw(buffer, {})
end

return M
