local tests = vim.fs.dirname(vim.fs.abspath(assert(arg[0])))

---@param name string
local function program(name)
  return table.concat(vim.fn.readfile(tests .. "/../../../tests/typing/" .. name), "\n") .. "\n"
end

---@param text string
local function stripped(text)
  return (text:gsub("\n +", "\n"))
end

local OWN = vim.trim(program("../layouts/own.sml"))
local BARS =
  "datatype t =\n    A\n\n  (** about B *)\n  | B of\n      { x: int\n      }\n\n  (** C *)\n"
local HELPER = "(* Adds\n   one. *)\nfun next n =\n   n + 1"

---@param name string
---@param type string The line above a function near its end.
---@return smelt.Scenario
local function typed(name, type)
  return {
    name = name .. " comes out as it is typed",
    files = { ["main.sml"] = "" },
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:press("i" .. stripped(program(name)))
      editor:type("<Esc>")
      editor:holds(program(name))
      editor:sees(type)
      editor:has_diagnostics(0)
    end,
  }
end

---@type smelt.Scenario[]
return {
  typed("homework.sml", "\nmymap : ('a -> 'b) -> 'a list -> 'b list\nfun mymap f [] = []\n"),
  typed("queue.sml", "\n    insert : int * int list -> int list\n    fun insert (x, []) =\n"),
  typed("keys.sml", "fun grade (n: int): string ="),
  {
    name = "a bar after a comment joins the other bars",
    files = { ["main.sml"] = BARS .. "  | C\n" },
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:press("GO| D")
      editor:holds(BARS .. "  | D\n  | C")
    end,
  },
  {
    name = "a function with its comment is commented out and back",
    files = { ["main.sml"] = HELPER .. "\n" },
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:type("gcG")
      editor:holds("(* (* Adds *)\n(*    one. *) *)\n(* fun next n = *)\n(*    n + 1 *)")
      editor:type("gcG")
      editor:holds(HELPER)
    end,
  },
  {
    name = "lines that are put elsewhere take their depth from =",
    files = { ["main.sml"] = HELPER .. "\nval x =\n   let\n   in\n      1\n   end\n" },
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:type("4ddjp=`]")
      local deeper = ("\n" .. HELPER):gsub("\n", "\n      ")
      editor:holds("val x =\n   let" .. deeper .. "\n   in\n      1\n   end")
    end,
  },
  {
    name = "a file with tabs gets tabs",
    files = { ["main.sml"] = "fun f x =\n\tx\n" },
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:press("Gofun g x =\nx")
      editor:holds("fun f x =\n\tx\nfun g x =\n\tx")
    end,
  },
  {
    name = "formatting moves only what is out of place",
    files = { ["main.sml"] = OWN:gsub("    fun name", "fun name") .. "\n" },
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:type("gg=G")
      editor:holds(OWN)
    end,
  },
  {
    name = "signature help marks the gap before the bracket",
    files = { ["main.sml"] = 'val s = StringCvt.padLeft #" " (Int.max (1, ))\n' },
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:type("f)i<C-S>")
      editor:sees("Int.max : int * int -> int")
      local start = editor:lua([[
        local window = vim.b.lsp_floating_preview
        local marks = vim.api.nvim_get_namespaces()["nvim.lsp.signature_help"]
        local buffer = vim.api.nvim_win_get_buf(window)
        return vim.api.nvim_buf_get_extmarks(buffer, marks, 0, -1, {})[1][3]
      ]])
      assert(start == #"Int.max : int * ", "the mark starts at " .. start)
    end,
  },
  {
    name = "the = operator indents a whole program",
    files = { ["main.sml"] = stripped(program("queue.sml")) .. "\n" },
    open = "main.sml",
    run = function(editor)
      editor:attached()
      editor:type("gg=G")
      editor:holds(program("queue.sml"))
    end,
  },
  {
    name = "the cursor moves only by what is typed",
    files = {
      ["main.sml"] = "val count = length [1]\nfun pair n = (n + 1, count)\nval last = pair 1\n",
    },
    open = "main.sml",
    run = function(editor)
      editor:sees("fun pair (n: int): int * int = (n + 1, count)")
      editor:type("j$i")
      local start = editor:column()
      -- On the way the declaration has errors, and two other types.
      for index, key in ipairs(vim.split(", real n, [n]", "")) do
        editor:press(key)
        vim.wait(400)
        assert(editor:column() == start + index, "the cursor jumped after " .. key)
      end
      editor:sees("val last: int * int * real * int list =")
      editor:sees("fun pair (n: int): int * int = (n + 1, count, real n, [n])")
      editor:type("<Down>")
      editor:sees("fun pair (n: int): int * int * real * int list =")
    end,
  },
  {
    name = "the cursor goes to the first hole",
    files = { ["main.sml"] = 'fun name LESS = "less"\n' },
    open = "main.sml",
    run = function(editor)
      editor:sees("name : order -> string\n")
      editor:choose("Add the missing clauses")
      editor:type("wgra")
      editor:sees("2,18")
      editor:type('s"equal"<Esc>')
      editor:holds('fun name LESS = "less"\n  | name EQUAL = "equal"\n  | name GREATER = _')
    end,
  },
  {
    name = "a hover shows a comment as it is written, and an unused name is only faded",
    files = { ["main.sml"] = "val two = 2\n(* Is a_b * [c] <d>? *)\nfun first (a, spare) = a\n" },
    open = "main.sml",
    run = function(editor)
      editor:sees("spare: 'b")
      editor:has_diagnostics(1)
      editor:loses("never used")
      editor:type("GwK")
      editor:sees("~   Is a_b * [c] <d>?")
    end,
  },
}
