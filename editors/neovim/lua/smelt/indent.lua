--- `indentexpr`, answered by the server.
local M = {}

local TIMEOUT_MILLISECONDS = 3000
local KEEP = -1

--- Those that may have a line to themselves, and decide where it goes.
local LONE_KEYWORDS = vim.split("in end then else of do with and sig struct local handle", " ")

--- The key that Neovim is acting on, which it does not tell `indentexpr`.
local pressed = ""

--- The server hears of what `=` changes only at its end, so the whole run shares one answer.
---@class smelt.IndentRun
---@field buffer integer
---@field tick integer
---@field line integer The last line that was asked about.
---@field edits lsp.TextEdit[]
---@type smelt.IndentRun?
local run

---@param client vim.lsp.Client
---@param method string
---@param params table
---@return lsp.TextEdit[]
local function ask(client, method, params)
  params.textDocument = vim.lsp.util.make_text_document_params(0)
  -- Only a range heeds the last: it goes to the depth of its place, wherever it came from.
  params.options = { tabSize = vim.fn.shiftwidth(), insertSpaces = true, arrival = "moved" }
  -- Given 0 for the buffer, Neovim 0.11 does not send the latest keys first.
  local buffer = vim.api.nvim_get_current_buf()
  local answer = client:request_sync(method, params, TIMEOUT_MILLISECONDS, buffer)
  return answer and answer.result or {}
end

---@param client vim.lsp.Client
---@param line integer
---@param key string
---@param column integer In bytes, as the server counts for Neovim.
local function after_key(client, line, key, column)
  local position = { line = line - 1, character = column }
  return ask(client, "textDocument/onTypeFormatting", { position = position, ch = key })
end

---@param client vim.lsp.Client
---@param first integer
---@param last integer
local function of_lines(client, first, last)
  local range = {
    start = { line = first - 1, character = 0 },
    ["end"] = { line = last, character = 0 },
  }
  return ask(client, "textDocument/rangeFormatting", { range = range })
end

--- Only for an operator: `gg=G` takes one request.
---@param client vim.lsp.Client
---@param line integer
local function of_run(client, line)
  local buffer, tick = vim.api.nvim_get_current_buf(), vim.b.changedtick
  if not (run and run.buffer == buffer and run.tick == tick and run.line < line) then
    local edits = {}
    for _, edit in ipairs(of_lines(client, line, vim.fn.line("$"))) do
      edits[edit.range.start.line + 1] = edit
    end
    run = { buffer = buffer, tick = tick, line = line, edits = edits }
  end
  run.line = line
  return { run.edits[line] }
end

---@param client vim.lsp.Client
---@param line integer
---@return lsp.TextEdit[]
local function edits_for(client, line)
  local text, column = vim.api.nvim_get_current_line(), vim.fn.col(".") - 1
  local before = text:sub(1, column)
  if not text:find("%S") then
    return after_key(client, line, "\n", #text)
  elseif not vim.fn.mode():find("^[iR]") then
    return of_run(client, line)
  elseif pressed == "\6" or not before:find("%S") then -- CTRL-F, or a line that was split.
    return of_lines(client, line, line)
  elseif not before:find("^%s*%S+ ?$") then
    return {}
  elseif pressed == "\r" or pressed == "\n" then
    -- To the server Enter comes after the line break, and here it comes before.
    local is_keyword = vim.list_contains(LONE_KEYWORDS, vim.trim(text)) and column == #text
    return is_keyword and of_lines(client, line, line) or {}
  end
  return after_key(client, line, before:sub(-1), column)
end

--- `indentexpr` may not change the text, so a line above is moved afterwards.
---@param row integer From 0.
---@param blanks string
local function indent_later(row, blanks)
  local buffer = vim.api.nvim_get_current_buf()
  local text = vim.api.nvim_buf_get_lines(buffer, row, row + 1, false)[1] or ""
  local function move()
    local is_loaded = vim.api.nvim_buf_is_loaded(buffer)
    local now = is_loaded and vim.api.nvim_buf_get_lines(buffer, row, row + 1, false)[1]
    if now == text and text:find("%S") then
      vim.api.nvim_buf_set_text(buffer, row, 0, row, #text:match("^%s*"), { blanks })
    end
  end
  -- A scheduled function could run while the next key waits for the server.
  vim.api.nvim_create_autocmd("SafeState", { once = true, callback = move })
end

---@return integer
function M.indent()
  local line = vim.v.lnum
  local client = vim.lsp.get_clients({ name = "smelt", bufnr = 0 })[1]
  local own = KEEP
  for _, edit in ipairs(client and edits_for(client, line) or {}) do
    -- The server keeps what it can of the blanks that a line starts with.
    local start = edit.range.start
    local text = vim.api.nvim_buf_get_lines(0, start.line, start.line + 1, false)[1] or ""
    local blanks = text:sub(1, start.character) .. edit.newText
    if edit.newText:find("\t") then
      vim.bo.expandtab = false
    end
    if start.line == line - 1 then
      own = vim.fn.strdisplaywidth(blanks)
    else
      indent_later(start.line, blanks)
    end
  end
  return own
end

function M.attach()
  vim.on_key(function(key)
    pressed = key
  end, vim.api.nvim_create_namespace("smelt.indent"))
  vim.bo.autoindent, vim.bo.expandtab, vim.bo.shiftwidth, vim.bo.softtabstop = true, true, 2, -1
  vim.b.undo_indent = "setlocal ai< et< sw< sts< indentexpr< indentkeys<"
  vim.bo.indentexpr = "v:lua.require'smelt.indent'.indent()"
  vim.bo.indentkeys = "o,O,!^F,*<Return>,<Space>,0<Bar>,0),0],0},0=end"
end

return M
