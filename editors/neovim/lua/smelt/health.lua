--- `:checkhealth smelt`.
local M = {}

local function check_server()
  local program = require("smelt.start").program()
  if program and vim.fn.executable(program) == 0 then
    vim.health.error(("Cannot find the server `%s`"):format(program), "See :help smelt-install")
  elseif program then
    local result = vim.system({ program, "--version" }, { text = true }):wait(5000)
    local path = vim.fn.exepath(program)
    if result.code == 0 then
      vim.health.ok(("%s at %s"):format(vim.trim(result.stdout or ""), path))
    else
      vim.health.error(("`%s --version` failed: %s"):format(path, result.stderr))
    end
  end
  for _, client in ipairs(vim.lsp.get_clients({ name = "smelt" })) do
    vim.health.info("Running for " .. (client.root_dir or "files outside any workspace"))
  end
  vim.health.info("Log: " .. vim.lsp.log.get_filename())
end

function M.check()
  vim.health.start("smelt")
  if vim.fn.has("nvim-0.11") == 0 then
    vim.health.error("smelt needs Neovim 0.11 or later")
    return
  end
  check_server()
  local programs = require("smelt.programs")
  local compiler = programs.compiler()
  if compiler == programs.INTERPRETER then
    vim.health.ok(":SmeltRun uses smelt's own interpreter")
  elseif compiler then
    vim.health.ok(":SmeltRun uses " .. compiler)
  else
    vim.health.warn("Cannot find the compiler in g:smelt", "See :help :SmeltRun")
  end
end

return M
