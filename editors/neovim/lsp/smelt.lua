---@type vim.lsp.Config
return {
  cmd = { "smelt", "lsp" },
  filetypes = { "sml", "mlb", "smlcm" },
  root_markers = { "smelt.toml", "millet.toml", ".git" },
  -- Neovim leaves this off on Linux, where the server would then miss changes on disk.
  capabilities = { workspace = { didChangeWatchedFiles = { dynamicRegistration = true } } },
  settings = {
    smelt = { hints = { bindings = true, parameters = true, results = true, maxLength = 40 } },
  },
  handlers = {
    -- Neovim 0.11 asks for the hints again, but redraws them only if the text has changed.
    ["workspace/inlayHint/refresh"] = function(_, _, context)
      for _, buffer in ipairs(vim.lsp.get_buffers_by_client_id(context.client_id)) do
        if vim.lsp.inlay_hint.is_enabled({ bufnr = buffer }) then
          vim.lsp.inlay_hint.enable(false, { bufnr = buffer })
          vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
        end
      end
      return vim.NIL
    end,
  },
  commands = {
    ["smelt.showExplanation"] = function(command, context)
      local subject = (command.arguments or {})[1] --[[@as { range: lsp.Range }]]
      require("smelt.explain").request(context.bufnr, subject.range)
    end,
  },
  before_init = function(params, config)
    params.initializationOptions = config.settings and config.settings.smelt
  end,
}
