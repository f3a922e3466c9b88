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
