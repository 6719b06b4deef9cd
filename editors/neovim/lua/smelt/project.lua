--- Names the project in which the current buffer is checked.
local M = {}

function M.show()
  local client = vim.lsp.get_clients({ name = "smelt", bufnr = 0 })[1]
  if not client then
    vim.notify("smelt is not checking this buffer; see :checkhealth smelt", vim.log.levels.WARN)
    return
  end
  local params = { textDocument = vim.lsp.util.make_text_document_params() }
  client:request("smelt/project", params, function(failure, result)
    if failure then
      vim.notify("smelt: " .. failure.message, vim.log.levels.ERROR)
    elseif type(result.root) == "string" then
      vim.notify("Checked in " .. vim.fn.fnamemodify(result.root, ":~:."))
    else
      vim.notify("No project lists this file, so it is checked alone")
    end
  end)
end

return M
