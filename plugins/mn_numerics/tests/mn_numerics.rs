#[path = "../../transcript.rs"]
mod transcript;

use ppl_plugin_sdk::testing::TestHost;
use transcript::check;

/// A host with the matrix `m` and the vector `v`.
fn host(rows: &[impl AsRef<[f64]>], vector: &[f64]) -> TestHost {
    let mut host = TestHost::new(&ppl_mn_numerics::PLUGIN);
    check(
        &mut host,
        &format!("Matrix|m|{}|{}\nVector|v|{}", rows.len(), rows[0].as_ref().len(), vector.len()),
    );
    for row in rows {
        host.set_array("numbers", row.as_ref().iter().copied());
        check(&mut host, "AddRowToMatrix|m|numbers");
    }
    host.set_array("numbers", vector.iter().copied());
    check(&mut host, "AddDataToVector|v|numbers");
    host
}

fn solution(host: &mut TestHost) -> Vec<f64> {
    check(host, "Solve|m|v|x");
    host.array("x").unwrap().iter().map(|number| number.parse().unwrap()).collect()
}

fn scattered(rows: usize, columns: usize) -> Vec<Vec<f64>> {
    let cell = |row: usize, column: usize| (((row * columns + column + 1) as f64).sin() * 43758.5).fract();
    (0..rows).map(|row| (0..columns).map(|column| cell(row, column)).collect()).collect()
}

/// The original's steps, one element at a time.
#[allow(clippy::needless_range_loop)]
fn plain_solution(mut a: Vec<Vec<f64>>, mut b: Vec<f64>) -> Vec<f64> {
    let n = b.len();
    for j in 0..n {
        for i in 0..n {
            a[i][j] -= (0..i.min(j)).fold(0.0, |sum, k| sum + a[i][k] * a[k][j]);
        }
        let p = (j..n).fold(j, |p, i| if a[i][j].abs() > a[p][j].abs() { i } else { p });
        a.swap(p, j);
        b.swap(p, j);
        if a[j][j] != 0.0 {
            (j + 1..n).for_each(|i| a[i][j] /= a[j][j]);
        }
    }
    for k in 0..n {
        (k + 1..n).for_each(|i| b[i] -= b[k] * a[i][k]);
    }
    for k in (0..n).rev() {
        b[k] /= a[k][k];
        (0..k).for_each(|i| b[i] -= b[k] * a[i][k]);
    }
    b
}

#[test]
fn square_systems_follow_the_original_to_the_bit() {
    for n in [1, 2, 3, 15, 16, 17, 32, 53] {
        // Small integers tie as pivots.
        for rounded in [false, true] {
            let mut a = scattered(n + 1, n);
            a.iter_mut().flatten().filter(|_| rounded).for_each(|cell| *cell = (*cell * 3.0).round());
            let b = a.pop().unwrap();
            assert_eq!(format!("{:?}", solution(&mut host(&a, &b))), format!("{:?}", plain_solution(a, b)));
        }
    }
}

#[test]
fn only_a_singular_matrix_gives_a_warning() {
    let mut singular = host(&[[1.0, 2.0], [2.0, 4.0]], &[1.0, 3.0]);
    assert_eq!(solution(&mut singular), [f64::INFINITY, f64::NEG_INFINITY]);
    let mut rounded = host(&[[1.0, 2.0, 3.0], [4.0, 5.0, 6.0], [7.0, 8.0, 9.0]], &[1.0, 0.0, 0.0]);
    let mut uneven = host(&[[1e20, 1e20], [1e-20, 2e-20]], &[1.0, 1.0]);
    for (host, warnings) in [(&mut rounded, 1), (&mut uneven, 0)] {
        solution(host);
        assert_eq!(host.take_warnings().len(), warnings);
    }
    assert!(singular.take_warnings()[0].contains("`m` is singular"));
}

#[test]
fn least_squares_leave_a_residual_at_right_angles_to_each_column() {
    for scale in [1.0, 1e200, 1e-200] {
        let (plain, b) = (scattered(40, 7), scattered(2, 40).remove(1));
        let a = Vec::from_iter(plain.iter().map(|row| Vec::from_iter(row.iter().map(|cell| cell * scale))));
        let x = solution(&mut host(&a, &b));
        let residual = |row: usize| b[row] - a[row].iter().zip(&x).map(|(a, x)| a * x).sum::<f64>();
        let product = |column: usize| (0..40).map(|row| plain[row][column] * residual(row)).sum::<f64>();
        assert!((0..7).all(|column| product(column).abs() < 1e-12), "{scale}");
    }
}

#[test]
fn shapes_that_do_not_fit_are_refused() {
    check(&mut host(&[[1.0, 2.0]], &[1.0]), "Solve|m|v|x !! fewer equations than unknowns");
    let mut host = host(&[[1.0, 2.0], [2.0, 4.0], [3.0, 6.0]], &[1.0, 2.0, 4.0]);
    let calls = "
        Solve|m|v|x !! column 1 of the matrix
        AddRowToMatrix|m|numbers !! no row left
        Vector|v|2
        Solve|m|v|x !! `m` has 3 rows, but the vector `v` has 2 elements
        AddDataToVector|v|numbers !! 3 elements, and the vector only 2
        Solve|n|v|x !! no matrix named `n`
        Matrix|m|1e10|1e10 !! memory
        DeleteVector|v
        DeleteVector|v !! no vector named `v`
        DeleteAll";
    check(&mut host, calls);
    assert_eq!((host.array("x"), host.held_memory()), (None, 0));
}

#[test]
fn a_long_solve_can_be_stopped() {
    for rows in [100, 101] {
        let mut host = host(&scattered(rows, 100), &vec![1.0; rows]);
        host.set_max_steps(300);
        assert!(host.call("Solve", &["m", "v", "x"]).is_err());
        assert_eq!(host.array("x"), None);
    }
}

#[test]
fn constants_are_numbers_as_ppl_prints_them() {
    let rows = include_str!("../src/constants.rs").lines().filter(|line| line.contains(":\" \""));
    let (mut host, mut count) = (TestHost::new(&ppl_mn_numerics::PLUGIN), 0);
    for name in rows.filter_map(|row| row.split_whitespace().next()) {
        assert!(ppl_plugin_sdk::text::exact_number(&host.call(name, &[]).unwrap()).is_some(), "{name}");
        count += 1;
    }
    assert_eq!(count, 132);
}
