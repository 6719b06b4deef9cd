---@type vim.lsp.Config
return {
  cmd = { require("smelt.programs").server(), "lsp" },
  filetypes = { "sml", "mlb", "smlcm", "mllex", "mlyacc" },
  root_markers = { "smelt.toml", "millet.toml", ".git" },
  -- Neovim draws the backslash of a Markdown escape.
  capabilities = { experimental = { showsMarkdownSource = true } },
  settings = {
    smelt = {
      hints = {
        bindings = true,
        parameters = "auto",
        results = "auto",
        functionTypes = true,
        maxLength = 40,
      },
    },
  },
  handlers = {
    ["workspace/inlayHint/refresh"] = function(_, _, context)
      local client = assert(vim.lsp.get_client_by_id(context.client_id))
      for _, buffer in ipairs(vim.lsp.get_buffers_by_client_id(context.client_id)) do
        require("smelt.hints").refresh(client, buffer)
      end
      return vim.NIL
    end,
  },
  commands = {
    ["smelt.showExplanation"] = function(command, context)
      local subject = (command.arguments or {})[1] --[[@as { range: lsp.Range, view: string? }]]
      require("smelt.explain").request(context.bufnr, subject.range, subject.view)
    end,
  },
  before_init = function(params, config)
    params.initializationOptions = config.settings and config.settings.smelt
  end,
}
