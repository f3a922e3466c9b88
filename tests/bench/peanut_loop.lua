local rounds, sum = tonumber(arg[1]), 0
for i = 0, rounds - 1 do sum = sum + (i % 7 * 3 + 1) end
print(sum)
