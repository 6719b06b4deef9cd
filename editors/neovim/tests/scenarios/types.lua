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
    name = "the line being typed shows its type",
    files = { ["main.sml"] = "" },
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:press("ifun square x = x * x")
      editor:holds("fun square x = x * x")
      local column = editor:column()
      editor:sees("square : int -> int")
      assert(editor:column() == column)
      editor:type("<Esc>")
      editor:sees("fun square (x: int): int =")
      editor:loses("square : int")
    end,
  },
  {
    name = "without the plugin a function still has its type",
    files = { ["main.sml"] = "fun first (x :: _) = x\n" },
    open = "main.sml",
    init = [[
      vim.opt.runtimepath:remove(vim.opt.runtimepath:get()[1])
      vim.lsp.config("plain", { cmd = { "smelt", "lsp" }, filetypes = { "sml" } })
      vim.lsp.enable("plain")
      vim.lsp.inlay_hint.enable()
    ]],
    run = function(editor)
      editor:sees("fun first (x :: _) = x first : 'a list -> 'a")
      assert(editor:lua("return vim.fn.exists(':SmeltType')") == 0)
    end,
  },
  {
    name = "added clauses leave a comment in place and name a hidden constructor",
    files = {
      ["main.sml"] = "structure L = struct datatype t = Red | Green end open L\n"
        .. "datatype wine = Red\nfun go Green = 1 (* at once *)\n",
    },
    open = "main.sml",
    run = function(editor)
      editor:sees("go : t -> int")
      editor:choose("Add the missing clauses")
      editor:type("Gwgra")
      editor:sees("fun go Green = 1 (* at once *)")
      editor:sees("  | go L.Red = _")
    end,
  },
  {
    name = "a new constructor shows the matches that miss it in a closed file",
    files = {
      ["p.mlb"] = "$(SML_LIB)/basis/basis.mlb ast.sml eval.sml\n",
      ["ast.sml"] = "datatype t = A\n",
      ["eval.sml"] = "fun old (SOME x) = x\nfun eval A = 1\n",
    },
    open = "ast.sml",
    run = function(editor)
      editor:attached()
      editor:press("A | B")
      editor:type("<Esc>")
      vim.wait(30000, function()
        return editor:lua("return vim.inspect(vim.diagnostic.get()):find('`B`') ~= nil")
      end, 50)
      editor:type(":lua vim.diagnostic.setqflist()<CR>")
      editor:sees("eval.sml|2 col")
      editor:loses("eval.sml|1 col")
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
