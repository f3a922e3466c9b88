//! The commands whose effect a table cannot state.

use ppl_tests::*;
use std::fs;

const NAMES: &str = "help ? cls shell init readcode rc fdreadcode fdrc suspend resume import importlist il \
    readline version start stop sleep code showcode debugppl dbg log traceppl recreate sumdata withset \
    createpplcode cpc createppl display d dstree datanames displaynodes dn dd var const set getvalue get \
    getname setconst createnode copynode del isexist length type getnodes getleaves isdigits isinteger \
    isalldigits isallinteger iseven isodd gettoken array realloc writearray getbyvalue getv getbyname getn \
    getbykey getk setkvp array.push array.pop array.shift array.unshift array.insert array.remove array.clear \
    array.reverse array.slice array.copy array.concat array.sum array.min array.max array.average array.first \
    array.last storage sinit sget sset ssetrow sinfo swrite savedata sd readdata rd definestruct insertstruct \
    createstruct functionstruct instancename dstruct this as struct delegate dlgtinstance dlgtset dlgtcall \
    callback if else switch case default loop do for break continue exit eval setloopend finally failure calc \
    write write# writeline function return funclist call getresult funcname argc getargname + sum plus - sub \
    * mul / div ^ pow % mod ++ -- < lt <= le > gt >= ge == eq != ne && and || or xor empty";

/// The names that the language has, and any others that `help` lists.
#[test]
fn every_command_has_help_in_both_notations() {
    let overview = ppl("help").succeeds().stdout.clone();
    let commands = overview.lines().take_while(|line| *line != "Libraries");
    let listed = commands.filter(|line| line.starts_with(' ')).flat_map(str::split_whitespace);
    let names: Vec<&str> = NAMES.split(' ').chain(listed).collect();
    let script: String = names.iter().map(|name| format!("help {name};\nwrite(\"@@\");\n")).collect();
    for outcome in [ppl(&script), scr(&script)] {
        let answers: Vec<&str> = outcome.succeeds().stdout.split_terminator("@@\n").collect();
        assert_eq!(answers.len(), names.len());
        for (name, answer) in names.iter().zip(answers) {
            let (forms, help) = answer.split_once("\n    ").unwrap_or_default();
            assert!(!forms.is_empty() && help.len() > 10, "help {name}: {answer}");
        }
    }
}

fn log_of(scratch: &Scratch) -> String {
    let files = files_in(&scratch.join("Log"), &["log"]);
    for file in &files {
        let shape = file.file_name().unwrap().to_str().unwrap().replace(|it: char| it.is_ascii_digit(), "0");
        assert_eq!(shape, "PPL_000000_0000.log");
    }
    files.iter().map(|file| fs::read_to_string(file).unwrap()).collect()
}

#[test]
fn the_log_has_input_and_output_until_it_is_closed() {
    for closer in ["log no", "init"] {
        let scratch = Scratch::default();
        let input = format!("write(before)\nlog yes\nwrite(during)\n+(1)(2)\n{closer}\nwrite(after)\n");
        run_with_input(&mut scratch.cppl(&[]), input.as_bytes()).prints("before\nduring\nresult = 3\nafter");
        assert_eq!(log_of(&scratch), format!(">write(during)\nduring\n>+(1)(2)\nresult = 3\n>{closer}\n"));
    }
}

#[test]
fn the_configuration_opens_the_log_and_exit_loses_none_of_it() {
    let scratch = Scratch::default();
    scratch.write("home/Configuration.data", "(Configuration (Log [yes]))");
    scratch.script("a.ppl", "log; write(last); exit;").prints("log: yes\nlast");
    assert_eq!(log_of(&scratch), "log: yes\nlast\n");
}

#[test]
fn the_log_has_the_error_that_ends_a_script() {
    let scratch = Scratch::default();
    scratch.script("a.ppl", "log yes; nosuch(1);").fails(&["`nosuch`"]);
    assert!(log_of(&scratch).contains("`nosuch`"));
}

#[test]
fn stop_prints_milliseconds_with_six_decimals() {
    let outcome = ppl("start; sleep(20); stop; stop(\"all of it\");");
    assert_eq!(lines(&outcome.succeeds().stdout).len(), 2);
    for (line, label) in outcome.stdout.lines().zip(["duration ", "all of it "]) {
        let time = line.strip_prefix(label).and_then(|rest| rest.strip_suffix(" msec")).unwrap();
        assert!(time.parse::<f64>().unwrap() >= 20.0 && time.split_once('.').unwrap().1.len() == 6, "{line}");
    }
}

#[test]
fn version_prints_the_packages_version() {
    ppl("version").prints(concat!("version ", env!("CARGO_PKG_VERSION")));
}

#[test]
fn a_byte_order_mark_and_crlf_are_read_in_scripts_and_data() {
    let scratch = Scratch::default();
    scratch.write("a.data", "\u{FEFF}(n\r\n  (x [1])\r\n)\r\n");
    let script =
        "\u{FEFF}readdata(a.data); // note\r\nvar s = \"d:\\\"\r\n;\r\nwrite#(n.x + 1);\r\nwrite(s);";
    scratch.script("a.scr", script).prints("2\nd:\\");
}

#[test]
fn a_translation_has_one_statement_a_line_and_no_comments() {
    let scratch = Scratch::default();
    scratch.write("a.scr", "// note\narray a[2] = 007;\na[0+1] = -n; n++;\ncall f({1,\"b\"}, n*2);");
    scratch.script("b.ppl", "cpc a.scr a.ppl").succeeds();
    let expected = "array(a[2])(007);\nset(a[+(0)(1)])(-(0)(n));\n++(n);\n\
        array(arg_array0)(1)(\"b\");\nf(arg_array0)(*(n)(2));\ndelarg_array0;\n";
    assert_eq!(scratch.read("a.ppl").replace(' ', ""), expected);
}
