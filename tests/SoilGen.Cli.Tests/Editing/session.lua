-- Edits the file that Neovim was started on, with the language server attached, and prints what came of each step as JSON.
local patience = 120000
local seen, published = {}, 0

local function session()
  local buffer = vim.api.nvim_get_current_buf()
  local show = vim.lsp.handlers["textDocument/publishDiagnostics"]
  local client = vim.lsp.start_client({
    cmd = { "dotnet", vim.env.SOILGEN_DLL, "lsp" },
    root_dir = vim.fn.getcwd(),
    handlers = {
      ["textDocument/publishDiagnostics"] = function(...)
        show(...)
        published = published + 1
      end,
    },
    on_exit = function(code) seen.exit = code end,
  })

  local function diagnostics_after(edit)
    local before = published
    edit()
    assert(vim.wait(patience, function() return published > before end), "no diagnostics came")
    return table.concat(vim.tbl_map(function(found)
      return string.format("%d:%d %s", found.lnum + 1, found.col + 1, found.message)
    end, vim.diagnostic.get(buffer)), "\n")
  end

  local function ask(method, word)
    vim.fn.cursor(1, 1)
    vim.fn.search(word)
    local params = vim.lsp.util.make_position_params(0, "utf-16")
    params.options = { tabSize = 2, insertSpaces = true }
    local answer = vim.lsp.buf_request_sync(buffer, "textDocument/" .. method, params, patience)[client]
    return assert(answer.result, method .. ": " .. vim.inspect(answer))
  end

  seen.opened = diagnostics_after(function() vim.lsp.buf_attach_client(buffer, client) end)
  seen.mended = diagnostics_after(function() vim.cmd("silent %s/> 20/>= 20/") end)
  seen.verdict = ask("codeLens", "classifier")[1].command.title
  seen.hover = ask("hover", "| \\zsdepth").contents.value
  vim.lsp.util.apply_text_edits(ask("formatting", "table"), buffer, "utf-16")
  seen.formatted = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n")
  vim.o.hidden = true
  vim.lsp.util.jump_to_location(ask("definition", "| \\zsPI"), "utf-16")
  seen.definition = vim.fn.expand("%:t") .. ": " .. vim.fn.getline("."):sub(vim.fn.col("."))

  vim.lsp.stop_client(client)
  vim.wait(patience, function() return seen.exit ~= nil end)
end

seen.failure = select(2, pcall(session))
io.stdout:write(vim.fn.json_encode(seen))
vim.cmd("qall!")
