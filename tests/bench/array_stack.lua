local n = tonumber(arg[1])
local total, pile = 0, {}
local insert, remove = table.insert, table.remove
for i = 0, n - 1 do
  insert(pile, i)
  if i % 3 == 2 then
    total = total + remove(pile) - remove(pile) + #pile % 2
  end
end
print(total)
