--- These folders have no `.git`, so Neovim reports no change on disk.

---@type smelt.Scenario[]
return {
  {
    name = "a missing file is found once it is created on disk",
    files = { ["main.sml"] = 'use "lib.sml";\nval copy = first\n' },
    open = "main.sml",
    run = function(editor)
      editor:sees("cannot find `lib.sml`")
      vim.fn.writefile({ "val first = 1" }, editor.folder .. "/lib.sml")
      editor:loses("cannot find `lib.sml`")
      editor:sees("val copy: int =")
      vim.fn.writefile({ "val first = true" }, editor.folder .. "/lib.sml")
      editor:sees("val copy: bool =")
    end,
  },
  {
    name = "a rename edits a file as it now is on disk",
    files = {
      ["hw/main.sml"] = 'use "../lib/util.sml";\nval four = double 2\n',
      ["lib/util.sml"] = "fun double x = 2 * x\n",
    },
    open = "hw/main.sml",
    run = function(editor)
      editor:sees("val four: int =")
      local path = editor.folder .. "/lib/util.sml"
      vim.fn.writefile({ "val limit = 1000000", "fun double x = 2 * x" }, path)
      editor:type("/double<CR>:lua vim.lsp.buf.rename('twice')<CR>")
      editor:sees("= twice 2")
      editor:lua("vim.cmd('silent wall')")
      local text = table.concat(vim.fn.readfile(path), "\n")
      assert(text == "val limit = 1000000\nfun twice x = 2 * x", text)
    end,
  },
}
