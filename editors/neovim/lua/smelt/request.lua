--- Requests to the server about the current buffer.
local M = {}

---@param method string
---@param params fun(client: vim.lsp.Client): table
---@param handle fun(result: any, client: vim.lsp.Client)
---@param buffer? integer
function M.send(method, params, handle, buffer)
  buffer = buffer or vim.api.nvim_get_current_buf()
  local client = vim.lsp.get_clients({ name = "smelt", bufnr = buffer })[1]
  if not client then
    vim.notify("smelt is not checking this buffer; see :checkhealth smelt", vim.log.levels.WARN)
    return
  end
  local document = { textDocument = vim.lsp.util.make_text_document_params(buffer) }
  local all = vim.tbl_extend("force", document, params(client))
  client:request(method, all, function(failure, result)
    if failure then
      vim.notify("smelt: " .. failure.message, vim.log.levels.ERROR)
    else
      handle(result, client)
    end
  end, buffer)
end

return M
