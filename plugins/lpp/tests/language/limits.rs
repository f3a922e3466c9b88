use crate::{Folder, check, failure};
use ppl_plugin_sdk::language::MAX_NESTING;

const DOUBLED: &str = "var a=[1],b=[1];for (var i=0;i<200;i++),{a=[a,a];b=[b,b]};";

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn nesting_works_up_to_the_limit_and_fails_shortly_beyond() {
    on_small_stack(|| {
        for (open, close) in [
            ("(", ")"),
            ("[", "]"),
            ("{'k':", "}"),
            ("1+(", ")"),
            ("!(1&&", ")"),
            ("(", ").isConst"),
            ("function(){return ", "}"),
            ("function(a=", "){}"),
            ("if 0,{},{", "}"),
        ] {
            let nested = |depth| open.repeat(depth) + "1" + &close.repeat(depth);
            assert!(Folder::new().run(&nested(MAX_NESTING)).is_ok(), "{open}");
            for depth in [MAX_NESTING + 1, 200_000] {
                assert!(failure(&nested(depth)).message().contains("nested more than 2000"), "{open}");
            }
        }
        for prefix in ["!", "a=", "void ", "- "] {
            assert!(Folder::new().run(&(prefix.repeat(MAX_NESTING) + "1")).is_ok(), "{prefix}");
            assert!(
                failure(&(prefix.repeat(200_000) + "1")).message().contains("nested too deeply"),
                "{prefix}"
            );
        }
    });
}

#[test]
fn flat_chains_have_no_limit() {
    on_small_stack(|| {
        let many = |text: &str| text.repeat(70_000);
        check(
            &format!("var a=1;show [a{},a{},[{}].length]", many("+a"), many("&&a"), many("a,")),
            "70001 true 70000",
        );
        check(&format!("const f=function(){{return f}};show [(typeof f{})]", many(" []")), r#""function""#);
        assert!(failure(&format!("f [{}]", many("1,"))).message().contains("too many arguments"));
    });
}

#[test]
fn deep_values_are_printed_compared_and_freed() {
    on_small_stack(|| {
        let program = "var a=[],b=[];for (var i=0;i<100000;i++),{a=[{'k':a}];b=[{'k':b}]};show [(string a).length,a==b]";
        assert_eq!(Folder::new().shown(program), "800002 true");
    });
}

#[test]
fn endless_recursion_is_an_error_that_can_be_caught() {
    on_small_stack(|| {
        check("const f=function(n){if n,{return (f [n-1])+1};return 0};show [(f [99000])]", "99000");
        check("const f=function(){f []};try {f []},catch={show [what]}", r#""ExpressionError""#);
        for program in [
            "const f=function(){f []};f []",
            "const F=function(){new F};new F",
            "var s='eval s';eval s",
            "var o={'operator+':function(l,r){return l+r}};o+1",
            "import 'main.lpp'",
        ] {
            let error = failure(program);
            assert!(error.message().contains("are nested more than"), "{program}: {error}");
            assert_eq!(error.frames().len(), 100);
        }
    });
}

#[test]
fn the_memory_limit_cannot_be_caught() {
    for program in [
        "[0]*1e12",
        "var a=[];a[1e12]=1",
        "var a=[];a[1e300]=1",
        "[].resize [1e12]",
        "[].insert [1e12,0]",
        "'ab'*1e300",
        "var s='x';while 1,{s+=s}",
        "var a=[];while 1,{a=[a]}",
        "var o={},i=0;while 1,{o[i++]=0}",
        "var i=0;while 1,{this[i++]=0}",
        "array 'x'*1e6",
        "eval '1;'*1e6",
        &format!("{DOUBLED}ext 'print',[a]"),
    ] {
        let mut folder = Folder::new();
        folder.host.set_max_memory(8 << 20);
        let error = folder.run(&format!("try {{{program}}},catch={{}}")).unwrap_err();
        assert!(error.is_stop() && error.message().contains("memory"), "{program}: {error}");
    }
}

#[test]
fn the_globals_are_limited_like_any_object() {
    let error = failure("var i=0;while 1,{this[i++]=0}");
    assert!(error.message().contains("more than 1048576 members"), "{error}");
}

#[test]
fn freed_memory_counts_no_more() {
    let mut folder = Folder::new();
    folder.host.set_max_memory(1 << 20);
    let program = "for (var i=0;i<5000;i++),{var o={'s':'x'*5000,'a':[i]*100};eval 'o.f=function(){}'};show [''*1e18,[]*1e18]";
    assert_eq!(folder.shown(program), r#""" []"#);
}

#[test]
fn a_value_that_doubles_at_each_level_is_compared_and_reported() {
    check(&format!("{DOUBLED}show [a==b,[a,1]==[b,2]]"), "true false");
    assert!(failure(&format!("{DOUBLED}throw a")).message().len() < 500);
}

/// With room for the value once but not twice, a copy would fail.
#[test]
fn changes_are_made_in_place() {
    for change in [
        "a[1]=1;a[2]++;a.pop [];a.push [0]",
        "var o={'a':a};a=0;o.a[1]=1;o.f=function(){this.a[2]=2};o.f []",
        "if 1,{var b=a};a[1]=1",
        "function(p){return p.length} [a];a[1]=1",
        "a;typeof a;void [a];if a,{};switch a,[];a==a;[a][0].length;a[1]=1",
        "try {var b=a;[a,absent]},catch={};a[1]=1",
        "a=0;var s='x'*4e6;s+='y';s=s+'y';s=s+1+'y';s+=(string 1);var o={'s':s};s=0;o.s=o.s+1+2",
    ] {
        for start in ["", "eval '';"] {
            let mut folder = Folder::new();
            folder.host.set_max_memory(6 << 20);
            let outcome = folder.run(&format!("{start}var a=[0]*250000;{change}"));
            assert!(outcome.is_ok(), "{start}{change}: {:?}", outcome.unwrap_err().location());
        }
    }
}

#[test]
fn a_variable_that_a_call_replaces_is_not_copied_for_it() {
    let mut folder = Folder::new();
    folder.host.set_max_memory(6 << 20);
    let program = "const set=function(list,at){list[at]=1;if at,{list=(set [list,at-1])};return list};\
        var a=[0]*250000;a=(set [a,2]);show [a[0],a[2],a[3]]";
    assert_eq!(folder.shown(program), "1 1 0");

    let spoil = "const spoil=function(list){list[0]=0;throw 1};var a=[7];";
    check(&format!("{spoil}try {{a=(spoil [a])}},catch={{show [a]}}"), "[7]");
    check("var o={'n':1,'f':function(p){return this.n+p.n}};o=(o.f [o]);show [o]", "2");
    check("var k='f',o={'f':function(p){return p+p}};k=(o[k] [k]);show [k]", r#""ff""#);
}

/// A thousand separate lists would not fit.
#[test]
fn keys_are_listed_once_until_they_change() {
    let mut folder = Folder::new();
    folder.host.set_max_memory(6 << 20);
    let program = "var o=(object [0]*10000),all=[];for (var i=0;i<1000;i++),{all.push [o.keys];o[i]=1};show [all.length]";
    assert_eq!(folder.shown(program), "1000");
    check(
        "var o={'a':1},k=o.keys,p=o;k.push [0];o.b=2;show [o.keys,p.keys];delete o.a;o+={'c':3};show [o.keys]",
        r#"["a","b"] ["a"]|["b","c"]"#,
    );
}

#[test]
fn the_step_limit_cannot_be_caught() {
    for program in [
        "while 1,{}",
        "for (var i=0;i>=0;i++),{}",
        "while 'a'<'b',{continue}",
        "var o={'operator<':function(){return 1}};while o<1,{}",
        "this.f=function(){try {f []},catch={f []}};f []",
    ] {
        let mut folder = Folder::new();
        folder.host.set_max_steps(300_000);
        let error = folder.run(&format!("try {{{program}}},catch={{}}")).unwrap_err();
        assert!(error.is_stop() && error.location().is_some(), "{program}: {error}");
    }
}
