//! Depth, memory, steps and the sandbox.

use crate::{Folder, error_of, gives, host, run};
use ppl_plugin_sdk::language::{MAX_INCLUDES, MAX_NESTING};

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

/// Aliases that each use the one before twice.
fn doubling_aliases(first: &str) -> String {
    let aliases: String =
        (0..60).map(|level| format!("$ALIAS a{} {{a{level}}}{{a{level}}}\n", level + 1)).collect();
    format!("$SET a0 {first}\n{aliases}<{{a60}}>")
}

#[test]
fn nesting_works_up_to_the_limit_and_fails_beyond() {
    on_small_stack(|| {
        for (start, open, middle, close, end) in [
            ("$SET Y Y\n", "{", "Y", "}", ""),
            ("", "$@U(", "Y", ")", ""),
            ("", "$IF Y $THEN\n", "Y", "\n$ENDIF", ""),
            ("", "$LOOP a Y\n", "{a}", "\n$ENDLOOP", ""),
            ("", "$SELECT\n$CASE *\n", "Y", "\n$ENDSELECT", ""),
            ("", "$IF Y $THEN ", "Y", "", ""),
            ("", "$IF N $THEN N $ELSE ", "Y", "", ""),
            ("$IF ", "(", "Y", ")", " $THEN Y"),
            ("$IF ", "$NOT ", "Y", "", " $THEN Y"),
            ("$@S(Y,$@EVAL(", "(", "1", ")", "))"),
            ("$@S(Y,$@EVAL(", "1^", "1", "", "))"),
            ("$@S(Y,$@EVAL(", "-", "1", "", "))"),
        ] {
            let nested = |depth| [start, &open.repeat(depth), middle, &close.repeat(depth), end].concat();
            assert_eq!(run(&nested(MAX_NESTING)).unwrap(), "Y", "{open}");
            for depth in [MAX_NESTING + 1, 200_000] {
                let error = run(&nested(depth)).unwrap_err();
                assert!(error.message().ends_with("nest more than 2000 deep"), "{open}: {error}");
            }
        }
    });
}

#[test]
fn includes_nest_up_to_the_limit() {
    on_small_stack(|| {
        let mut folder = Folder::with(&[("down", "$SET n $@EVAL({n}-1)\n$IF {n} $NE 0 $THEN $INCLUDE down")]);
        let mut descend = |depth| folder.run(&format!("$SET n {depth}\n$INCLUDE down\n{{n}}"));
        assert_eq!(descend(MAX_INCLUDES).unwrap(), "0");
        let error = descend(MAX_INCLUDES + 1).unwrap_err();
        assert_eq!(error.message(), "cannot include `down`: files nest more than 200 deep");
        assert_eq!(error.frames().len(), 2);
    });
}

#[test]
fn aliases_and_cells_nest_as_deep_as_maxrecurse_allows() {
    on_small_stack(|| {
        let chain = |depth: usize| {
            let aliases: String =
                (0..depth).map(|level| format!("$ALIAS a{} {{a{level}}}\n", level + 1)).collect();
            format!("$SET a0 end\n{aliases}{{a{depth}}}")
        };
        gives(&[(&chain(64), "end"), (&format!("$MAXRECURSE 1e9\n{}", chain(19_999)), "end")]);
        for (script, message) in [
            (&*chain(65), "more than 64 levels"),
            (&format!("{}\n$ALIAS b {{a64}}\n{{a2}} {{b}}", chain(64)), "more than 64 levels"),
            ("$STARTT t\nc\nr $@T(t,r,c)\n$ENDT\n$@T(t,r,c)", "more than 64 levels"),
            (&format!("$MAXRECURSE 1e9\n{}", chain(20_000)), "more than 20000 deep"),
            ("$MAXRECURSE 1e30\n$ALIAS a $@L({a})\n{a}", "more than 20000 deep"),
        ] {
            assert!(error_of(script).message().contains(message), "{message}");
        }
    });
}

#[test]
fn an_alias_is_expanded_once_in_a_line() {
    gives(&[(&doubling_aliases(""), "<>")]);
}

#[test]
fn the_memory_limit_stops_whatever_grows() {
    let mut folder = Folder::with(&[("big", &"a ".repeat(200_000))]);
    folder.host.set_max_memory(1 << 20);
    let often = |body| format!("$SET a xx\n$LOOP i $@R(1,50000)\n{body}\n$ENDLOOP");
    for script in [
        "$@RANGE(1,1e12)",
        "$@RANGE(-1e308,1e308,1e-300)",
        "$@NUMBER(1,1e11)",
        "$@FILEREAD(big,1,1)",
        "$@SORT($@R(1,50000))",
        &doubling_aliases("x"),
        &often("$SET a {a}{a}"),
        &often("$SET a $@SUBST(x,xxxx,{a})"),
        &often("$SET v{i} 1"),
        &often("$STARTT t{i}\n$ENDT"),
        &often("a line of output that is kept until the end"),
    ] {
        let error = folder.run(script).unwrap_err();
        assert!(error.is_stop() && error.message().contains("memory"), "{script}: {error}");
    }
    folder.gives(&[(&often("$SET a $@N({i},500)\n{a}\n$CLEAR"), "")]);
}

#[test]
fn kept_files_give_way_when_memory_runs_short() {
    let mut folder = Folder::with(&[]);
    (1..=100).for_each(|name| folder.write(&name.to_string(), "a ".repeat(5000)));
    folder.host.set_max_memory(4 << 20);
    folder.gives(&[("$LOOP i $@R(1,100)\n$SET a $@FILEREAD({i},9,1)\n$ENDLOOP\n{a}", "a")]);
}

#[test]
fn the_step_limit_stops_long_work() {
    let list = "1 ".repeat(300);
    for script in [
        &*format!("$LOOP a {list}\n$LOOP b {list}\n$ENDLOOP\n$ENDLOOP"),
        &"line\n".repeat(20_000),
        "$@RANGE(1,1e6)",
    ] {
        let mut host = host();
        host.set_max_steps(10_000);
        assert!(host.call("Text", &[script]).unwrap_err().is_stop());
    }
}

#[test]
fn the_sandbox_hides_files_the_shell_and_the_machine() {
    let mut folder = Folder::with(&[("f", "kept"), ("main", "$@CALL()")]);
    folder.host.set_sandbox(true);
    for script in [
        "$INCLUDE f",
        "$DUMP f",
        "$DELETE f",
        "$RENAME f g",
        "$PATH g",
        "$EXECUTE echo > f",
        "$@E(f)",
        "$@FSIZE(f)",
        "$@FD(f)",
        "$@FL(*)",
        "$@FILEREAD(f)",
        "$@INCLUDE(f)",
        "$@MATCH(f,1,1,1,a)",
        "$@XMLREAD(f,a)",
        "$@HOST()",
        "$@OS()",
        "$@PATH()",
    ] {
        assert!(folder.run(script).unwrap_err().message().contains("sandbox"), "{script}");
    }
    assert_eq!(folder.read("f").unwrap(), "kept");
    folder.host.call("Run", &["main"]).unwrap();
    assert_eq!(folder.host.take_output(), "pprep main\n");
}
