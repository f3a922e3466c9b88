-- Lua has no references, so these functions give back what the PPL ones assign.
local function order(low, high)
  if low > high then
    local kept = low
    low = high
    high = kept
  end
  return low, high
end
local function accumulate(total, low, high)
  return total + high - low
end
local n = tonumber(arg[1])
local total = 0
for i = 0, n - 1 do
  local a, b = order(i % 17, i % 13)
  total = accumulate(total, a, b)
end
print(total)
