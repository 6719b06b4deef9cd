--- The plugin's own options. The server's settings belong to `vim.lsp.config`.
local M = {}

---@class smelt.Options
---@field inlay_hints boolean Whether to switch inlay hints on.
---@field virtual_text boolean Whether to show messages in the text if nothing else does.
---@field indent boolean Whether the server indents, instead of Neovim's own script.
---@field compiler? string The interactive compiler that runs code.
---@field interpreter boolean Whether smelt's interpreter runs code, even if there is a compiler.
---@field keys boolean Whether to map keys that run code.

---@return smelt.Options
function M.get()
  local defaults =
    { inlay_hints = true, virtual_text = true, indent = true, interpreter = false, keys = true }
  return vim.tbl_extend("force", defaults, vim.g.smelt or {}) --[[@as smelt.Options]]
end

return M
