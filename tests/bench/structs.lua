local Particle = {}
Particle.__index = Particle
function Particle:Move(limit)
  self.x = self.x + self.dx
  self.y = self.y + self.dy
  if self.x > limit or self.x < 0 then self.dx = -self.dx end
  if self.y > limit or self.y < 0 then self.dy = -self.dy end
end
function Particle:Height()
  return self.x + self.y
end
local n = tonumber(arg[1])
local total, swarm = 0, {}
for i = 0, 99 do
  swarm[i + 1] = setmetatable({x = 0, y = 0, dx = i % 7 + 1, dy = i % 5 + 1}, Particle)
end
for _ = 1, n do
  for i = 1, 100 do
    swarm[i]:Move(500)
    total = total + swarm[i]:Height()
  end
end
print(total)
