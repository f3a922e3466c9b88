use crate::{fails, place, prints};

#[test]
fn a_busy_task_lets_the_others_run() {
    prints(
        r#"var flag; set(n) { sleep(n); flag++; } spin(n) { for (;;) ; }
           main() { var t; task_create(spin, 0); task_create(set, 0); t = task_create(set, 2);
               while (flag < 2) ; while (task_isrunning(t)) ; task_join(t); print("done"); }"#,
        "done",
    );
}

#[test]
fn sleepers_wake_in_order_of_time() {
    prints(
        r#"nap(n) { sleep(n); print(n, ";"); }
           main() { var a = task_create(nap, 300); task_create(nap, -1); task_join(a); }"#,
        "-1;300;",
    );
}

#[test]
fn the_end_of_main_and_exit_in_a_task_end_every_task() {
    prints(
        r#"late(n) { sleep(1e300); print("late"); } main() { task_create(late, 0); sleep(1); print("end"); }"#,
        "end",
    );
    prints(
        r#"quit(n) { print(n); exit(); } main() { task_join(task_create(quit, "bye")); print("no"); }"#,
        "bye",
    );
}

#[test]
fn a_mutex_excludes_across_turns() {
    prints(
        "var m, total;
         add(n) { var i, seen, j;
             for (i = 0; i < n; i++) { mutex_lock(m); seen = total; for (j = 0; j < 3000; j++) ; total = seen + 1; mutex_unlock(m); } }
         main() { var t; m = mutex_create(); t = task_create(add, 20); add(20); task_join(t); print(total, mutex_lock(m), mutex_unlock(m)); }",
        "4000",
    );
}

#[test]
fn a_broadcast_with_no_waiter_is_lost() {
    let program = "main() { var m = mutex_create(), c = cond_create();\ncond_broadcast(c); mutex_lock(m);\ncond_wait(c, m); }";
    assert_eq!(place(&fails(program, "deadlock")), ("main.pnt", 3, 1));
}

#[test]
fn a_circle_of_waiting_tasks_is_found_while_another_runs() {
    fails(
        "var m[2];
         grab(n) { mutex_lock(m[n]); sleep(0); mutex_lock(m[1 - n]); }
         main() { m[0] = mutex_create(); m[1] = mutex_create(); task_create(grab, 0); task_create(grab, 1); for (;;) ; }",
        "deadlock",
    );
    fails("var t; own(n) { task_join(t); } main() { t = task_create(own, 0); for (;;) ; }", "deadlock");
}

#[test]
fn a_mutex_stays_locked_when_its_task_ends() {
    let program = "keep(m) { mutex_lock(m); sleep(0); }
                   main() { var m = mutex_create(); task_create(keep, m); sleep(0);\nmutex_lock(m); }";
    assert_eq!(place(&fails(program, "deadlock")), ("main.pnt", 3, 1));
}

#[test]
fn misuse_is_an_error() {
    for (statement, message) in [
        ("task_join(m);", "not the handle of a task"),
        ("task_isrunning(0);", "not the handle of a task"),
        ("mutex_lock(c);", "not the handle of a mutex"),
        ("mutex_lock(-1);", "not the handle of a mutex"),
        ("cond_broadcast(99);", "not the handle of a condition"),
        ("mutex_lock(1.0);", "`mutex_lock` needs a handle, not a float"),
        ("mutex_lock(m); mutex_lock(m);", "already holds"),
        ("mutex_unlock(m);", "does not hold"),
        ("cond_wait(c, m);", "does not hold"),
        ("sleep(\"1\");", "needs a number"),
    ] {
        fails(&format!("main() {{ var m = mutex_create(), c = cond_create(); {statement} }}"), message);
    }
}

#[test]
fn an_error_in_a_task_ends_the_program() {
    let error = fails("bad(n) { 1 / n; } main() { task_create(bad, 0); for (;;) ; }", "division by zero");
    assert_eq!(error.frames().iter().map(|frame| &*frame.function).collect::<Vec<_>>(), ["bad"]);
}
