use crate::{check, check_throws};

#[test]
fn blocks_end_their_variables() {
    check(
        "for (var i=0;i<2;i++),{var a=i;b=a;if i,{continue};show [b]};var i=7,a=8,b=9;show [i,a,b]",
        "0|7 8 9",
    );
    check("while true,{if 1,{x=1;break}};try {y=1;throw 0},catch={};var x=2,y=3;show [x,y]", "2 3");
    check("for (i=0,j=3;i<j;i++,j--),{show [i,j]};var i", "0 3|1 2");
    check_throws(
        "ExpressionError",
        &["if 1,{x=1};x", "for (var i=0;i<1;i++),{};i", "absent+=1", "absent++", "what"],
    );
}

#[test]
fn a_name_is_declared_once() {
    check_throws(
        "ExpressionError",
        &[
            "var a;var a",
            "var a;if 1,{const a=1}",
            "a=1;var a",
            "var show",
            "function(p){var p} [1]",
            "function(){q=1;var q} []",
        ],
    );
    check("var g=1;const f=function(){var before=g;var g=g+1;return [before,g]};show [(f []),g]", "[1,2] 1");
}

#[test]
fn functions_see_globals_but_no_block_of_the_top_level() {
    check("const f=function(){return later};var later=1;show [(f [])]", "1");
    check_throws("ExpressionError", &["var inner=1;function(){return inner} []"]);
    check("const set=function(){i=9};for (var i=0;i<2;i++),{set [];show [i]}", "0|1");
}

#[test]
fn constants() {
    check_throws(
        "ExpressionError",
        &["const c=1;c++", "const s='a';s=s+'b'+'c'", "show=1", "this.show=1", "function(){show+=1} []"],
    );
    check("const z;const o={'a':1};o.a++;delete o.b;show [z,o,(delete z)]", r#"null {"a":2} 0"#);
}

#[test]
fn delete() {
    check("var a=1;show [(delete a,a,absent)];const a=2;show [a]", "1|2");
    check(
        "var g=1;const f=function(g){delete g;return g};show [(f [2])];function(){delete g} [];var g=3;show [g]",
        "1|3",
    );
    check("var o={'a':[1,2,3]};show [(delete o.a[0],o.a[5],o.b,o.b.c),o]", r#"1 {"a":[2,3]}"#);
}

#[test]
fn defaults_and_arguments() {
    check(
        "var a=1;const f=function(a,b=a,c=[]){c.push [a];return [b,c]};show [(f [5]),(f [6]),(f [7,null])]",
        "[1,[5]] [1,[6]] [null,[7]]",
    );
    check("show [(function(a){a=2;return arguments} [1,[2]]),arguments]", r#"[1,[2]] ["main.lpp"]"#);
    check_throws("ExpressionError", &["function(a=1,b){} [1]"]);
}

#[test]
fn this_is_the_object_itself() {
    check("var o={'n':0,'f':function(){this.n++;o.n++;return [o.n,this.n]}};show [(o.f [])]", "[2,2]");
    check(
        "const Tree=function(v){this.v=v;this.add=function(v){if this._next==null,{this._next=(new Tree,[v])},\
         {this._next.add [v]}};this.all=function(){if this._next==null,{return [this.v]};return [this.v]+(this._next.all [])}};\
         var t=[(new Tree,[1])];t[0].add [2];var u=t;t[0].add [3];show [(t[0].all []),(u[0].all [])]",
        "[1,2,3] [1,2]",
    );
    check(
        "const F=function(){this.a=1;this.set=function(){this.b=(new)};this.set [];delete this.set;return 5};show [(new F)]",
        r#"{"a":1,"b":false}"#,
    );
    check_throws(
        "ExpressionError",
        &[
            "var o={'_a':1};o['_a']",
            "var o={};o._a=1",
            "delete {}._a",
            "var o={'p':{'_a':1},'f':function(){this.p._a}};o.f []",
        ],
    );
}

#[test]
fn this_can_be_the_globals() {
    check(
        "var a=1;this.b=2;function(){this.a++;this['c']=[];this.c.push [3]} [];show [a,b,c,this.absent,this.keys]",
        r#"2 2 [3] null ["a","b","c","show"]"#,
    );
    check(
        "var a=1;const f=function(){var a=5;return this.a};show [(this.f []),(delete this.a),(typeof this)]",
        r#"1 1 "object""#,
    );
}

#[test]
fn more_variables_than_registers() {
    let declarations: String = (0..400).map(|n| format!("var v{n}={n};")).collect();
    check(
        &format!("show [(function(){{{declarations}try {{throw v0}},catch={{return what+v1+v399}}}} [])]"),
        "400",
    );
}
