local files = { ["main.sml"] = "val size = length [1]\n", ["app.mlb"] = "main.sml\n" }

---@type smelt.Scenario[]
return {
  {
    name = "file types are recognised",
    files = { ["a.sig"] = "% not Prolog\n" },
    open = "a.sig",
    run = function(editor)
      local types =
        { sig = "sml", fun = "sml", ML = "sml", ml = "ocaml", mlb = "mlb", cm = "smlcm" }
      for extension, expected in pairs(types) do
        local actual = editor:lua(("vim.cmd.edit('a.%s') return vim.bo.filetype"):format(extension))
        assert(actual == expected, ("a.%s has the type %s"):format(extension, actual))
      end
    end,
  },
  {
    name = "the project is named and the health check passes",
    files = files,
    open = "main.sml",
    run = function(editor)
      editor:sees("val size: int =")
      editor:type(":SmeltProject<CR>")
      editor:is_told("Checked in app.mlb")
      editor:type(":checkhealth smelt<CR>")
      editor:sees("OK smelt ")
    end,
  },
  {
    name = "a file that changes on disk is picked up",
    files = {
      ["smelt.toml"] = "",
      ["app.mlb"] = "first.sml main.sml\n",
      ["first.sml"] = "val first = 1\n",
      ["main.sml"] = "val copy = first\n",
    },
    open = "main.sml",
    run = function(editor)
      editor:sees("val copy: int =")
      vim.fn.writefile({ "val first = true" }, editor.folder .. "/first.sml")
      editor:sees("val copy: bool =")
    end,
  },
  {
    name = "a restart brings a new server, even where enabling one passes over open buffers",
    files = files,
    open = "main.sml",
    run = function(editor)
      editor:sees("val size: int =")
      local ids = "return vim.tbl_map(function(c) return c.id end, vim.lsp.get_clients())"
      local old = editor:lua(ids)
      editor:lua("vim.lsp.enable = function() end")
      editor:type(":SmeltRestart<CR>oval fresh = size<Esc>")
      editor:sees("val fresh: int =")
      local new = editor:lua(ids)
      assert(#new == 1 and new[1] ~= old[1], vim.inspect({ old, new }))
    end,
  },
  {
    name = "an unpacked archive needs no smelt on PATH",
    files = files,
    open = "main.sml",
    init = [[local plugin = vim.opt.runtimepath:get()[1]
      vim.fn.mkdir("unpacked")
      vim.uv.fs_symlink(vim.fn.exepath("smelt"), "unpacked/smelt")
      vim.fn.system({ "cp", "-R", plugin, "unpacked/neovim" })
      vim.opt.runtimepath:remove(plugin)
      vim.opt.runtimepath:prepend(vim.fs.abspath("unpacked/neovim"))
      vim.env.PATH = ""]],
    run = function(editor)
      editor:sees("val size: int =")
    end,
  },
  {
    name = "a missing server is reported",
    files = files,
    open = "main.sml",
    init = [[vim.lsp.config("smelt", { cmd = { "no-such-smelt", "lsp" } })]],
    run = function(editor)
      editor:is_told("cannot find the server `no-such-smelt`")
      editor:type(":checkhealth smelt<CR>")
      editor:sees("ERROR Cannot find the server")
    end,
  },
}
