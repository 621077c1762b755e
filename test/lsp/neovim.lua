-- Works on the open file as a user would, and writes what it saw to seen.json.
local seen = {}
local function await(what, condition)
  assert(vim.wait(20000, condition, 20), 'gave up waiting for ' .. what)
end
local function move_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search('\\V' .. text, 'c') > 0, 'there is no ' .. text)
end
local function change(what, action)
  local tick = vim.b.changedtick
  action()
  await(what, function() return vim.b.changedtick ~= tick end)
end

local function work()
  await('a finding', function() return #vim.diagnostic.get(0) > 0 end)
  local finding = vim.diagnostic.get(0)[1]
  seen.finding = { code = finding.code, line = finding.lnum, message = finding.message }

  move_to('send idle')
  vim.ui.select = function(items, options, choose)
    seen.actions = vim.tbl_map(options.format_item, items)
    choose(items[1])
  end
  change('the fix', vim.lsp.buf.code_action)
  await('the finding to go', function() return #vim.diagnostic.get(0) == 0 end)

  move_to('idle_callback')
  vim.lsp.buf.hover()
  await('the hover', function() return #vim.api.nvim_list_wins() > 1 end)
  local popup = vim.api.nvim_list_wins()[2]
  seen.hover = table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(popup), 0, -1, true), '\n')
  vim.api.nvim_win_close(popup, true)

  move_to('buttons }')
  local answers = vim.lsp.buf_request_sync(0, 'textDocument/completion', vim.lsp.util.make_position_params(), 20000)
  local items = vim.lsp.util.text_document_completion_list_to_complete_items(answers[1].result, '')
  seen.completions = vim.tbl_map(function(item) return item.word end, items)

  vim.lsp.buf.definition()
  await('the definition', function() return vim.fn.line('.') ~= vim.fn.line('$') end)
  seen.definition = vim.trim(vim.fn.getline('.'))

  change('the rename', function() vim.lsp.buf.rename('按键') end)
  vim.fn.setline(1, 'driver    Buttons{')
  change('the format', function() (vim.lsp.buf.format or vim.lsp.buf.formatting)() end)
  seen.text = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\n')
end

seen.error = select(2, pcall(work))
vim.fn.writefile({ vim.fn.json_encode(seen) }, 'seen.json')
vim.cmd('qall!')
