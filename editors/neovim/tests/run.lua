--- Runs the scenarios in `scenarios/` against the `smelt` on PATH: `nvim -l run.lua [NAME]`.

local tests = vim.fs.dirname(vim.fs.abspath(assert(arg[0])))
local Editor = dofile(tests .. "/editor.lua")
local passed, failed = 0, 0

for file in vim.fs.dir(tests .. "/scenarios") do
  for _, scenario in ipairs(dofile(tests .. "/scenarios/" .. file)) do
    if scenario.name:find(arg[1] or "", 1, true) then
      local editor = Editor.start(vim.fs.dirname(tests), scenario)
      local ok, failure = pcall(scenario.run, editor)
      editor:stop()
      if ok then
        passed = passed + 1
        io.write("ok ", scenario.name, "\n")
      else
        failed = failed + 1
        io.write("FAILED ", scenario.name, "\n", tostring(failure), "\n")
      end
    end
  end
end

io.write(("neovim: %d passed, %d failed\n"):format(passed, failed))
os.exit(failed == 0 and passed > 0 and 0 or 1)
