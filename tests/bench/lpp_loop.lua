-- A counting loop with a little arithmetic.
local rounds = tonumber(arg[1])
local sum = 0
for i = 0, rounds - 1 do
  sum = sum + i % 7 * 3
  if sum >= 1000000 then sum = sum - 1000000 end
end
print(sum)
