//! The commands that print data and code.

mod code;
mod tables;
mod tree;
pub mod views;

use super::prelude::*;
use tree::Shown;

commands! {
    Listings;

    /// Prints an entry with all below it: by default all data, or `root`, `Global`, `Local`, `Functions`,
    /// `Aliases` or `Configuration`.
    "display" | "d", 0..=1, ["display [path]"] => |vm, arguments| tree::display(vm, arguments, Shown::All);

    /// Like `display`, without the variables and elements.
    "displaynodes" | "dn", 0..=1, ["displaynodes [path]"] => |vm, arguments| tree::display(vm, arguments, Shown::Branches);

    /// Like `display`, without the functions.
    "dd", 0..=1, ["dd [path]"] => |vm, arguments| tree::display(vm, arguments, Shown::Data);

    /// Prints the node, name and kind of all data in Global, or in the running function.
    "datanames", 0..=1, ["datanames [Local]"] => tree::data_names;

    /// Prints the syntax tree of the statement before, or inside a function that of the function.
    "dstree", 0..=0, ["dstree"] => code::syntax_tree;

    /// Prints the definitions of all structs, or of one; with `data`, without the methods.
    "dstruct", 0..=2, ["dstruct [T [data]]"] => code::struct_trees;

    /// Prints an array, one element a line or with `row` all on one.
    "writearray", 1..=2, ["writearray a [row]"] => tables::write_array;

    /// Prints a storage as a table that is 100 characters wide, or `width`.
    "swrite", 1..=2, ["swrite s [width]"] => tables::write_storage;
}
