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
