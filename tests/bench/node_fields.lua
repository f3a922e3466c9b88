local n = tonumber(arg[1])
local shop = {stock = 0, price = 3, till = {takings = 0, sales = 0}}
for _ = 1, n do
  if shop.stock == 0 then shop.stock = 25 end
  shop.stock = shop.stock - 1
  shop.till.takings = shop.till.takings + shop.price
  shop.till.sales = shop.till.sales + 1
end
print(shop.till.takings + shop.till.sales + shop.stock)
