#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use transcript::check;

fn host() -> TestHost {
    TestHost::new(&ppl_matrix::PLUGIN)
}

#[test]
fn a_turn_moves_every_cell_whatever_the_size() {
    for size in 0..6_usize {
        let (mut host, cells) = (host(), || (0..size * size).map(|cell| (cell / size, cell % size)));
        check(&mut host, &format!("Create|m|{size}|{size}|string"));
        cells().for_each(|(row, column)| check(&mut host, &format!("Set|m|{row}|{column}|{row}:{column}")));
        check(&mut host, "Rotate|m|cw");
        for (row, column) in cells() {
            check(&mut host, &format!("Get|m|{row}|{column} -> {}:{row}", size - 1 - column));
        }
        check(&mut host, "Rotate|m|ccw");
        cells()
            .for_each(|(row, column)| check(&mut host, &format!("Get|m|{row}|{column} -> {row}:{column}")));
    }
}

#[test]
fn rows_and_columns_stay_within_their_bounds() {
    let mut host = host();
    host.set_array("three", [1, 2, 3]);
    let calls = "
        Create|m|2|3|int
        AddArrayToRow|m|0|three
        AddArrayToColumn|m|2|three
        RowToArray|m|0|top
        ColumnToArray|m|2|side
        Get|m|0|3 !! no column 3: it has 3 columns
        Set|m|2|0|1 !! no row 2: it has 2 rows
        AddArrayToColumn|m|3|three !! no column 3
        Rotate|m|cw !! `m` is not square
        Rotate|m|left !! cw or ccw
        Create|huge|4294967296|4294967296|bool !! memory";
    check(&mut host, calls);
    assert_eq!(host.take_warnings().len(), 1);
    assert_eq!(host.array("top").unwrap(), ["1", "2", "1"]);
    assert_eq!(host.array("side").unwrap(), ["1", "2"]);
}

#[test]
fn printing_rows_without_columns_can_be_stopped() {
    let mut host = host();
    check(&mut host, "Create|m|1e18|0|int");
    host.set_max_steps(100);
    assert!(host.call("Write", &["m"]).is_err());
}
