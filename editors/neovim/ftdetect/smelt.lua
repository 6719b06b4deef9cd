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
  },
})
