-- Lua has no JSON of its own, so this reads the part of it that the orders use.
local function parse(text, at)
  local first = text:sub(at, at)
  if first == '"' then
    local last = text:find('"', at + 1, true)
    return text:sub(at + 1, last - 1), last + 1
  elseif first ~= "{" and first ~= "[" then
    local digits, after = text:match("^(%d+)()", at)
    return tonumber(digits), after
  end
  local all = {}
  repeat
    local key = #all + 1
    if first == "{" then key, at = parse(text, at + 1) end
    all[key], at = parse(text, at + 1)
  until text:sub(at, at) ~= ","
  return all, at + 1
end

local countries, texts, totals = { "Austria", "Belgium", "Chile", "Denmark" }, {}, {}
for i = 0, 99 do
  local lines = {}
  for k = 0, i % 6 do lines[k + 1] = string.format('{"price":%d,"quantity":%d}', 10 + i * k % 90, 1 + k) end
  texts[i + 1] = string.format('{"id":%d,"country":"%s","lines":[%s]}', i, countries[i % 4 + 1], table.concat(lines, ","))
end

for _, country in ipairs(countries) do totals[country] = 0 end
for _ = 1, tonumber(arg[1]) do
  for _, text in ipairs(texts) do
    local order = parse(text, 1)
    for _, line in ipairs(order.lines) do totals[order.country] = totals[order.country] + line.price * line.quantity end
  end
end
for _, country in ipairs(countries) do print(country .. " " .. totals[country]) end
