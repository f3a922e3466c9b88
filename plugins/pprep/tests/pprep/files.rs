//! Includes, data files, and the directives that change files.

use crate::Folder;

#[test]
fn include_looks_beside_the_including_file_first() {
    Folder::with(&[
        ("sub dir/a.inc", "$INCLUDE b.inc\n$INCLUDE c.inc\n$@FILEREAD(b.inc)"),
        ("sub dir/b.inc", "near"),
        ("b.inc", "far"),
        ("c.inc", "only"),
    ])
    .gives(&[(r"$INCLUDE 'sub dir\a.inc'", "near\nonly\nfar")]);
}

#[test]
fn an_included_file_shares_the_run() {
    Folder::with(&[
        ("end", "a\n$END\nb"),
        ("marks", "$PREFIX %\n%BRACKETS []\n%FILTER >"),
        ("index", "$INDEX i"),
    ])
    .gives(&[
        ("$INCLUDE end\nc", "a"),
        ("$INCLUDE marks\ndropped\n>%SET a 1\n>[a]", "1"),
        ("$LOOP a x y\n$INCLUDE index\n{i}\n$ENDLOOP", "1\n2"),
    ]);
}

#[test]
fn substitution_replaces_whole_words_once() {
    Folder::with(&[
        ("swap", "a\n$SUBSTITUTE a b\na b a_b éa (a)\n$C a"),
        ("odd", "$SUBSTITUTE out.txt out %v\nout.txt out %v x%v"),
        ("table", "$SUBSTITUTE V\n$STARTT t\nc\nr V\n$ENDT\n$@T(t,r,c)\n$CLEART"),
        ("pass", "$LOOP i 1 2\nV\n$SUBSTITUTE V\n$ENDLOOP"),
    ])
    .gives(&[
        ("$INCLUDE swap b a", "a\nb a a_b éa (b)\na"),
        ("$INCLUDE odd 1 2 3", "1 2 3 x%v"),
        ("$LOOP i 1 2\n$INCLUDE table {i}\n$ENDLOOP", "1\n2"),
        ("$INCLUDE pass x", "V\nx"),
    ]);
}

#[test]
fn files_in_any_encoding_read_alike() {
    let mut folder = Folder::with(&[("cr", "\u{FEFF}café 1\rthé 2\r")]);
    let utf16 = "\u{FEFF}café 1\r\nthé 2\r\n".encode_utf16().flat_map(u16::to_le_bytes);
    folder.write("wide", utf16.collect::<Vec<_>>());
    folder.gives(&[
        ("$INCLUDE cr\n$INCLUDE wide", "café 1\nthé 2\ncafé 1\nthé 2"),
        ("$@FILEREAD(cr,1) $@FILEREAD(wide,2)", "café thé 1 2"),
    ]);
}

#[test]
fn cells_and_lines() {
    Folder::with(&[("d", " a ;; c\n \t\nx\n"), ("x", "<a k='1'>\n 1 &amp; 2\n</a><b>")]).gives(&[
        ("$@FILEREAD(d,0,1,;)/$@FILEREAD(d,3,,;)/$@FILEREAD(d,,2)", "a  c/c/x"),
        ("<$@FILEREAD(d,-1)$@FILEREAD(d,1,3)$@INCLUDE(d,3)$@INCLUDE(d,1,0)>", "<>"),
        ("$@INCLUDE(d,,1)", "' a ;; c'"),
        ("$@XMLREAD(x,<a,k) <$@XMLREAD(x,<b)>", "1 &amp; 2 <>"),
    ]);
}

#[test]
fn match_skips_short_rows_and_prefers_the_first() {
    Folder::with(&[("d", "5\n7 late\n3 early\n3 again\nkey\nkey one\nkey two"), ("s", "green tea;4")]).gives(
        &[
            (
                "$@MATCH(d,1,1,2,5) $@MATCH(d,1,1,2,3) $@MATCH(d,1,1,2,4) $@MATCH(d,1,1,2,key)",
                "late early early one",
            ),
            ("$@MATCH(s,1,1,2,green tea,;)", "4"),
        ],
    );
}

#[test]
fn match_agrees_with_a_search_of_every_row() {
    let mut random = fastrand::Rng::with_seed(7);
    let mut interval = || {
        let low = random.i32(0..20);
        [low, low + random.i32(0..8)]
    };
    let rows: Vec<[[i32; 2]; 2]> = (0..60).map(|_| [interval(), interval()]).collect();
    let line =
        |(row, [x, y]): (usize, &[[i32; 2]; 2])| format!("{row} {} {} {} {}\n", x[0], x[1], y[0], y[1]);
    let mut folder = Folder::with(&[("d", &rows.iter().enumerate().map(line).collect::<String>())]);
    let best = |point: &[i32]| {
        let distance = |row: &[[i32; 2]; 2]| {
            let axis = |(&at, &[low, high]): (&i32, &[i32; 2])| {
                (low..=high).contains(&at).then(|| i32::pow(low + high - 2 * at, 2))
            };
            point.iter().zip(row).map(axis).sum::<Option<i32>>()
        };
        let found = rows.iter().enumerate().filter_map(|(index, row)| Some((distance(row)?, index))).min();
        found.map_or(String::new(), |(_, index)| index.to_string())
    };
    for (x, y) in (-1..28).flat_map(|x| (-1..28).map(move |y| (x, y))) {
        let script = format!("$@MATCH(d,2,3,1,{x})/$@MATCH(d,2,5,1,{x} {y})");
        folder.gives(&[(&script, &format!("{}/{}", best(&[x]), best(&[x, y])))]);
    }
}

#[test]
fn a_file_is_read_again_after_it_changes() {
    let script =
        "$LOOP i 1 2 3\n$CLEAR\n{i}\n$DUMP f\n$INCLUDE f\n$SET all {all}$@FILEREAD(f)\n$ENDLOOP\n{all}";
    let mut folder = Folder::with(&[("a", "1"), ("b", "2")]);
    // Only a file that has been at rest for a while is trusted by its date.
    std::thread::sleep(std::time::Duration::from_millis(100));
    folder.gives(&[
        ("$@FILEREAD(a)\n$RENAME b a\n$@FILEREAD(a)", "1\n2"),
        (&format!("$SET all\n{script}"), "3\n3\n123"),
    ]);
}

#[test]
fn listing_renaming_and_deleting() {
    let mut folder = Folder::with(&[("b c.tmp", "1"), ("Z.tmp", "2"), ("a.tmp/inner", ""), ("keep", "3")]);
    folder.gives(&[
        ("$@FL(*.tmp) <$@FL(none/*)> $@FSIZE(a.tmp) $@E()", "Z.tmp 'b c.tmp' <> 0 N"),
        ("$RENAME 'b c.tmp' keep\n$DELETE $@FL(*.tmp)\n$DELETE $@FL(*.tmp)\n$@FL(*)", "keep"),
        ("$PATH 'x y/z'\n$PATH 'x y'\nline\n$DUMP 'x y/z/out'", "line"),
    ]);
    assert_eq!(folder.read("keep").unwrap(), "1");
    assert_eq!(folder.read("x y/z/out").unwrap(), "line\n");
}

#[test]
fn a_file_that_cannot_be_used_is_named() {
    let mut folder = Folder::with(&[("file", ""), ("paper", "%PDF-1.4")]);
    for (script, message) in [
        ("$INCLUDE gone", "cannot read `gone`"),
        ("$@FILEREAD(gone)", "cannot read `gone`"),
        ("$@XMLREAD(paper,a)", "`paper`: it is a PDF document"),
        ("$@FD(gone)", "cannot read the date of `gone`"),
        ("$RENAME gone new", "cannot rename `gone` to `new`"),
        ("$PATH file/sub", "cannot create the folder `file/sub`"),
        ("$PATH dir\n$DELETE dir", "cannot delete `dir`"),
        ("$DUMP none/out", "cannot write `none/out`"),
    ] {
        let error = folder.run(script).unwrap_err();
        assert!(error.message().contains(message), "{script}: {error}");
    }
}
