-- Edits the file that tests/tests/tools/server.rs has opened, through Neovim's own client.

local function wait_for(what, condition)
  assert(vim.wait(20000, condition, 10), "no " .. what)
end

local function ask(method, row, column, more)
  vim.api.nvim_win_set_cursor(0, { row, column })
  local parameters = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, parameters, 20000)))
  return assert(answer.result, method)
end

local function edit()
  wait_for("finding", function() return #vim.diagnostic.get(0) == 1 end)
  local finding = vim.diagnostic.get(0)[1]
  local marked = vim.fn.getline(3):sub(finding.col + 1, finding.end_col)
  assert(marked == "cuont" and finding.message:find("did you mean `count`"), marked)

  vim.api.nvim_buf_set_text(0, 2, finding.col, 2, finding.end_col, { "count" })
  wait_for("end of the finding", function() return #vim.diagnostic.get(0) == 0 end)

  assert(ask("hover", 4, 1).contents.value:find("function twice(n)", 1, true))
  assert(ask("definition", 3, finding.col + 1).range.start.line == 1)
  assert(#ask("references", 2, 5, { context = { includeDeclaration = false } }) == 2)
  assert(ask("signatureHelp", 4, 7).signatures[1].label == "function twice(n)")
  assert(#vim.lsp.util.extract_completion_items(ask("completion", 4, 2)) > 100)
  assert(#ask("documentSymbol", 1, 0) == 2)
  assert(ask("inlayHint", 1, 0)[1].position.character == 6)

  vim.lsp.util.apply_workspace_edit(ask("rename", 2, 5, { newName = "total" }), "utf-16")
  vim.lsp.util.apply_text_edits(ask("formatting", 1, 0), vim.api.nvim_get_current_buf(), "utf-16")
  vim.cmd("write")
end

local succeeded, failure = pcall(edit)
io.stderr:write(succeeded and "" or failure)
vim.cmd(succeeded and "quit" or "cquit")
