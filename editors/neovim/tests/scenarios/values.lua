--- Only smelt is on PATH.
local NO_COMPILER = [[vim.env.PATH = vim.fs.dirname(vim.fn.exepath("smelt"))]]

local HOMEWORK = [[
fun first xs = hd xs
val squares = List.tabulate (40, fn n => n * n)
val 1 = first []
val () = print ("hel" ^ "lo\n")
]]

---@type smelt.Scenario[]
return {
  {
    name = "a wrong function fails its test, and passes once it is mended",
    files = { ["main.sml"] = "" },
    open = "main.sml",
    init = NO_COMPILER,
    run = function(editor)
      editor:attached()
      editor:press("ifun double n = n + 3\nval test1 = double 2 = 4")
      editor:sees("✗ got 5, expected 4")
      editor:type("<Esc>:SmeltTest<CR>")
      editor:sees("smelt: 0 passed, 1 failed")
      editor:type("gg$rn")
      editor:sees("test1: ✓ passed")
      editor:sees("smelt: 1 passed, 0 failed")
      editor:type("\\r")
      editor:sees("val test1 = true : bool")
    end,
  },
  {
    name = "a failed test opens the stepper on its call",
    files = { ["main.sml"] = "fun double n = n + 3\nval 4 = double 2\n" },
    open = "main.sml",
    run = function(editor)
      editor:sees("✗ got 5, expected 4")
      editor:choose("Step through")
      editor:type("jgra")
      editor:sees("2 + 3")
    end,
  },
  {
    name = "an exception has its calls, a hover the whole value, and output a split",
    files = { ["main.sml"] = HOMEWORK },
    open = "main.sml",
    run = function(editor)
      editor:sees("✗ uncaught exception Empty")
      editor:has_diagnostics(1)
      editor:type(":SmeltTest<CR>")
      editor:sees("main.sml|1 col 16 note| raised in first")
      editor:type(":SmeltOutput<CR>")
      editor:sees("\nhello\n")
      editor:type("jwK")
      editor:sees("1521]")
    end,
  },
}
