local n = tonumber(arg[1])
local repeats, seen = 0, {}
for i = 0, n - 1 do
  local key = "key-" .. i * 7919 % 50021
  local count = seen[key]
  if count then
    seen[key] = count + 1
    repeats = repeats + count
  else
    seen[key] = 1
  end
end
print(repeats)
