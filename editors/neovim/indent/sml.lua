-- Comes before Neovim's own script for Standard ML, which `did_indent` then keeps from running.
if vim.b.did_indent or vim.fn.has("nvim-0.11") == 0 then
  return
end
if require("smelt.options").get().indent then
  vim.b.did_indent = 1
  require("smelt.indent").attach()
end
