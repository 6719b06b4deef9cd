local files = {
  ["p.mlb"] = "shape.sml\nmain.sml\n",
  ["shape.sml"] = "datatype shape = Dot | Box of {size : int}\n"
    .. "fun area (Box {size}) = size * size | area _ = 0\n",
  ["main.sml"] = "val box = Box {size = 2}\nfun total n = n + area box * 2\n",
}

---@type smelt.Scenario[]
return {
  {
    name = "a label is renamed, a function extracted, and its callers shown",
    files = files,
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:type("0fs:lua vim.lsp.buf.rename('side')<CR>")
      editor:sees("{side = 2}")

      editor:choose("Extract a function")
      editor:type("j0f+wv$hgra")
      editor:holds(
        "val box = Box {side = 2}\nfun helper () = area box * 2\n\nfun total n = n + helper ()"
      )

      editor:type("<Esc>2G0faw<Left><Left>:lua vim.lsp.buf.incoming_calls()<CR>")
      editor:sees("main.sml|2 col 17")
      editor:type(":cclose<CR>:buffer shape.sml<CR>")
      editor:sees("{side = size")
    end,
  },
  {
    name = "the matches on a datatype are listed, and a refusal is explained",
    files = files,
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:type("0fB:SmeltFind raises<CR>")
      editor:is_told("put the cursor on an exception")
      editor:type(":SmeltFind matches<CR>")
      editor:sees("shape.sml|2 col 5")
    end,
  },
  {
    name = "a project file follows a source that is moved",
    files = files,
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:type(":SmeltMove app/start.sml<CR>")
      editor:sees("app/start.sml")
      editor:type(":edit p.mlb<CR>")
      editor:holds("shape.sml\napp/start.sml")
      assert(vim.fn.readfile(editor.folder .. "/p.mlb")[2] == "app/start.sml")
    end,
  },
}
