local files = { ["main.sml"] = "fun double (n : int) : int = n + n\nval _ = doubel 2\n" }

---@type smelt.Scenario[]
return {
  {
    name = "a quick fix, a completion and a rename change the text",
    files = files,
    open = "main.sml",
    run = function(editor)
      editor:sees("■")
      editor:choose("`double`")
      editor:type("jfdgra")
      editor:sees("val _ = double 2")
      editor:loses("■")

      editor:type("oval _ = List.tabu<C-X><C-O>")
      editor:sees("val _ = List.tabulate")

      editor:type("<Esc>gg0w:lua vim.lsp.buf.rename('twice')<CR>")
      editor:sees("val _ = twice 2")
    end,
  },
  {
    name = "a value is found by its type",
    files = { ["main.sml"] = "val _ = " },
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:choose("length : 'a list -> int")
      editor:type("$:SmeltSearch 'a list -> int<CR>")
      editor:sees("val _ = length")
    end,
  },
}
