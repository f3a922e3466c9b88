//! The ArrayList library.

mod finder;
mod gaps;
mod list;

use list::List;
use ppl_plugin_sdk::objects::{Objects, print_listing};
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Array, Host, Name, Output, Result, State, Value};

type Lists<'a> = State<'a, Objects<List>>;

ppl_plugin_sdk::library! {
    /// Named lists that grow and shrink. A list is made by `Create` and lasts for the whole run, outside
    /// the data tree. Indexes start at 0, and values are equal only if their texts are.
    library ArrayList;

    /// Makes an empty list. If the name is taken, that list is emptied, with a warning.
    #[example("ArrayList.Create(tools); write(ArrayList.Count(tools));", "0")]
    fn Create(host: &Host, lists: Lists, list: &str) -> Result<()> {
        lists.create(host, list, List::default())
    }

    /// Prints the list's name, then each value after a tab. With no argument, prints the names of all
    /// lists.
    #[example("ArrayList.Create(tools); ArrayList.Add(tools, saw); ArrayList.Write(tools);", "tools\n\tsaw")]
    fn Write(host: &Host, lists: Lists, list: Option<&str>) -> Result<()> {
        let Some(list) = list else { return lists.print_names(host) };
        print_listing(host, list, lists.get(list)?.values(), None)
    }

    /// Appends a value. If the list has it already, its first occurrence moves to the end instead, with a
    /// warning; `Insert` and `AddArray` allow repeats.
    #[example(
        "ArrayList.Create(tools);
ArrayList.Add(tools, saw);
ArrayList.Add(tools, awl);
ArrayList.Write(tools);",
        "tools\n\tsaw\n\tawl"
    )]
    fn Add(host: &Host, lists: Lists, list: &str, value: Value) -> Result<()> {
        let values = lists.get(list)?;
        if values.find(host, &value)?.is_some() {
            let (list, repeated) = (shown(list), shown(&value.text()));
            host.warn(&format!("the list {list} has {repeated} already, which moves to the end"))?;
            values.remove(host, &value)?;
        }
        values.push(host, value)
    }

    /// Appends the value of every element of an array, repeats too.
    #[example(
        "array sizes[] = {4,4,9};
ArrayList.Create(nails);
ArrayList.AddArray(sizes, nails);
write#(ArrayList.Count(nails));",
        "3"
    )]
    fn AddArray(host: &Host, lists: Lists, array: Array, list: &str) -> Result<()> {
        let list = lists.get(list)?;
        array.values().try_for_each(|value| list.push(host, value?))
    }

    /// Puts a value before the one at `index`, or at the end if `index` is the count.
    #[example(
        "ArrayList.Create(tools);
ArrayList.Add(tools, saw);
ArrayList.Insert(tools, 0, awl);
ArrayList.Write(tools);",
        "tools\n\tawl\n\tsaw"
    )]
    fn Insert(host: &Host, lists: Lists, list: &str, index: usize, value: Value) -> Result<()> {
        lists.get(list)?.insert(host, index, value)
    }

    /// Removes the first occurrence of a value. If there is none, it warns.
    #[example(
        "ArrayList.Create(tools);
ArrayList.Add(tools, saw);
ArrayList.Remove(tools, saw);
write#(ArrayList.Count(tools));",
        "0"
    )]
    fn Remove(host: &Host, lists: Lists, list: &str, value: Value) -> Result<()> {
        if lists.get(list)?.remove(host, &value)? {
            return Ok(());
        }
        host.warn(&format!("the list {} does not have {}", shown(list), shown(&value.text())))
    }

    /// Removes all values.
    #[example(
        "ArrayList.Create(tools);
ArrayList.Add(tools, saw);
ArrayList.Clear(tools);
write#(ArrayList.Count(tools));",
        "0"
    )]
    fn Clear(host: &Host, lists: Lists, list: &str) -> Result<()> { lists.reset(host, list) }

    /// Whether the list has a value.
    #[example(
        "ArrayList.Create(tools); ArrayList.Add(tools, saw); write#(ArrayList.Contains(tools, saw));",
        "true"
    )]
    fn Contains(host: &Host, lists: Lists, list: &str, value: Value) -> Result<bool> {
        Ok(lists.get(list)?.find(host, &value)?.is_some())
    }

    /// The index of the first occurrence of a value, or -1.
    #[example(
        "ArrayList.Create(tools); ArrayList.Add(tools, saw); write#(ArrayList.IndexOf(tools, awl));",
        "-1"
    )]
    fn IndexOf(host: &Host, lists: Lists, list: &str, value: Value) -> Result<f64> {
        Ok(lists.get(list)?.index_of(host, &value)?.map_or(-1.0, |index| index as f64))
    }

    /// Reverses the order of the values.
    #[example(
        "array sizes[] = {4,9};
ArrayList.Create(nails);
ArrayList.AddArray(sizes, nails);
ArrayList.Reverse(nails);
ArrayList.Write(nails);",
        "nails\n\t9\n\t4"
    )]
    fn Reverse(host: &Host, lists: Lists, list: &str) -> Result<()> { lists.get(list)?.reverse(host) }

    /// Sorts the values in the order of `String.Compare`. Numbers sort as text too: 10 comes before 9.
    #[example(
        "array names[] = {saw,Drill,awl};
ArrayList.Create(tools);
ArrayList.AddArray(names, tools);
ArrayList.Sort(tools);
ArrayList.Write(tools);",
        "tools\n\tawl\n\tDrill\n\tsaw"
    )]
    fn Sort(host: &Host, lists: Lists, list: &str) -> Result<()> { lists.get(list)?.sort(host) }

    /// Fills the array `out` with the values.
    #[example(
        r#"ArrayList.Create(tools);
ArrayList.Add(tools, saw);
ArrayList.CopyTo(tools, "kit");
write(kit[0]);"#,
        "saw"
    )]
    fn CopyTo(lists: Lists, list: &str, out: Name) -> Result<()> {
        out.fill(lists.get(list)?.values().cloned())
    }

    /// Another name for `CopyTo`.
    #[example(r#"ArrayList.Create(tools); ArrayList.ToArray(tools, "kit"); write#(length(kit));"#, "0")]
    fn ToArray(lists: Lists, list: &str, out: Name) -> Result<()> { Self::CopyTo(lists, list, out) }

    /// The number of values.
    #[example("ArrayList.Create(tools); ArrayList.Add(tools, saw); write#(ArrayList.Count(tools));", "1")]
    fn Count(lists: Lists, list: &str) -> Result<usize> { Ok(lists.get(list)?.len()) }

    /// The value at `index`.
    #[example("ArrayList.Create(tools); ArrayList.Add(tools, saw); write#(ArrayList.Get(tools, 0));", "saw")]
    fn Get(host: &Host, lists: Lists, list: &str, index: usize) -> Result<()> {
        lists.get(list)?.get(index)?.give(host)
    }

    /// Replaces the value at `index`.
    #[example(
        "ArrayList.Create(tools);
ArrayList.Add(tools, saw);
ArrayList.Set(tools, 0, awl);
write#(ArrayList.Get(tools, 0));",
        "awl"
    )]
    fn Set(host: &Host, lists: Lists, list: &str, index: usize, value: Value) -> Result<()> {
        lists.get(list)?.set(host, index, value)
    }

    /// Forgets all lists.
    #[example("ArrayList.Create(a); ArrayList.Delete(); ArrayList.Create(b); ArrayList.Write();", "b")]
    fn Delete(host: &Host, lists: Lists) { lists.clear(host) }
}
