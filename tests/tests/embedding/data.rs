//! Variables, arrays, storages and the data tree.

use crate::host::*;

#[test]
fn variables_cross_as_numbers_and_as_text() {
    let host = Host::default();
    ok(api!(host, ppl_set(c"size".as_ptr(), ppl_number(0.1))));
    ok(api!(host, ppl_set(c"agent".as_ptr(), text("007"))));
    ok(api!(host, ppl_set(c"größe".as_ptr(), text("a\0б"))));
    host.value("var sum = size + 0.2; createnode shop; var shop.owner = Ada;");
    let get = |name: &str| {
        let mut value = ppl_number(0.0);
        ok(api!(host, ppl_get(c(name).as_ptr(), &raw mut value)));
        (value.kind, value.number.to_string(), copy(value.text), value.length)
    };
    assert_eq!(get("sum"), (PPL_NUMBER, (0.1 + 0.2).to_string(), "0.30000000000000004".into(), 19));
    assert_eq!(get("agent"), (PPL_TEXT, "7".into(), "007".into(), 3));
    assert_eq!(get("shop.owner"), (PPL_TEXT, "NaN".into(), "Ada".into(), 3));
    assert_eq!(get("größe").3, 4);
}

#[test]
fn a_value_that_is_passed_back_in_keeps_its_spelling() {
    let host = Host::default();
    host.value("var from;");
    for spelling in ["007", "1.50", "12345678901234567890", "1e3", " 5", "-0", "2.5", "NaN", "True", ""] {
        let mut value = ppl_number(0.0);
        host.value(&format!("from = \"{spelling}\";"));
        ok(api!(host, ppl_get(c"from".as_ptr(), &raw mut value)));
        ok(api!(host, ppl_set(c"to".as_ptr(), value)));
        assert_eq!(host.get("to"), spelling);
    }
}

#[test]
fn a_missing_name_and_a_constant_are_errors() {
    let host = Host::default();
    host.value("const limit = 3;");
    host.failed(api!(host, ppl_get(c"nobody".as_ptr(), &mut ppl_number(0.0))), "nobody");
    host.failed(api!(host, ppl_set(c"limit".as_ptr(), ppl_number(4.0))), "limit");
    assert_eq!(host.get("limit"), "3");
}

#[test]
fn elements_and_cells_are_read_and_written() {
    let (host, list, grid) = (Host::default(), c"list".as_ptr(), c"grid".as_ptr());
    ok(api!(host, ppl_make_array(list, 3)));
    ok(api!(host, ppl_set_element(list, 2, ppl_number(20.0))));
    ok(api!(host, ppl_make_storage(grid, [2, 3].as_ptr(), 2)));
    ok(api!(host, ppl_set_cell(grid, [1, 2].as_ptr(), 2, text("22"))));
    host.value("list[0] = list[2] + sget(grid)(1)(2); sset grid[0, 1] = corner;");
    assert_eq!(fetched(|value| api!(host, ppl_get_element(list, 0, value))), "42");
    assert_eq!(fetched(|value| api!(host, ppl_get_cell(grid, [0, 1].as_ptr(), 2, value))), "corner");
    let mut length = 0;
    ok(api!(host, ppl_length(list, &raw mut length)));
    assert_eq!(length, 3);

    host.failed(api!(host, ppl_set_element(list, 3, text("x"))), "list");
    host.failed(api!(host, ppl_set_cell(grid, [2, 0].as_ptr(), 2, text("x"))), "grid");
    host.failed(api!(host, ppl_set_cell(grid, [1].as_ptr(), 1, text("x"))), "grid");
    host.failed(api!(host, ppl_make_storage(grid, [1].as_ptr(), 1)), "grid");
    assert_eq!(api!(host, ppl_make_array(list, usize::MAX)), PPL_MEMORY_LIMIT);
    assert_eq!(api!(host, ppl_make_storage(c"vast".as_ptr(), [usize::MAX; 2].as_ptr(), 2)), PPL_MEMORY_LIMIT);
    assert_eq!(host.value("return list[0];"), "42");
}

#[test]
fn sixteen_texts_are_valid_at_once() {
    let host = Host::default();
    let values = [(); 16].map(|()| {
        let mut value = ppl_number(0.0);
        ok(host.eval("if (isexist(n) == false) { var n = 0; } n++;"));
        ok(api!(host, ppl_get(c"n".as_ptr(), &raw mut value)));
        value
    });
    ok(host.eval("del all;"));
    assert!(values.iter().zip(1..).all(|(value, n)| copy(value.text) == n.to_string()));
}

#[test]
fn the_tree_is_walked_parents_first() {
    let host = Host::default();
    host.value(
        "createnode shop; const shop.vat = 19; array shop.goods[] = {tea, rice}; storage shop.map[1];",
    );
    let walk = |name, next: fn(&ppl_entry_t) -> ppl_walk_t| {
        let log = Log::default();
        ok(host.walk(name, |it| {
            log.add(format!("{}.{}:{}:{}", it.depth, it.index, it.kind, copy(it.name)));
            next(it)
        }));
        log.take()
    };
    let all_but_storages =
        |it: &ppl_entry_t| if it.kind == PPL_ENTRY_STORAGE { PPL_WALK_OVER } else { PPL_WALK_INTO };
    assert_eq!(walk(Some(c"shop"), all_but_storages), "0.0:1:vat 0.1:3:goods 1.0:2: 1.1:2: 0.2:4:map");
    assert_eq!(walk(Some(c"shop"), |_| PPL_WALK_STOP), "0.0:1:vat");
    assert!(walk(None, |_| PPL_WALK_OVER).ends_with(":5:shop"));
}

#[test]
fn a_visitor_may_delete_what_is_walked() {
    let (host, log) = (Host::default(), Log::default());
    host.value("createnode shop; array shop.goods[] = {tea, rice};");
    ok(host.walk(Some(c"shop"), |entry| {
        log.add(host.eval("del all;"));
        log.add(copy(entry.value.text));
        PPL_WALK_INTO
    }));
    assert!(log.take().starts_with("0 Array 2"));
    host.still_works();
}
