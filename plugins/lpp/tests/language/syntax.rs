use crate::{Folder, check};

#[test]
fn line_breaks_end_statements_only_where_they_can() {
    check("var a=1+\n2,\nb=[1\n,2\n+3]\nvar o={\n'k'\n:(a\n*2)}\nshow [a,b,o]", r#"3 [1,5] {"k":6}"#);
    check("var a=1,b=5\na\n++b\n-b\nshow [a,b]", "1 6");
    check("show [(function(){\nreturn\n5\n} []),[function(){var a=1\nreturn a}][0] []]", "null 1");
    check("var a$1='#' # note\r\nshow [a$1] # last", r##""#""##);
}

#[test]
fn a_blank_makes_a_call() {
    check("var t=[function(x){return [x,x+1]}];show [t[0] [4][1],-t[0] [4].length]", "5 -2");
    check("var f=function(){return function(x){return x*2}};show [f [] [4]]", "8");
}

#[test]
fn commands_are_values() {
    check(
        "var a=typeof 1,b=char 64+1,c;c=int '7';show [a,b,c,(!ext),(char 97)+1]",
        r#""int" "A" 7 false "a1""#,
    );
    check("try {throw {'n':1}},catch={show [what.n+1,new,export]}", "2 false false");
}

#[test]
fn literals() {
    check("show [0,00,0.5,1E-2*100,0XfF,010,.25,2e+2]", "0 0 0.500000 1 255 8 0.250000 200");
    check(
        r#"show ["\0\a\b\f\v\r",(char "\e"),'\uD83D\uDE00'.length,"\u00e9"]"#,
        r#""\0\a\b\f\v\r" 27 1 "é""#,
    );
}

#[test]
fn both_spellings_of_new_and_ext() {
    check(
        "var k=[function(a=0){this.a=a}],F=k[0];show [(new F),(new F[]),(new F[1]),(new k[0],[2]),(new k[0][3])]",
        r#"{"a":0} {"a":0} {"a":1} {"a":2} {"a":3}"#,
    );
    check("var print='x',n=['print'];ext print[1];ext n[0],[2];ext 'pri'+'nt',[3];ext print [4]", "1234");
}

#[test]
fn operands_are_evaluated_from_left_to_right() {
    check("var a=1;show [a+(a=5),a,a++ + a++,a]", "6 5 11 7");
    check("var a=[0,0,0],i=0;a[i]=++i;a[i++]+=5;show [a,i]", "[1,5,0] 2");
    check("var n=1;const f=function(){n=100;return 2};n+=(f []);show [n];n=n*(f []);show [n]", "3|6");
    check("var a=1;a=[a,a];a={'k':a};var b=2;b=1+b*b-b;show [a,b]", r#"{"k":[1,1]} 3"#);
    check("var a=1;if a<(a=5),{show [a]}", "5");
}

#[test]
fn files_as_editors_save_them() {
    let mut folder = Folder::new();
    let utf16 = "\u{FEFF}var a='é'\r\nreturn char a".encode_utf16().flat_map(u16::to_le_bytes);
    folder.write("wide.lpp", utf16.collect::<Vec<u8>>());
    assert_eq!(folder.host.call("Run", &["wide.lpp"]).unwrap(), "233");
}
