//! The Vector library.

use ppl_numeric_common::{Cells, Kind, Layout, Run, Table, counted};
use ppl_plugin_sdk::objects::Object;
use ppl_plugin_sdk::objects::Objects;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Array, Host, Name, Result, State, Value, fail};

struct Vector {
    cells: Cells,
    length: usize,
}

impl Object for Vector {
    const KIND: &str = "vector";

    fn footprint(&self) -> usize {
        self.cells.footprint()
    }
}

impl Vector {
    fn whole(&self) -> Run {
        Run { first: 0, stride: 1, length: self.length }
    }

    #[inline]
    fn place(&self, name: &str, index: usize) -> Result<usize> {
        if index >= self.length {
            let length = counted(self.length, "element");
            fail!("the vector {} has no index {index}: it has {length}", shown(name));
        }
        Ok(index)
    }
}

type Vectors<'a> = State<'a, Objects<Vector>>;

ppl_plugin_sdk::library! {
    /// Named vectors of a fixed length and type, indexed from 0 and kept outside the data tree. The types
    /// are `double`; `float`, of 32 bits; `decimal`, which has up to 28 digits and keeps trailing zeros; the
    /// exact integers `int`, `uint`, `long` and `ulong`; `bool`; and `string`. A value that the type cannot
    /// hold is an error.
    library Vector;

    /// Makes a vector that holds 0, `false` or the empty text throughout. A name that is taken is an error.
    #[example("Vector.Create(v, 3, int); Vector.Write(v);", "=====vector v=====\n0\t0\t0")]
    fn Create(host: &Host, all: Vectors, vector: &str, length: usize, kind: Kind) -> Result<()> {
        all.create_new(host, vector, || Ok(Vector { cells: Cells::new(host, kind, length)?, length }))
    }

    /// The value at an index.
    #[example("Vector.Create(v, 2, bool); write#(Vector.Get(v, 1));", "false")]
    fn Get(all: Vectors, vector: &str, index: usize) -> Result<Value> {
        let found = all.get(vector)?;
        Ok(found.cells.get(found.place(vector, index)?))
    }

    /// Stores a value at an index.
    #[example("Vector.Create(v, 2, decimal); Vector.Set(v, 0, 4.50); write#(Vector.Get(v, 0));", "4.50")]
    fn Set(host: &Host, all: Vectors, vector: &str, index: usize, value: Value) -> Result<()> {
        let found = all.get(vector)?;
        found.cells.set(host, found.place(vector, index)?, value)
    }

    /// Overwrites the vector from index 0 with an array's elements. Those beyond a short array stay, and
    /// the rest of a long one is dropped with a warning.
    #[example(
        "array a[] = {7, 8}; Vector.Create(v, 3, int); Vector.Add(v, a); Vector.Write(v);",
        "=====vector v=====\n7\t8\t0"
    )]
    fn Add(host: &Host, all: Vectors, vector: &str, array: Array) -> Result<()> {
        let found = all.get(vector)?;
        found.cells.copy_from(host, found.whole(), array, "vector")
    }

    /// Fills the array `out` with the values.
    #[example(r#"Vector.Create(v, 3, int); Vector.ToArray(v, "a"); write#(length(a));"#, "3")]
    fn ToArray(host: &Host, all: Vectors, vector: &str, out: Name) -> Result<()> {
        let found = all.get(vector)?;
        found.cells.copy_to(host, found.whole(), out)
    }

    /// The number of elements.
    #[example("Vector.Create(v, 3, int); write#(Vector.Length(v));", "3")]
    fn Length(all: Vectors, vector: &str) -> Result<usize> { Ok(all.get(vector)?.length) }

    /// Whether there is a vector of this name.
    #[example("write(Vector.Exists(v));", "false")]
    fn Exists(all: Vectors, vector: &str) -> bool { all.contains(vector) }

    /// Prints a heading and the values. The layout `row`, the default, puts them on one line. `col0` gives
    /// each a line with its index, and `col` does so for all but the numbers that are zero.
    #[example(
        "Vector.Create(v, 9, double); Vector.Set(v, 4, 1.5); Vector.Write(v, col);",
        "=====vector v=====\n\t[4]\t1.5"
    )]
    fn Write(host: &Host, all: Vectors, vector: &str, layout: Option<Layout>) -> Result<()> {
        let found = all.get(vector)?;
        host.print_line(&format!("=====vector {vector}====="))?;
        found.cells.print(host, found.whole(), layout.unwrap_or_default())
    }

    /// Prints the name, type and length of each vector, in order of creation.
    #[example(
        "Vector.Create(v, 3, long); Vector.WriteNames();",
        "=====Vector.WriteNames=====\nv\tlong        [3]\t[0]"
    )]
    fn WriteNames(host: &Host, all: Vectors) -> Result<()> {
        let describe = |vector: &Vector| format!("{:<12}[{}]\t[0]", vector.cells.kind(), vector.length);
        all.print(host, "=====Vector.WriteNames=====", describe)
    }

    /// Forgets a vector.
    #[example("Vector.Create(v, 3, int); Vector.Delete(v); write#(Vector.Exists(v));", "false")]
    fn Delete(host: &Host, all: Vectors, vector: &str) -> Result<()> { all.remove(host, vector) }

    /// Forgets all vectors.
    #[example("Vector.Create(v, 3, int); Vector.DeleteAll(); write#(Vector.Exists(v));", "false")]
    fn DeleteAll(host: &Host, all: Vectors) { all.clear(host) }
}
