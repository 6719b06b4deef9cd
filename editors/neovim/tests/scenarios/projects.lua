---@type smelt.Scenario[]
return {
  {
    name = "another project is picked for a file",
    files = {
      ["a.mlb"] = "one.sml main.sml\n",
      ["b.mlb"] = "two.sml main.sml\n",
      ["one.sml"] = "val first = 1\n",
      ["two.sml"] = "val first = true\n",
      ["main.sml"] = "val copy = first\n",
    },
    open = "main.sml",
    run = function(editor)
      editor:sees("val copy: int =")
      editor:lua("vim.ui.select = function(items, _, choose) choose(items[2]) end")
      editor:type(":SmeltProject!<CR>")
      editor:is_told("Checked in b.mlb")
      editor:sees("val copy: bool =")
    end,
  },
  {
    name = "a file that is checked in part is said to be",
    files = { ["app.mlb"] = "$(MYLIB)/lib.mlb main.sml\n", ["main.sml"] = "val n = unseen + 1\n" },
    open = "main.sml",
    run = function(editor)
      editor:lua([[vim.o.statusline = "%{v:lua.require'smelt.project'.status()}"]])
      editor:sees("not fully checked")
      editor:type(":SmeltProject<CR>")
      editor:is_told("Checked in app.mlb (not fully checked)")
    end,
  },
}
