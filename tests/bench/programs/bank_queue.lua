local Line, Teller = {}, {}
Line.__index, Teller.__index = Line, Teller
function Line:join(arrived, minutes)
  local last = self.places[(self.first + self.count) % 64 + 1]
  last.arrived = arrived
  last.minutes = minutes
  self.count = self.count + 1
end
function Line:send_to(teller, now)
  local head = self.first
  teller:serve(self.places[head + 1], now)
  self.first = (head + 1) % 64
  self.count = self.count - 1
end
function Teller:is_free(now) return self.free_at <= now end
function Teller:serve(customer, now)
  self.free_at = now + customer.minutes
  self.waited = self.waited + now - customer.arrived
  self.served = self.served + 1
end
local seed = 13
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local line = setmetatable({ first = 0, count = 0, places = {} }, Line)
for i = 1, 64 do line.places[i] = { arrived = 0, minutes = 0 } end
local tellers, lost = {}, 0
for t = 1, 3 do tellers[t] = setmetatable({ free_at = 0, served = 0, waited = 0 }, Teller) end
for now = 0, tonumber(arg[1]) - 1 do
  if random(10) < 6 then
    if line.count < 64 then line:join(now, 1 + random(9)) else lost = lost + 1 end
  end
  for t = 1, 3 do
    if line.count > 0 and tellers[t]:is_free(now) then line:send_to(tellers[t], now) end
  end
end
for t = 1, 3 do print(string.format("%d %d", tellers[t].served, tellers[t].waited)) end
print(lost)
