local function vowels(text)
  local count = 0
  for i = 1, #text do
    local letter = text:sub(i, i)
    if letter == "a" or letter == "e" or letter == "i" or letter == "o" or letter == "u" then count = count + 1 end
  end
  return count
end
local text, total = "", 0
for i = 0, 999 do text = text .. "the quick brown fox " .. i end
for _ = 1, tonumber(arg[1]) do total = total + vowels(text) end
print(total)
