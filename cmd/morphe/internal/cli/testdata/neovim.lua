-- The steps of TestNeovim, in a copy of ../lsp/testdata/nouns.

local function await(what, holds)
  assert(vim.wait(20000, holds, 10), "timed out waiting for " .. what)
end

local function move_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search([[\V]] .. text, "c") > 0, "there is no " .. text)
end

local function steps()
  vim.cmd("edit rules.morph")
  await("the server", function()
    local _, client = next(vim.lsp.buf_get_clients(0))
    return client ~= nil and client.initialized
  end)

  -- A diagnostic on unsaved text, after characters whose lengths differ in bytes, in UTF-16 and in NFC.
  local line = '(morph-grule odd ("𓀀كe\204\129" :when ((number plx)) (+s "s")))'
  vim.api.nvim_buf_set_lines(0, 1, 1, true, { line })
  await("a diagnostic", function() return #vim.diagnostic.get(0) == 1 end)
  local found = vim.diagnostic.get(0)[1]
  assert(found.lnum == 1 and line:sub(found.col + 1, found.end_col) == "plx", vim.inspect(found))
  assert(found.message:find("did you mean pl?", 1, true), found.message)
  vim.api.nvim_buf_set_lines(0, 1, 2, true, {})
  await("the diagnostic to go", function() return #vim.diagnostic.get(0) == 0 end)

  move_to("plural :name")
  vim.lsp.buf.hover()
  await("a hover", function() return #vim.api.nvim_list_wins() == 2 end)
  local window = vim.api.nvim_list_wins()[2]
  local shown = table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true), "\n")
  assert(shown:find("1%. `ending`.*2%. `tidy`: inherited from noun.*`sofas`"), shown)
  vim.api.nvim_win_close(window, true)

  move_to("strong")
  vim.lsp.buf.definition()
  await("a definition", function() return vim.fn.expand("%:t") == "main.morph" end)
  assert(vim.fn.line(".") == 8 and vim.fn.expand("<cword>") == "strong", vim.fn.getline("."))

  vim.lsp.buf.rename("n-stem")
  await("a rename", function() return vim.fn.getline(8):find("(weak n-stem)", 1, true) ~= nil end)
  vim.cmd("wall")
end

local passed, fault = pcall(steps)
io.stdout:write(passed and "all steps passed\n" or tostring(fault) .. "\n")
vim.cmd(passed and "qall!" or "cquit")
