//! The Array library.

mod items;

use items::Items;
use ppl_plugin_sdk::objects::sorted_order;
use ppl_plugin_sdk::text::{compare, shown};
use ppl_plugin_sdk::{Argument, Array, Data, Element, Error, Function, Host, Name, Result, Value, fail};

ppl_plugin_sdk::library! {
    /// Totals, element-wise arithmetic, sorting and searching for the script's own arrays. Where numbers
    /// are wanted, an element that is neither a number nor empty is an error.
    library Array;

    /// The sum of the numbers. Empty elements are skipped.
    #[example("array marks[] = {4,,8}; write(Array.Sum(marks));", "12")]
    fn Sum(array: Array) -> Result<f64> { Ok(total(array)?.0) }

    /// The mean of the numbers, or 0 if there is none. Empty elements are not counted.
    #[example("array marks[] = {4,,8}; write(Array.Average(marks));", "6")]
    fn Average(array: Array) -> Result<f64> {
        let (sum, count) = total(array)?;
        Ok(sum / count.max(1.0))
    }

    /// The least number. Empty elements are skipped, and an array without numbers is an error.
    #[example("array marks[] = {4,,8}; write(Array.Min(marks));", "4")]
    fn Min(array: Array) -> Result<f64> { extreme(array, f64::lt) }

    /// The greatest number. Empty elements are skipped, and an array without numbers is an error.
    #[example("array marks[] = {4,,8}; write(Array.Max(marks));", "8")]
    fn Max(array: Array) -> Result<f64> { extreme(array, f64::gt) }

    /// Fills the array `out` with `a[i] + b[i]`. The arrays must have one length, and an empty element is
    /// 0. `out` may be one of them.
    #[example(r#"array a[] = {6,8}; array b[] = {3,2}; Array.Sum2(a, b, "c"); write(c[1]);"#, "10")]
    fn Sum2(host: &Host, a: Array, b: Array, out: Name) -> Result<()> {
        pairwise(host, a, b, out, |a, b, _| Ok(a + b))
    }

    /// Like `Sum2`, with `a[i] - b[i]`.
    #[example(r#"array a[] = {6,8}; array b[] = {3,2}; Array.Sub2(a, b, "c"); write(c[1]);"#, "6")]
    fn Sub2(host: &Host, a: Array, b: Array, out: Name) -> Result<()> {
        pairwise(host, a, b, out, |a, b, _| Ok(a - b))
    }

    /// Like `Sum2`, with `a[i] * b[i]`.
    #[example(r#"array a[] = {6,8}; array b[] = {3,2}; Array.Mult2(a, b, "c"); write(c[1]);"#, "16")]
    fn Mult2(host: &Host, a: Array, b: Array, out: Name) -> Result<()> {
        pairwise(host, a, b, out, |a, b, _| Ok(a * b))
    }

    /// Like `Sum2`, with `a[i] / b[i]`. A divisor that is 0 or empty is an error.
    #[example(r#"array a[] = {6,8}; array b[] = {3,2}; Array.Div2(a, b, "c"); write(c[1]);"#, "4")]
    fn Div2(host: &Host, a: Array, b: Array, out: Name) -> Result<()> {
        pairwise(host, a, b, out, |a, b, index| {
            if b == 0.0 {
                fail!("cannot divide by element {index} of `b`, which is 0");
            }
            Ok(a / b)
        })
    }

    /// Sorts in place, ascending. The kind `string` sorts in the order of `String.Compare`. The kind
    /// `double` sorts by value and rewrites the elements as numbers, so `020` becomes `20`; an empty one is
    /// an error. Only the values move: keys stay.
    #[example(r#"array sizes[] = {10,9}; Array.Sort(sizes, "double"); write(sizes[0]);"#, "9")]
    fn Sort(host: &Host, array: Array, kind: Argument) -> Result<()> {
        match kind.text() {
            "string" => sort_texts(host, array),
            "double" => sort_numbers(host, array),
            _ => Err(kind.expected("`string` or `double`")),
        }
    }

    /// Sorts an array, whose keys move with their values, or a `List`. The function takes two items and gives
    /// a number below, at or above 0 as the first comes before, ties with or comes after the second. Items
    /// that tie keep their order, and after an error all do.
    #[example(
        r#"function shorter(a, b) { return length(a) - length(b); }
array words[] = {three,one,four,two};
Array.SortBy(words, shorter);
write#(String.Join(" ", words));"#,
        "one two four three"
    )]
    fn SortBy(host: &Host, data: Items, function: Function) -> Result<()> { data.sort_by(host, function) }

    /// Adds an item at the end of an array or a `List`. A node or array is added as a copy, and an array that
    /// is given one becomes a `List`. So does an empty node.
    #[example(
        r#"array people;
createnode person;
var person.age = 36;
Array.Add(people, person);
write#(Json.Stringify(people));"#,
        r#"[{"age":36}]"#
    )]
    fn Add(host: &Host, data: Argument, item: Data) -> Result<()> { items::add(host, data, &item) }

    /// Takes the item at an index out of an array or a `List`. The later ones move up.
    #[example("array sizes[] = {1,2,3}; Array.RemoveAt(sizes, 0); write(sizes[0]);", "2")]
    fn RemoveAt(data: Items, index: usize) -> Result<()> { data.remove(index) }

    /// Reverses in place. Only the values move: keys stay.
    #[example("array sizes[] = {1,2,3}; Array.Reverse(sizes); write(sizes[0]);", "3")]
    fn Reverse(host: &Host, array: Array) -> Result<()> {
        rewrite(array, without_keys(host, array)?.into_iter().rev())
    }

    /// The index of the first element with exactly this text, or -1.
    #[example("array rolls[] = {6,2,6}; write#(Array.IndexOf(rolls, 6));", "0")]
    fn IndexOf(array: Array, value: Value) -> Result<f64> { find(array, 0..array.len(), &value) }

    /// The index of the last element with exactly this text, or -1.
    #[example("array rolls[] = {6,2,6}; write#(Array.LastIndexOf(rolls, 6));", "2")]
    fn LastIndexOf(array: Array, value: Value) -> Result<f64> { find(array, (0..array.len()).rev(), &value) }
}

/// An element as a number, or `None` if it is empty.
fn number(array: Array, index: usize) -> Result<Option<f64>> {
    let value = array.get(index)?;
    match value.number() {
        None if !value.is_empty() => Err(no_number(index, &value.text())),
        number => Ok(number),
    }
}

fn no_number(index: usize, text: &str) -> Error {
    Error::new(format!("element {index} must be a number, not {}", shown(text)))
}

fn numbers(array: Array) -> impl Iterator<Item = Result<f64>> {
    (0..array.len()).filter_map(move |index| number(array, index).transpose())
}

/// The sum and the count of the numbers.
fn total(array: Array) -> Result<(f64, f64)> {
    numbers(array).try_fold((0.0, 0.0), |(sum, count), number| Ok((sum + number?, count + 1.0)))
}

/// As in `Math.Min` and `Math.Max`, `NaN` is passed on.
fn extreme(array: Array, beats: impl Fn(&f64, &f64) -> bool) -> Result<f64> {
    let mut numbers = numbers(array);
    let Some(first) = numbers.next() else { fail!("the array has no numbers") };
    numbers.try_fold(first?, |best, number| {
        number.map(|number| if number.is_nan() || beats(&number, &best) { number } else { best })
    })
}

/// One number for each index of the array.
fn computed(host: &Host, array: Array, at: impl Fn(usize) -> Result<f64>) -> Result<Vec<f64>> {
    host.reserve(array.len() * size_of::<f64>())?;
    (0..array.len()).map(at).collect()
}

fn pairwise(
    host: &Host,
    a: Array,
    b: Array,
    out: Name,
    operation: impl Fn(f64, f64, usize) -> Result<f64>,
) -> Result<()> {
    if a.len() != b.len() {
        fail!("the arrays must have one length, not {} and {}", a.len(), b.len());
    }
    let results = computed(host, a, |index| {
        operation(number(a, index)?.unwrap_or(0.0), number(b, index)?.unwrap_or(0.0), index)
    })?;
    out.fill(results)
}

fn sort_numbers(host: &Host, array: Array) -> Result<()> {
    let numbers = computed(host, array, |index| number(array, index)?.ok_or_else(|| no_number(index, "")))?;
    // `NaN` comes first, as in .NET.
    let order = sorted_order(host, &numbers, |a, b| a.partial_cmp(b).unwrap_or(b.is_nan().cmp(&a.is_nan())))?;
    rewrite(array, order.into_iter().map(|index| numbers[index]))
}

fn sort_texts(host: &Host, array: Array) -> Result<()> {
    let mut elements = without_keys(host, array)?;
    let texts: Vec<_> = elements.iter().map(|element| element.value.text()).collect();
    let order = sorted_order(host, &texts, |a, b| compare(a, b))?;
    rewrite(array, order.into_iter().map(|index| std::mem::take(&mut elements[index])))
}

/// The values with their quote marks.
fn without_keys(host: &Host, array: Array) -> Result<Vec<Element>> {
    let mut size = 0;
    let copy = |index| {
        let mut element = array.element(index)?;
        element.key = None;
        size += size_of::<Element>() + element.value.footprint();
        host.reserve(size).map(|()| element)
    };
    (0..array.len()).map(copy).collect()
}

fn rewrite(array: Array, elements: impl IntoIterator<Item = impl Into<Element>>) -> Result<()> {
    array.change(|copy| {
        elements.into_iter().enumerate().try_for_each(|(index, element)| copy.set(index, element))
    })
}

fn find(array: Array, indexes: impl Iterator<Item = usize>, value: &Value) -> Result<f64> {
    for index in indexes {
        if array.get(index)? == *value {
            return Ok(index as f64);
        }
    }
    Ok(-1.0)
}
