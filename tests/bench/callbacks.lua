local function square(x) return x * x end
local function half(x) return math.floor(x / 2) end
local function total(items, measure)
  local sum = 0
  for i = 1, #items do sum = sum + measure(items[i]) end
  return sum
end

local items = {}
for i = 0, 999 do items[i + 1] = i % 97 end
local sum = 0
for _ = 1, tonumber(arg[1]) do sum = sum + total(items, square) + total(items, half) end
print(sum)
