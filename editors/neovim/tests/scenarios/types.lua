local files = { ["main.sml"] = "fun double n = n + n\nval doubled = map double [1, 2, 3]\n" }

---@type smelt.Scenario[]
return {
  {
    name = "hints and hovers show types",
    files = files,
    open = "main.sml",
    run = function(editor)
      editor:sees("val doubled: int list =")
      editor:type("wK")
      editor:sees("int -> int")
    end,
  },
  {
    name = "an error comes and goes with an edit",
    files = files,
    open = "main.sml",
    run = function(editor)
      editor:sees("val doubled: int list =")
      editor:type("Goval wrong = tripled<Esc>")
      editor:sees("■")
      editor:sees("`tripled`")
      editor:type("u")
      editor:loses("■")
    end,
  },
  {
    name = "the type of a selection grows outwards",
    files = { ["main.sml"] = 'val _ = ("é", [size "a" > 0])\n' },
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:type("fsv2E:SmeltType<CR>")
      editor:sees("\nint\n")
      editor:type(":SmeltType<CR>")
      editor:sees("\nbool\n")
      editor:type("@:")
      editor:sees("\nbool list\n")
      editor:type("0")
      editor:loses("bool list")
    end,
  },
  {
    name = "a restart applies new settings",
    files = files,
    open = "main.sml",
    run = function(editor)
      editor:sees("val doubled: int list =")
      editor:lua([[
        vim.lsp.config("smelt", { settings = { smelt = { hints = { bindings = false } } } })
      ]])
      editor:type(":SmeltRestart<CR>")
      editor:sees("val doubled = map")
      editor:sees("n: int")
      editor:sees("val doubled = map")
    end,
  },
}
