use crate::{check, check_throws};

#[test]
fn numbers() {
    check("show [-2147483648,-2147483649,-0,1e999,1e999-1e999]", "-2147483648 -2147483649.000000 0 inf nan");
    check(
        "show [-1>>>0,-8>>>28,1<<33,1<<31,4294967297|0,-9%4,9%-4,-2147483648%-1]",
        "4294967295.000000 15 2 -2147483648 1 -1 1 0",
    );
    check("var a=6;a&=5;a|=1;a^=7;a<<=4;a>>=1;a>>>=1;a%=5;a*=4;a/=8;a-=1;show [a]", "0.500000");
    check("var n=1e999-1e999;if n<1||n>=1||n==n,{show [1]};if n!=n,{show [2]}", "2");
    check_throws(
        "ExpressionError",
        &["1%0.5", "1+'x'", "1+null", "true+1", "null-1", "'a'-1", "-'1'", "~[]", "[1]+2", "'a'*'b'"],
    );
}

#[test]
fn conversions() {
    check("show [(int ' -1.5e1x'),(int '017'),(int '0x'),(int '1e'),(int false)]", "-15 17 0 1 0");
    check(
        "show [(array {'b':1,'a':2,'_c':3}),{'x':0}+[7],(string function(a,b=1){})]",
        r#"["a","b"] {"0":7,"x":0} "function(a,b){...}""#,
    );
    check_throws(
        "ExpressionError",
        &["int null", "int []", "bool null", "array 1", "object 'a'", "char ''", "char -1", "char 55296"],
    );
}

#[test]
fn comparisons() {
    check(
        "show [true==2,1==true,[1]==['1'],['a','b']=='ab','null'==null,0==null,1=='x',1!='x']",
        "true true true true true false false true",
    );
    check(
        "show [[1]<=[1],[1]>=[2],null<=null,false<true,1<='x',1>'x','é'>'z']",
        "true false true false false false true",
    );
    check(
        "var f=function(){},g=f;show [f==g,f==function(){1},{'a':1}=={'b':1},[1]==[1,2]]",
        "true false false false",
    );
}

#[test]
fn members_and_elements() {
    check(
        "var o={};o[1]='a';o[[2]]=0;o[1.5]=1;o[null]=2;show [o,o['1']]",
        r#"{"1":"a","1.500000":1,"[2]":0,"null":2} "a""#,
    );
    check(
        "var a=[4,5,6];show [a[3/2],a['2'],a.other,'né'[1],'né'[2],'né'[1].length]",
        r#"5 6 null "é" null 1"#,
    );
    check("var a=[1];a[0]=a;a.push [a];show [a]", "[[1],[[1]]]");
    check(
        "var o={'keys':1,'toString':function(){return 'own'}};show [o.keys,(o.toString []),(''+o)[0]]",
        r#"1 "own" "{""#,
    );
    check_throws(
        "ExpressionError",
        &[
            "[1][-1]",
            "var a=[];a[-1]=0",
            "null.x",
            "(1).length",
            "var s='a';s[0]='b'",
            "var o={};o.a.b=1",
            "var a=[];a.length=1",
            "var o={};o.n++",
        ],
    );
}

#[test]
fn long_strings_are_indexed_by_code_point() {
    check(
        "var s='aé€😀'*100;var c=s[399];s+='ß'*100;show [s.length,c,s[257],s[499],(s.substr [398,3])]",
        r#"500 "😀" "é" "ß" "€😀ß""#,
    );
}

#[test]
fn native_members() {
    check(
        "var a=[1];a.insert [1,2];a.insert [4,5];a.insert [0,0];show [a];a.resize [1];a.resize [2];show [a]",
        "[0,1,2,null,null,5]|[0,null]",
    );
    check(
        "var s='abc';show [(s.substr [-1]),(s.substr [1,-2]),(s.substr [1,9]),(s.substr [3])]",
        r#""" "bc" "bc" """#,
    );
    check(
        "show [(',a,'.split [',']),(''.split [',']),([].join ['-']),(null.toString []),(typeof [].push)]",
        r#"["","a",""] [""] "" "null" "function""#,
    );
    check(
        "var a=[];a['pu'+'sh'] [1];const c=1;var o={'c':c};show [a,c.isConst,o.c.isConst,o.isConst]",
        "[1] true false false",
    );
    check_throws(
        "SyntaxError",
        &[
            "[].push []",
            "[].push [1,2,3]",
            "[1].pop [1]",
            "[].resize [-1]",
            "[].join [1]",
            "''.substr ['a']",
            "''.push [1]",
            "var p=[].push;p [1]",
            "new 5",
        ],
    );
}

#[test]
fn growing_in_place_changes_no_other_holder() {
    check("var s='a',t=s;s+='b';var u=s;s=s+1+s;show [s,t,u]", r#""ab1ab" "a" "ab""#);
    check("var o={'s':'a'},p=o;o.s=o.s+'b'+'c';o.s+=o.s;show [o,p]", r#"{"s":"abcabc"} {"s":"a"}"#);
    check("for (var i=0;i<2;i++),{var s='x',a=[];s+=i;a+=[i];show [s,a]}", r#""x0" [0]|"x1" [1]"#);
    check("var n=1,s='a';try {n=n+1+'x'},catch={};try {s=s+'b'+absent},catch={};show [n,s]", r#"1 "a""#);
}

#[test]
fn overloads() {
    let number = "const N=function(n){this.n=n;this['operator+']=function(l,r){return (new N,[l.n+r])};\
        this['operator<']=function(l,r){return this.n<r};this['operator==']=function(l,r){return l.n==r};\
        this['operator!']=function(){return 'not'};this['operator~']=function(){return arguments};\
        this['operator<<']=function(l,r){this.n+=r};this['operator()']=function(){return this.n++}};var a=(new N,[1]);";
    let with_number = |program: &str, expected| check(&format!("{number}{program}"), expected);
    with_number("var old=a++,o={'k':[a]};o.k[0]+=5;show [old.n,a.n,o.k[0].n,!a,~a]", r#"1 2 7 "not" []"#);
    with_number("for (var i=a;i<3;i++),{show [i.n]}", "1|2");
    with_number("switch a,[0={show [0]},1={show [1]}]", "1");
    with_number("var b=a;a<<10;a [];show [a.n,b.n]", "12 1");
}

#[test]
fn appending_into_spare_room_changes_no_other_holder() {
    let work = "var s='',t;for (var i=0;i<5;i++),{s+='é';t=s;s+='x';s+='y'};s+=s;show [t,s.length,s[14]]";
    check(work, r#""éxyéxyéxyéxyé" 30 "y""#);
    check(&format!("function(){{{work}}} []"), r#""éxyéxyéxyéxyé" 30 "y""#);
}
