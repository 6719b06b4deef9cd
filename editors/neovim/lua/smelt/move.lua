--- Renames the current file, and updates the project files and `use`s that name it.
local M = {}

--- Applies the edit, and saves the files that had no changes of the user's.
---@param edit lsp.WorkspaceEdit
---@param client vim.lsp.Client
local function apply(edit, client)
  ---@type table<integer, boolean>
  local was_modified = {}
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    was_modified[buffer] = vim.bo[buffer].modified
  end
  local encoding = client.offset_encoding --[[@as "utf-8"|"utf-16"|"utf-32"]]
  vim.lsp.util.apply_workspace_edit(edit, encoding)
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.bo[buffer].modified and not was_modified[buffer] then
      vim.api.nvim_buf_call(buffer, function()
        vim.cmd("silent update")
      end)
    end
  end
end

---@param path string
function M.to(path)
  local old, new = vim.api.nvim_buf_get_name(0), vim.fs.normalize(vim.fs.abspath(path))
  if vim.fn.isdirectory(new) == 1 then
    new = vim.fs.joinpath(new, vim.fs.basename(old))
  end
  if vim.fn.filereadable(new) == 1 then
    vim.notify("smelt: " .. new .. " exists already", vim.log.levels.ERROR)
    return
  end
  require("smelt.request").send("workspace/willRenameFiles", function()
    return { files = { { oldUri = vim.uri_from_fname(old), newUri = vim.uri_from_fname(new) } } }
  end, function(edit, client)
    if edit then
      apply(edit, client)
    end
    vim.lsp.util.rename(old, new)
  end)
end

return M
