local files = { ["main.sml"] = 'val n = (fn x => x) 5\nval wrong = size 2\n' }

local MARKED = [[
  local source, namespace = vim.fn.bufnr("main.sml"), vim.api.nvim_create_namespace("smelt.explain")
  local mark = vim.api.nvim_buf_get_extmarks(source, namespace, 0, -1, { details = true })[1]
  return mark and ("%d:%d-%d"):format(mark[2], mark[3], mark[4].end_col)
]]

---@type smelt.Scenario[]
return {
  {
    name = "the stepper marks each step in the code",
    files = files,
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:type(":SmeltExplain<CR>")
      editor:sees("rewrite: step 1 of")
      local first = editor:lua(MARKED)
      assert(first ~= vim.NIL, "nothing is marked")
      editor:type("3np")
      editor:sees("rewrite: step 3 of")
      assert(editor:lua(MARKED) ~= first, "the mark did not move")
      editor:choose("equations")
      editor:type("v")
      editor:sees("equations: step 1 of")
      editor:type("q")
      editor:loses("step 1 of")
      assert(editor:lua(MARKED) == vim.NIL, "the mark stayed")
      editor:type(":SmeltExplain unknown<CR>")
      editor:is_told("there is no view `unknown`")
    end,
  },
  {
    name = "a type error is explained by a code action",
    files = files,
    open = "main.sml",
    run = function(editor)
      editor:sees("■")
      editor:choose("Explain this type error")
      editor:type("]dgra")
      editor:sees("rewrite: step 1 of")
      editor:type("99n")
      editor:sees("No type")
    end,
  },
}
