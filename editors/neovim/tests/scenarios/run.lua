local NAME = [[it's "é" $(x) a\b.sml]]

---@param compiler string
---@return smelt.Scenario
local function scenario(compiler)
  return {
    name = "a file with an awkward name and then a line run in " .. compiler,
    files = { [NAME] = "val answer = 6 * 7\n" },
    open = NAME,
    init = ("vim.g.smelt = { compiler = %q }"):format(compiler),
    run = function(editor)
      editor:type(":SmeltRun<CR>")
      editor:sees("val answer = 42")
      editor:type("oval next = answer + 1<Esc>:.SmeltRun<CR>")
      editor:sees("val next = 43")
    end,
  }
end

return { scenario("sml"), scenario("poly") }
