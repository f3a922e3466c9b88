local words = {}
for i = 0, 499 do words[i + 1] = "word" .. i end
local counts = {}
for i = 0, tonumber(arg[1]) - 1 do
  local word = words[i * 7 % 500 + 1]
  if counts[word] then counts[word] = counts[word] + 1 else counts[word] = 1 end
end
print(counts.word7)
