local roles, seed = { "engineer", "manager", "intern", "designer" }, 17
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local people = {}
for number = 0, 499 do
  local person = { name = random(50) == 0 and "" or "person " .. number }
  person.role = roles[random(4) + 1]
  person.age = 16 + random(50)
  person.salary = 1000 + random(9000)
  people[number + 1] = person
end

local function bonus(person)
  if person.name == "" then error("no name", 0) end
  if person.age < 18 then error("too young", 0) end
  if person.role == "intern" and person.salary > 9000 then error("paid too much", 0) end
  return person.role == "manager" and math.floor(person.salary / 10) or math.floor(person.salary / 20)
end

local reasons, refused, total = { "no name", "too young", "paid too much" }, {}, 0
for _, reason in ipairs(reasons) do refused[reason] = 0 end
for _ = 1, tonumber(arg[1]) do
  for _, person in ipairs(people) do
    local is_valid, result = pcall(bonus, person)
    if is_valid then total = total + result else refused[result] = refused[result] + 1 end
  end
end
for _, reason in ipairs(reasons) do print(reason .. ": " .. refused[reason]) end
print(string.format("%d", total))
