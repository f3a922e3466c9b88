local Vec = {}
Vec.__index = Vec
local function vec(x, y, z) return setmetatable({ x = x, y = y, z = z }, Vec) end
function Vec:add_times(other, factor)
  self.x = self.x + other.x * factor; self.y = self.y + other.y * factor; self.z = self.z + other.z * factor
end
function Vec:dot(other) return self.x * other.x + self.y * other.y + self.z * other.z end
function Vec:length() return math.sqrt(self:dot(self)) end
local function difference(a, b) return vec(a.x - b.x, a.y - b.y, a.z - b.z) end

local gravity, slope, balls, spread = vec(0, -9.81, 0), vec(0.6, 0.8, 0), {}, 0
for i = 0, 19 do balls[i + 1] = { place = vec(i, 10 + i, -i), speed = vec(0, 0, 0) } end
for _ = 1, tonumber(arg[1]) do
  for _, ball in ipairs(balls) do
    ball.speed:add_times(gravity, 0.001)
    ball.place:add_times(ball.speed, 0.001)
    local into = ball.speed:dot(slope)
    if into < 0 and ball.place:dot(slope) < 0 then ball.speed:add_times(slope, -2 * into) end
  end
  for i = 2, 5 do spread = spread + difference(balls[i].place, balls[1].place):length() end
end
print(string.format("%.3f", spread))
