--- flex and bison share these extensions, so a file is taken only for a word that theirs lack.
---@param filetype string
---@param word string
---@return vim.filetype.maptbl
local function with_word(filetype, word)
  local function detect(_, buffer)
    local lines = buffer and vim.api.nvim_buf_get_lines(buffer, 0, -1, false) or {}
    return table.concat(lines, "\n"):find(word, 1, true) and filetype or nil
  end
  return { detect, { priority = 1 } }
end

-- Neovim takes some of these for other languages, and does not know the rest.
vim.filetype.add({
  extension = {
    sml = "sml",
    sig = "sml",
    fun = "sml",
    ML = "sml",
    SML = "sml",
    SIG = "sml",
    FUN = "sml",
    mlb = "mlb",
    MLB = "mlb",
    cm = "smlcm",
    CM = "smlcm",
    grm = "mlyacc",
  },
  pattern = {
    [".*%.lex"] = with_word("mllex", "lexresult"),
    [".*%.l"] = with_word("mllex", "lexresult"),
    [".*%.y"] = with_word("mlyacc", "%nonterm"),
    [".*%.yacc"] = with_word("mlyacc", "%nonterm"),
  },
})
