--- Where the programs that the plugin starts are.
local M = {}

local IS_WINDOWS = vim.fn.has("win32") == 1

--- The first program of that name in these folders. Windows would also try the working folder, and
--- so run a project's own files. There, `.exe` or `.bat` may be left out.
---@param name string
---@param folders string[]
---@return string?
local function find_in(name, folders)
  for _, folder in ipairs(folders) do
    local is_absolute = vim.fn.isabsolutepath(folder) == 1
    local path = is_absolute and vim.fn.exepath(vim.fs.joinpath(folder, name)) or ""
    if path ~= "" then
      -- The interpreter of a batch file takes `/` for the start of an option.
      return IS_WINDOWS and (path:gsub("/", "\\")) or path
    end
  end
  return nil
end

---@return string[]
local function search_path()
  local entries = vim.env.PATH or ""
  return IS_WINDOWS and vim.split((entries:gsub('"', "")), ";") or vim.split(entries, ":")
end

--- Where the installers of SML/NJ and Poly/ML put them, often without adding to PATH.
---@return string[]
local function compiler_folders()
  local folders = { vim.env.SMLNJ_HOME and vim.env.SMLNJ_HOME .. "/bin" }
  if not IS_WINDOWS then
    for _, root in ipairs({ "/usr/local/smlnj", "/opt/homebrew", "/usr/local", "/opt/local" }) do
      table.insert(folders, root .. "/bin")
    end
    return folders
  end
  for _, variable in ipairs({ "ProgramFiles", "ProgramFiles(x86)" }) do
    local root = os.getenv(variable)
    if root then
      vim.list_extend(folders, { root .. "/SMLNJ/bin", root .. "/Poly ML" })
    end
  end
  return folders
end

--- The `smelt` on PATH, else the one beside the plugin, as in an unpacked archive.
---@return string
function M.server()
  local this_file = assert(debug.getinfo(1, "S")).source:sub(2)
  local archive = vim.fn.fnamemodify(this_file, ":p:h:h:h:h")
  return find_in("smelt", search_path()) or find_in("smelt", { archive }) or "smelt"
end

--- What stands for smelt's interpreter where a compiler is named.
M.INTERPRETER = "smelt"

--- The path of the interactive compiler, or else the interpreter. Nil if the chosen is missing.
---@return string?
function M.compiler()
  local options = require("smelt.options").get()
  local chosen = options.compiler
  if options.interpreter then
    return M.INTERPRETER
  end
  if chosen and chosen:find("[/\\]") then
    local path = vim.fs.abspath(vim.fs.normalize(chosen))
    return find_in(vim.fs.basename(path), { vim.fs.dirname(path) })
  end
  for _, folders in ipairs({ search_path(), compiler_folders() }) do
    for _, name in ipairs(chosen and { chosen } or { "sml", "poly", "PolyML.exe" }) do
      local path = find_in(name, folders)
      if path then
        return path
      end
    end
  end
  return not chosen and M.INTERPRETER or nil
end

return M
