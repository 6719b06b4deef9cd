---@type vim.lsp.Config
return {
  cmd = { "smelt", "lsp" },
  filetypes = { "sml", "mlb", "smlcm" },
  root_markers = { "smelt.toml", "millet.toml", ".git" },
  settings = {
    smelt = { hints = { bindings = true, parameters = true, results = true, maxLength = 40 } },
  },
  before_init = function(params, config)
    params.initializationOptions = config.settings and config.settings.smelt
  end,
}
