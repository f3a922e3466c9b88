-- The twin of dictionary_add_and_remove. The keys are no sequence, so they go into the table's hash part.
local table, count = {}, tonumber(arg[1])
for i = 0, count - 1 do table[i + 0.5] = i end
for i = 0, count - 1 do table[i + 0.5] = nil end
print(next(table) == nil)
