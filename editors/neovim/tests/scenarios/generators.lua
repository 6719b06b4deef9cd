local here = vim.fs.dirname(assert(debug.getinfo(1, "S")).source:sub(2))
local tiny = vim.fs.normalize(here .. "/../../../../tests/grammars/tiny")

---@type table<string, string>
local files = {}
for name in vim.fs.dir(tiny) do
  files[name] = table.concat(vim.fn.readfile(vim.fs.joinpath(tiny, name)), "\n")
end

--- The highlight group of the first character of `text`.
---@param editor smelt.Editor
---@param text string
---@return string
local function colour(editor, text)
  return editor:lua(([[
    local place = vim.fn.searchpos("\\V" .. %q, "ncw")
    return vim.fn.synIDattr(vim.fn.synID(place[1], place[2], 1), "name")
  ]]):format(text))
end

---@type smelt.Scenario[]
return {
  {
    name = "a statement is added through lexer, grammar and tree",
    files = files,
    open = "tiny.lex",
    run = function(editor)
      editor:attached()
      editor:type("/Tokens.IF<CR>o")
      editor:press('<INITIAL> "while" => (Tokens.WHILE (yypos, yypos + 5));')
      editor:type("<Esc>")
      editor:sees("the structure `Tokens` has no value named `WHILE`")

      editor:type(":edit tiny.grm<CR>/Ast.Print<CR>o")
      editor:press("| WHILE exp stm (Ast.While (exp, stm))")
      editor:type("<Esc>")
      editor:has_diagnostics(2)
      editor:choose("Declare `WHILE` as a terminal")
      editor:type("0fWgra")
      editor:sees("EOF | WHILE")
      editor:sees("the structure `Ast` has no value named `While`")

      editor:type(":edit ast.sml<CR>/Print<CR>A")
      editor:press(" | While of exp * stm")
      editor:type("<Esc>:edit eval.sml<CR>")
      editor:sees("has no rule for `While _`")
      editor:type("/Ast.Print<CR>A")
      editor:press(" | Ast.While (e, body) => run (body, env)")
      editor:type("<Esc>")
      editor:loses("has no rule")

      editor:type(":buffer tiny.grm<CR>")
      editor:sees("Ast.While (exp, stm)")
      editor:has_diagnostics(0)
      editor:type("gg/WHILE<CR>:lua vim.lsp.buf.rename('LOOP')<CR>")
      editor:sees("| LOOP exp stm")
      editor:type(":buffer tiny.lex<CR>")
      editor:sees("Tokens.LOOP")
      editor:has_diagnostics(0)
      assert(editor:lua("return vim.fn.glob('tiny.*.*')") == "")
    end,
  },
  {
    name = "lexers and grammars are coloured, and those for C are left alone",
    files = vim.tbl_extend("error", files, {
      ["scan.l"] = "%{\n#include <stdio.h>\n%}\n%%\n. ECHO;",
      ["parse.y"] = "%token NUM\n%%\ne : NUM ;",
      ["words.l"] = "type lexresult = int\n%%\n%%",
    }),
    open = "tiny.grm",
    run = function(editor)
      local function filetype(name)
        return editor:lua(("vim.cmd.edit(%q) return vim.bo.filetype"):format(name))
      end
      assert(filetype("tiny.grm") == "mlyacc")
      assert(colour(editor, "fun negate") == "smeltKeyword")
      assert(colour(editor, "%nonterm") == "mlyaccDirective")
      assert(colour(editor, "val right") == "smeltKeyword")
      assert(colour(editor, "LPAREN exp") == "mlyaccTerminal")
      assert(filetype("tiny.lex") == "mllex")
      assert(colour(editor, '"("') == "mllexPattern")
      assert(colour(editor, "{digit}") == "mllexDefinition")
      assert(colour(editor, "functor") == "smeltKeyword")
      assert(filetype("words.l") == "mllex")
      assert(filetype("scan.l") == "lex")
      assert(filetype("parse.y") == "yacc")
    end,
  },
}
