-- Uses Syntagma in letter.md as a writer would, and records what Neovim shows in seen.json.
local PATIENCE_MS = 120000

local function wait_for(what, find)
  local found
  local appeared = vim.wait(PATIENCE_MS, function()
    found = find()
    return found
  end, 50)
  assert(appeared, "gave up waiting for " .. what)
  return found
end

local function misspellings()
  return vim.tbl_filter(function(diagnostic)
    return vim.startswith(diagnostic.code, "spelling")
  end, vim.diagnostic.get(0))
end

local function line()
  return vim.api.nvim_get_current_line()
end

local function move_to(word)
  vim.api.nvim_win_set_cursor(0, { 3, line():find(word, 1, true) - 1 })
end

local function token_at(word)
  move_to(word)
  local token = wait_for("a token at " .. word, function()
    return (vim.lsp.semantic_tokens.get_at_pos() or {})[1]
  end)
  return {
    text = line():sub(token.start_col + 1, token.end_col),
    link = vim.api.nvim_get_hl(0, { name = "@lsp.type." .. token.type }).link,
  }
end

local function hover_at(word)
  move_to(word)
  vim.lsp.buf.hover()
  local window = wait_for("the hover", function()
    return vim.b.lsp_floating_preview
  end)
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false)
  vim.api.nvim_win_close(window, true)
  return table.concat(lines, "\n")
end

local function fix(word)
  move_to(word)
  vim.ui.select = function(actions, _, choose)
    choose(actions[1])
  end
  vim.lsp.buf.code_action()
  wait_for("the fix to clear the diagnostic", function()
    return #misspellings() == 0
  end)
  return line()
end

local function completions(client, typed)
  vim.api.nvim_buf_set_lines(0, -1, -1, false, { "", typed })
  local reply = client:request_sync("textDocument/completion", {
    textDocument = vim.lsp.util.make_text_document_params(),
    position = { line = vim.api.nvim_buf_line_count(0) - 1, character = #typed },
  }, PATIENCE_MS)
  return vim.tbl_map(function(item)
    return item.label
  end, reply.result.items or reply.result)
end

local function session()
  vim.cmd.edit("letter.md")
  local diagnostic = wait_for("a diagnostic", function()
    return misspellings()[1]
  end)
  local client = vim.lsp.get_clients({ name = "syntagma" })[1]
  vim.api.nvim_win_set_cursor(0, { 3, 0 })
  local seen = { encoding = client.offset_encoding }
  seen.flagged = line():sub(diagnostic.col + 1, diagnostic.end_col)
  seen.token = token_at("wrote")
  seen.hover = hover_at("wrote")
  seen.fixed = fix("recieve")
  seen.completions = completions(client, "🙂 Thank you very m")
  vim.fn.writefile({ vim.json.encode(seen) }, "seen.json")
end

local succeeded, failure = xpcall(session, debug.traceback)
if not succeeded then
  io.stderr:write(failure, "\n", table.concat(vim.fn.readfile(vim.lsp.get_log_path()), "\n"))
end
vim.cmd(succeeded and "qall!" or "cquit")
