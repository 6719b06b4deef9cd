local files = {
  ["main.sml"] = "val n = (fn x => x) 5\nval bad = size 2\nval next = map (fn x => x + 1) [1,2]\n",
}

local project = {
  ["sources.mlb"] = "$(SML_LIB)/basis/basis.mlb sum.sml main.sml\n",
  ["sum.sml"] = "fun sum [] = 0\n  | sum (x :: xs) = x + sum xs\n",
  ["main.sml"] = [[
fun report name =
  let val title = "Marks of " ^ name
  in print title; sum title end
]],
}

--- The text under each mark in a file, with the mark's highlight group.
---@param editor smelt.Editor
---@param file string
---@return string
local function marked(editor, file)
  return editor:lua(([[
    local source, namespace = vim.fn.bufnr(%q), vim.api.nvim_create_namespace("smelt.explain")
    local marks = vim.api.nvim_buf_get_extmarks(source, namespace, 0, -1, { details = true })
    return vim.iter(marks):map(function(mark)
      local last = mark[4]
      local text =
        vim.api.nvim_buf_get_text(source, mark[2], mark[3], last.end_row, last.end_col, {})
      return mark[4].hl_group .. " " .. text[1] .. "\n"
    end):join("")
  ]]):format(file))
end

---@param editor smelt.Editor
---@param file string
---@param expected string[]
local function assert_marked(editor, file, expected)
  local found = marked(editor, file)
  for _, mark in ipairs(expected) do
    assert(found:find(mark .. "\n", 1, true), ("%q is missing from:\n%s"):format(mark, found))
  end
end

---@type smelt.Scenario[]
return {
  {
    name = "another view explains the same code after an edit above it",
    files = files,
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:type("3Gw:SmeltExplain<CR>")
      editor:sees("why: fact 1 of")
      editor:type("<C-w>pggOval a = 1<CR>val b = 2<Esc><C-w>p")
      editor:choose("Algorithm W")
      editor:type("v")
      editor:sees("w: step 1 of")
      local page = editor:lua("return table.concat(vim.fn.getline(1, '$'))")
      assert(page:find("val next = map", 1, true), page)
    end,
  },
  {
    name = "the stepper marks each step in the code",
    files = files,
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:type(":SmeltExplain rewrite<CR>")
      editor:sees("rewrite: step 1 of")
      local first = marked(editor, "main.sml")
      assert(first ~= "", "nothing is marked")
      editor:type("3np")
      editor:sees("rewrite: step 3 of")
      assert(marked(editor, "main.sml") ~= first, "the mark did not move")
      editor:choose("equations")
      editor:type("v")
      editor:sees("equations: step 1 of")
      editor:type("q")
      editor:loses("step 1 of")
      assert(marked(editor, "main.sml") == "", "the mark stayed")
      editor:type(":SmeltExplain unknown<CR>")
      editor:is_told("there is no view `unknown`")
    end,
  },
  {
    name = "the stepper skips unification, finds the stuck step and explains a rule",
    files = files,
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:type(":SmeltExplain rewrite<CR>")
      editor:sees("rewrite: step 1 of")
      editor:type("2nK")
      editor:sees("a function's type applied to its")
      editor:type("un")
      editor:sees("rewrite: step 8 of 8")
      editor:type("qj:SmeltExplain w<CR>")
      editor:sees("w: step 1 of")
      editor:type("s")
      editor:loses("w: step 1 of")
      local line = editor:lua("return vim.api.nvim_get_current_line()")
      assert(line:find("[stuck]", 1, true), line)
    end,
  },
  {
    name = "evaluation steps into a library call",
    files = files,
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:type("G:SmeltExplain eval<CR>")
      editor:sees("eval: step 1 of 2")
      editor:type("i")
      editor:sees("eval: step 1 of 8")
    end,
  },
  {
    name = "a type error leads to its facts, and on to a name in another file",
    files = project,
    open = "main.sml",
    run = function(editor)
      editor:sees("■")
      editor:choose("Explain this type error")
      editor:type("]dgra")
      editor:sees("Where they meet")
      local chains = { "SmeltConflict title", "SmeltNeeded sum title" }
      assert_marked(editor, "main.sml", chains)
      assert(marked(editor, "main.sml"):find("SmeltFound"), "the first chain is not marked")
      editor:type("gg/argument of<CR><CR>")
      editor:sees("sum : int list -> int")
      editor:sees("why: fact 1 of 3")
      local facts = { "SmeltFact 0", "SmeltFact x :: xs", "SmeltFact x + sum xs" }
      assert_marked(editor, "sum.sml", facts)
      assert(marked(editor, "main.sml") == "", "the marks stayed")
    end,
  },
  {
    name = "a hover leads to the facts",
    files = files,
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:type("wK")
      editor:sees("Why this type?")
      editor:type("<CR>")
      editor:sees("why: fact 1 of")
      editor:sees("`n` is `int`")
      editor:loses("Why this type?")
      editor:type("q<CR>")
      editor:loses("why: fact")
      assert(editor:lua("return vim.fn.line('.')") == 2, "<CR> still explains")
    end,
  },
}
