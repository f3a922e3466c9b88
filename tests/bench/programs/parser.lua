local Parser = {}
Parser.__index = Parser
function Parser:peek()
  if self.at >= self.size then return "$" end
  return self.text:sub(self.at + 1, self.at + 1)
end
function Parser:takes(sign)
  if self:peek() ~= sign then return false end
  self.at = self.at + 1
  return true
end
function Parser:number()
  local value = 0
  while tonumber(self:peek()) do
    value = value * 10 + tonumber(self:peek())
    self.at = self.at + 1
  end
  return value
end
function Parser:factor()
  if not self:takes("(") then return self:number() end
  local inner = self:sum()
  self:takes(")")
  return inner
end
function Parser:product()
  local value = self:factor()
  while self:takes("*") do value = value * self:factor() % 10007 end
  return value
end
function Parser:sum()
  local value = self:product()
  while self:takes("+") do value = value + self:product() end
  return value
end
local seed = 9
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end
local function expression(depth)
  if depth == 0 then return random(1000) end
  return "(" .. expression(depth - 1) .. (random(2) == 0 and "+" or "*") .. expression(depth - 1) .. ")"
end

local texts = {}
for i = 1, 50 do texts[i] = expression(5) end
local total = 0
for round = 0, tonumber(arg[1]) - 1 do
  local text = texts[round % 50 + 1]
  total = total + setmetatable({ text = text, at = 0, size = #text }, Parser):sum()
end
print(string.format("%d", total))
