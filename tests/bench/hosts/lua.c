/* The twin of ppl.c. A new state opens no libraries, which is the cheapest that Lua allows. */
#include <lauxlib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void check(lua_State *lua, int status) {
    if (status != LUA_OK) {
        fprintf(stderr, "%s\n", lua_tostring(lua, -1));
        exit(1);
    }
}

static double result(lua_State *lua) {
    double number = lua_tonumber(lua, -1);
    lua_pop(lua, 1);
    return number;
}

static int add(lua_State *lua) {
    lua_pushnumber(lua, luaL_checknumber(lua, 1) + luaL_checknumber(lua, 2));
    return 1;
}

static const char *const tiers[] = {"standard", "silver", "gold"}, *const countries[] = {"DE", "FR"};

static double apply_rule(lua_State *lua, long i) {
    int lines = (int)(1 + i % 8);
    lua_getglobal(lua, "rule");
    lua_createtable(lua, 0, 5);
    lua_pushnumber(lua, (double)i);
    lua_setfield(lua, -2, "id");
    lua_pushstring(lua, countries[i % 2]);
    lua_setfield(lua, -2, "country");
    lua_pushnumber(lua, (double)(i % 30));
    lua_setfield(lua, -2, "weight");
    lua_createtable(lua, 0, 2);
    lua_pushstring(lua, tiers[i % 3]);
    lua_setfield(lua, -2, "tier");
    lua_pushnumber(lua, (double)(i % 7));
    lua_setfield(lua, -2, "orders");
    lua_setfield(lua, -2, "customer");
    lua_createtable(lua, lines, 0);
    for (int k = 0; k < lines; k++) {
        lua_pushnumber(lua, (double)(i % 100 + k));
        lua_rawseti(lua, -2, k + 1);
    }
    lua_setfield(lua, -2, "prices");
    check(lua, lua_pcall(lua, 1, 1, 0));
    return result(lua);
}

static double move_numbers(lua_State *lua, long rounds, int inward) {
    enum { LENGTH = 1000000 };
    static double numbers[LENGTH];
    double sum = 0;
    for (long i = 0; i < LENGTH; i++) numbers[i] = (double)i;
    for (long round = 0; round < rounds; round++) {
        if (inward || round == 0) {
            lua_settop(lua, 0);
            lua_createtable(lua, LENGTH, 0);
            for (long i = 0; i < LENGTH; i++) {
                lua_pushnumber(lua, numbers[i]);
                lua_rawseti(lua, -2, i + 1);
            }
        }
        for (long i = 0; i < (inward ? 1000 : LENGTH); i++) {
            lua_rawgeti(lua, -1, i + 1);
            numbers[i] = result(lua);
        }
        sum += numbers[round % 1000];
    }
    return sum;
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    long count = atol(argv[2]);
    double sum = 0;
    lua_State *lua = luaL_newstate();
    lua_register(lua, "host_add", add);
    check(lua, luaL_dostring(lua, "function add(a, b) return a + b end "
                                  "function drive(n) local s = 0 for i = 0, n - 1 do s = host_add(s, i) end return s end"));
    if (strcmp(argv[1], "new") == 0) {
        for (long i = 0; i < count; i++) {
            lua_State *fresh = luaL_newstate();
            check(fresh, luaL_dostring(fresh, "return 1 + 2"));
            sum += result(fresh);
            lua_close(fresh);
        }
    } else if (strcmp(argv[1], "rule") == 0) {
        check(lua, luaL_dostring(lua, "function rule(order) local total = 0 "
                                      "for i = 1, #order.prices do total = total + order.prices[i] end "
                                      "if order.customer.tier == 'gold' and order.customer.orders > 2 then total = total - 5 end "
                                      "if order.country == 'DE' then total = total + order.weight end "
                                      "return total end"));
        for (long i = 0; i < count; i++) sum += apply_rule(lua, i);
    } else if (strcmp(argv[1], "in") == 0 || strcmp(argv[1], "out") == 0) {
        sum = move_numbers(lua, count / 1000000, strcmp(argv[1], "in") == 0);
    } else if (strcmp(argv[1], "script") == 0) {
        for (long i = 0; i < count; i++) {
            lua_getglobal(lua, "add");
            lua_pushnumber(lua, sum);
            lua_pushnumber(lua, (double)i);
            check(lua, lua_pcall(lua, 2, 1, 0));
            sum = result(lua);
        }
    } else {
        lua_getglobal(lua, "drive");
        lua_pushinteger(lua, count);
        check(lua, lua_pcall(lua, 1, 1, 0));
        sum = result(lua);
    }
    printf("%.0f\n", sum);
    lua_close(lua);
    return 0;
}
