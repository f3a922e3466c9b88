//! Reading 50 MB of JSON and of CSV, beside Python's `json` and `csv.DictReader`.

use crate::measure::{command, least_of, print_heading};
use crate::{Product, bench_file};
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

const SIZE: usize = 50_000_000;
const ROUNDS: usize = 3;

/// A file's name, its start, the text of a record by its number, and its end.
type Format = (&'static str, &'static str, fn(usize) -> String, &'static str);

const FORMATS: [Format; 3] = [
    ("records.json", "[", json_record, "{}]"),
    ("numbers.json", "[", |n| format!("{}.{:02},", n * 7919 % 100_000, n % 100), "0]"),
    ("records.csv", "id,customer,city,note,price,paid\n", csv_record, ""),
];

fn parts(n: usize) -> (&'static str, String, bool) {
    let city = ["Oslo", "Zürich", "Buenos Aires", "Nairobi"][n % 4];
    (city, format!("{}.{:02}", n * 7919 % 1000, n % 100), n.is_multiple_of(3))
}

fn json_record(n: usize) -> String {
    let (city, price, paid) = parts(n);
    format!(
        "{{\"id\":{n},\"customer\":\"Customer {n}\",\"city\":\"{city}\",\"tags\":[\"new\",\"t{}\"],\
         \"price\":{price},\"paid\":{paid}}},\n",
        n % 50
    )
}

fn csv_record(n: usize) -> String {
    let (city, price, paid) = parts(n);
    format!("{n},Customer {n},{city},\"shelf {}, oak\",{price},{paid}\n", n % 50)
}

/// Piece by piece, because a child's peak memory starts at this process's.
fn generate(file: &Path, (_, start, record, end): Format) -> io::Result<()> {
    let (mut out, mut size) = (BufWriter::new(File::create(file)?), 0);
    out.write_all(start.as_bytes())?;
    for text in (0..).map(record) {
        out.write_all(text.as_bytes())?;
        size += text.len();
        if size >= SIZE {
            break;
        }
    }
    out.write_all(end.as_bytes()).and_then(|()| out.flush())
}

pub fn reading(product: &Product) -> Result<(), String> {
    let scratch = tempfile::tempdir().map_err(|error| error.to_string())?;
    print_heading(&["50 MB of", "Python, seconds", "cppl", "ratio", "Python, MiB", "cppl", "ratio"]);
    for format @ (name, ..) in FORMATS {
        let file = scratch.path().join(name);
        generate(&file, format).map_err(|error| format!("cannot write {name}: {error}"))?;
        let mut commands = [
            command("python3", &[&bench_file("formats/read.py"), &file]),
            command(&product.linked, &[&bench_file("formats/read.scr"), &file]),
        ];
        let costs = least_of(ROUNDS, &mut commands)?;
        if costs[0].output != costs[1].output {
            return Err(format!("Python and cppl count different records in {name}"));
        }
        let (time, memory) = ([0, 1].map(|it| costs[it].seconds), [0, 1].map(|it| costs[it].peak_mebibytes));
        println!(
            "| {name} | {:.2} | {:.2} | {:.2} | {:.0} | {:.0} | {:.2} |",
            time[0],
            time[1],
            time[1] / time[0],
            memory[0],
            memory[1],
            memory[1] / memory[0]
        );
    }
    Ok(())
}
