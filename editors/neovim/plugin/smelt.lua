if vim.g.loaded_smelt then
  return
end
vim.g.loaded_smelt = true

if vim.fn.has("nvim-0.11") == 0 then
  vim.notify("smelt needs Neovim 0.11 or later", vim.log.levels.WARN)
  return
end

require("smelt.start").enable()

-- Neovim has no event for a hover, but it is Markdown in a window that the source buffer names.
vim.api.nvim_create_autocmd("FileType", {
  group = vim.api.nvim_create_augroup("smelt.hover", {}),
  pattern = "markdown",
  callback = function()
    vim.schedule(function()
      if vim.list_contains({ "sml", "mllex", "mlyacc" }, vim.bo.filetype) then
        require("smelt.explain_hover").consider(vim.api.nvim_get_current_buf())
      end
    end)
  end,
})

vim.api.nvim_create_user_command("SmeltRun", function(command)
  local run = require("smelt.run")
  if command.range == 0 then
    run.file()
  else
    run.lines(command.line1, command.line2)
  end
end, { range = true, desc = "Run the file, or a range of lines, in a terminal" })

vim.api.nvim_create_user_command("SmeltTest", function()
  require("smelt.tests").show()
end, { desc = "List the tests of the file in the quickfix list" })

vim.api.nvim_create_user_command("SmeltOutput", function()
  require("smelt.values").show_output()
end, { desc = "Show what the file prints as it is typed" })

vim.api.nvim_create_user_command("SmeltRestart", function()
  require("smelt.start").restart()
end, { desc = "Restart the smelt server" })

vim.api.nvim_create_user_command("SmeltFind", function(command)
  require("smelt.find").show(command.args)
end, {
  nargs = 1,
  complete = function(start)
    return require("smelt.find").kinds(start)
  end,
  desc = "List the matches on a datatype, or where an exception is raised or handled",
})

vim.api.nvim_create_user_command("SmeltMove", function(command)
  require("smelt.move").to(command.args)
end, { nargs = 1, complete = "file", desc = "Rename this file, and update what lists it" })

vim.api.nvim_create_user_command("SmeltProject", function(command)
  require("smelt.project")[command.bang and "choose" or "show"]()
end, { bang = true, desc = "Name the project in which this file is checked; with !, pick another" })

vim.api.nvim_create_user_command("SmeltType", function(command)
  require("smelt.selection_type").show(command)
end, { range = true, desc = "Show the type at the cursor; repeat to go outwards" })

vim.api.nvim_create_user_command("SmeltExplain", function(command)
  require("smelt.explain").show(command)
end, {
  range = true,
  nargs = "?",
  complete = function(start)
    return vim.tbl_filter(function(view)
      return vim.startswith(view, start)
    end, require("smelt.explain").views())
  end,
  desc = "Show why the code at the cursor has its type, or a view of the steps",
})

vim.api.nvim_create_user_command("SmeltSearch", function(command)
  require("smelt.search").show(command.args)
end, { nargs = 1, desc = "Find values by their type, and insert the name of one" })
