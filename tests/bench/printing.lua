local write, format = io.write, string.format
for i = 0, tonumber(arg[1]) - 1 do
  write(format("line %d: %d\n", i, i * 3))
end
