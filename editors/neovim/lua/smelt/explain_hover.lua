--- From a hover to the explanation: while a hover is open, <CR> asks why.
local M = {}

local OFFER = "Why this type? Press Enter"

---@param source integer
---@param window integer The hover.
---@param range lsp.Range
local function offer(source, window, range)
  local hover = vim.api.nvim_win_get_buf(window)
  local function explain()
    vim.api.nvim_win_close(window, true)
    require("smelt.explain").request(source, range)
  end
  local count = vim.api.nvim_buf_line_count(hover)
  vim.bo[hover].modifiable = true
  vim.api.nvim_buf_set_lines(hover, count, count, false, { OFFER })
  vim.bo[hover].modifiable = false
  vim.api.nvim_win_set_width(window, math.max(vim.api.nvim_win_get_width(window), #OFFER))
  vim.api.nvim_win_set_height(window, vim.api.nvim_win_get_height(window) + 1)
  vim.keymap.set("n", "<CR>", explain, { buffer = hover })

  local own = vim.api.nvim_buf_call(source, function()
    return vim.fn.maparg("<CR>", "n", false, true)
  end)
  vim.keymap.set("n", "<CR>", explain, { buffer = source })
  vim.api.nvim_create_autocmd("WinClosed", {
    pattern = tostring(window),
    once = true,
    callback = function()
      if vim.api.nvim_buf_is_valid(source) then
        pcall(vim.keymap.del, "n", "<CR>", { buffer = source })
        if own.buffer == 1 then
          vim.api.nvim_buf_call(source, function()
            vim.fn.mapset(own)
          end)
        end
      end
    end,
  })
end

--- Called when Neovim has opened a floating window with Markdown in it, which may be a hover.
---@param source integer
function M.consider(source)
  local window = vim.b[source].lsp_floating_preview or -1
  ---@return boolean
  local function is_hover()
    return vim.api.nvim_win_is_valid(window) and vim.w[window]["textDocument/hover"] ~= nil
  end
  if not is_hover() then
    return
  end
  local range
  require("smelt.request").send("smelt/explain", function(client)
    range = require("smelt.ranges").cursor(client)
    return { range = range, checkOnly = true }
  end, function(answer)
    if answer.available and is_hover() and not vim.w[window].smelt_offered then
      vim.w[window].smelt_offered = true
      offer(source, window, range --[[@as lsp.Range]])
    end
  end, source)
end

return M
