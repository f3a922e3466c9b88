//! The memory limit. What takes the default of 1 GiB runs in one test, so that the suite needs it only once.

use crate::{on_small_machine, run_in, script};
use ppl_tests::*;

#[test]
fn a_huge_object_is_refused_before_it_is_allocated() {
    for (extension, text) in [
        ("scr", "array a[1e12];"),
        ("scr", "array a[1]; realloc a[1e12];"),
        ("scr", "storage s[1e5, 1e5, 1e5];"),
        ("scr", "storage s[1e15];"),
        ("scr", "storage s[1e15, 0];"),
        ("scr", "storage s[4294967296, 4294967296, 2];"),
        ("scr", "createnode n; copynode(n)(m)(1e12);"),
        ("scr", "definestruct S { var a; } createstruct s[1e12] as S;"),
        ("scr", "Excel.CreateWorkBook(); Excel.Read(Sheet1)(A1)(XFD1048576)(\"all\");"),
        ("scr", "DataFrame.Create(T)(1e12)(A);"),
        ("scr", "DataFrame.Create(T)(1)(A); DataFrame.AddRows(T)(18446744073709551615);"),
        ("scr", "DataFrame.Create(T)(1)(A); DataFrame.InsertRows(T)(0)(1e12);"),
        ("scr", "DataFrame.Create(T)(1)(A); DataFrame.SetWidth(T)(A)(1e12); DataFrame.Write(T);"),
        ("scr", "Matrix.Create(m)(1e6)(1e6)(int);"),
        ("pnt", "var a[1000000000000]; main() { }"),
        ("lpp", "[0]*1e12"),
        ("lpp", "'text'*1e12"),
        ("prep", "$@RANGE(1,1e12)"),
        ("prep", "$@NUMBER(1,1e11)"),
    ] {
        script(extension, text).fails(&["memory limit", &format!("test.{extension}:1:")]);
    }
}

#[test]
fn large_data_fits_and_endless_growth_stops() {
    script("scr", "array a[1e7]; storage s[2000, 2000] = 0; write#(length(a) + length(s));")
        .prints("10002000");
    script("scr", "var s = x; for (i, 0, 28) { s = String.Concat(s)(s); } write(length(s));")
        .prints("268435456");
    for (extension, text) in [
        ("scr", "var s = x; for () { s = String.Concat(s)(s); }"),
        ("scr", "sumdata string; var s = é; for () { s = s + s; }"),
        ("scr", "var s = x; for () { s = String.Replace(s)(x)(xx); }"),
        ("scr", "var s = é; for () { s = String.Insert(s)(1)(s); }"),
        ("scr", "var s = x; for () { s = String.Format(\"{0}{0}\")(s); }"),
        (
            "scr",
            "var s = String.Format(\"{0,999999}\")(x); array a; for () { array.push(a, String.Concat(s)(x)); }",
        ),
        (
            "scr",
            "var s = String.Format(\"{0,999999}\")(x); Queue.Create(q); for () { Queue.Enqueue(q)(String.Concat(s)(x)); }",
        ),
        ("scr", "var s = File.ReadAllText(\"/dev/zero\");"),
        ("scr", "var s = shell(cat /dev/zero 2>&-);"),
        ("pnt", "main() { var s = \"x\"; for (;;) s += s; }"),
        ("lpp", "var s='x';while 1,{s+=s}"),
        ("prep", "$SET s x\n$LOOP i $@RANGE(1,99)\n$SET s {s}{s}\n$ENDLOOP"),
        ("prep", "$SET s x\n$LOOP i $@RANGE(1,99)\n$SET s $@SUBST(x,xx,{s})\n$ENDLOOP"),
    ] {
        script(extension, text).fails(&["memory limit", &format!("test.{extension}:")]);
    }
}

#[test]
fn a_file_larger_than_the_limit_is_not_read() {
    let scratch = Scratch::default();
    std::fs::File::create(scratch.join("sparse.json")).unwrap().set_len(2 << 30).unwrap();
    run_in(&scratch, "test.scr", "readdata(sparse.json);").fails(&["memory limit"]);
}

#[test]
fn a_line_of_input_has_an_end() {
    let read = |source: &str| {
        on_small_machine(
            &Scratch::default(),
            &format!("{source} 2>&- | \"$0\" -e 'write(length(readline()))'"),
        )
    };
    read("head -c 8000000 /dev/zero | tr '\\0' x").prints("8000000");
    read("cat /dev/zero").fails(&["longer than 128 MiB"]);
}

#[test]
fn each_library_that_keeps_or_makes_data_stops_growing() {
    for (start, round) in [
        ("var s = x;", "s = String.Replace(s)(x)(axbx);"),
        ("var s = é;", "s = String.ToUpper(String.Concat(s)(s));"),
        ("var s = x;", "s = String.Concat(s)(s); String.ToCharArray(s)(a);"),
        ("var s = x;", "s = String.Concat(s)(\",\")(s); String.Split(s)(comma)(a);"),
        ("var s = x;", "s = String.Concat(s)(s); Convert.StringToHexArray(s)(a);"),
        ("ArrayList.Create(l);", "ArrayList.AddArray(a)(l); ArrayList.CopyTo(l)(a);"),
        ("Queue.Create(l);", "Queue.AddArray(a)(l); Queue.ToArray(l)(a);"),
        ("Stack.Create(l);", "Stack.AddArray(a)(l); Stack.ToArray(l)(a);"),
        ("Dictionary.Create(l);", "Dictionary.Add(l)(n)(x);"),
        ("", "Queue.Create(n);"),
        ("", "Random.Create(n);"),
        ("", "DateTime.CreateDateTime(n);"),
        ("Random.Create(r);", "Random.NextBytes(r)(a)(^(2)(n));"),
        (
            "storage s[1, 1] = x; Excel.CreateWorkBook();",
            "call Excel.Write(S, String.Concat(A, n), A1048576, s);",
        ),
    ] {
        let scratch = Scratch::default();
        scratch.write("test.scr", format!("array a[] = {{x}}; var n = 0; {start} for () {{ n++; {round} }}"));
        println!("{round}");
        on_small_machine(&scratch, "exec \"$0\" --max-memory 1M test.scr").fails(&["memory limit"]);
    }
}
