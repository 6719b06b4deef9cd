local NAME = [[it's "é" $(x) a\b.sml]]

---@param compiler string
---@return string
local function choosing(compiler)
  local option = compiler == "smelt" and "interpreter = true" or ("compiler = %q"):format(compiler)
  return ("vim.g.smelt = { %s }"):format(option)
end

---@param compiler string
---@return smelt.Scenario
local function selection_scenario(compiler)
  return {
    name = "a line knows what is above it, prints whole and has its own place in " .. compiler,
    files = { ["main.sml"] = "val n = 30\nval long = List.tabulate (n, ~)\nval bad = n ^ n\n" },
    open = "main.sml",
    init = choosing(compiler),
    run = function(editor)
      editor:attached()
      editor:type("j\\l")
      editor:sees("~29]")
      editor:type("j\\l")
      editor:sees("main.sml:3")
    end,
  }
end

---@param compiler string
---@return smelt.Scenario
local function scenario(compiler)
  return {
    name = "a file with an awkward name and then a line run in " .. compiler,
    files = { [NAME] = "val answer = 6 * 7\n" },
    open = NAME,
    init = choosing(compiler),
    run = function(editor)
      editor:type(":SmeltRun<CR>")
      editor:sees("val answer = 42")
      editor:type("oval next = answer + 1<Esc>:.SmeltRun<CR>")
      editor:sees("val next = 43")
    end,
  }
end

local MAIN = 'structure Main = struct val () = print (Int.toString (Lib.half * 2) ^ "!\\n") end\n'
local LIB = "structure Lib = struct val half = 21 end\n"

---@type table<string, table<string, string>>
local LAYOUTS = {
  ["a member of a CM project"] = {
    ["sources.cm"] = "Group is $/basis.cm src/main.sml lib/lib.sml\n",
  },
  ["a member of an ML Basis project"] = { ["app.mlb"] = "lib/lib.sml src/main.sml\n" },
  ["a file that loads from the workspace"] = {
    ["smelt.toml"] = "",
    ["src/main.sml"] = 'use "lib/lib.sml";\n' .. MAIN,
  },
  ["a file whose loads start from different folders"] = {
    ["src/main.sml"] = 'use "../lib/all.sml";\n' .. MAIN,
    ["lib/all.sml"] = 'use "lib.sml";\n',
  },
}

local scenarios = {}
for _, compiler in ipairs({ "sml", "poly", "smelt" }) do
  table.insert(scenarios, scenario(compiler))
  table.insert(scenarios, selection_scenario(compiler))
  for name, files in vim.spairs(LAYOUTS) do
    table.insert(scenarios, {
      name = ("%s runs in %s"):format(name, compiler),
      files = vim.tbl_extend("keep", files, { ["src/main.sml"] = MAIN, ["lib/lib.sml"] = LIB }),
      open = "src/main.sml",
      init = choosing(compiler),
      ---@param editor smelt.Editor
      run = function(editor)
        editor:type(":SmeltRun<CR>")
        editor:sees("42!")
      end,
    })
  end
end

table.insert(scenarios, {
  name = "the unsaved files that a run loads are saved",
  files = { ["main.sml"] = 'use "lib.sml";\n' .. MAIN, ["lib.sml"] = LIB },
  open = "lib.sml",
  ---@param editor smelt.Editor
  run = function(editor)
    editor:sees("structure Lib")
    editor:attached()
    editor:type(":s/21/33<CR>:edit main.sml<CR>:SmeltRun<CR>")
    editor:sees("66!")
  end,
})

--- Like Poly/ML for Windows, it is not on PATH and does not read the terminal.
local DEAF_COMPILER = '#!/bin/sh\nsleep 600 | poly "$@"\n'

table.insert(scenarios, {
  name = "a compiler with a window of its own is given each run as an argument",
  files = { ["main.sml"] = "val answer = 6 * 7\n", ["bin/PolyML.exe"] = DEAF_COMPILER },
  open = "main.sml",
  init = [[vim.g.smelt = { compiler = "PolyML.exe" } vim.env.SMLNJ_HOME = vim.fn.getcwd()
    vim.fn.setfperm("bin/PolyML.exe", "rwx------")]],
  ---@param editor smelt.Editor
  run = function(editor)
    editor:type(":SmeltRun<CR>")
    editor:sees("val answer = 42")
    editor:type("oval other = 6 * 8<Esc>:.SmeltRun<CR>")
    editor:sees("val other = 48")
  end,
})

return scenarios
