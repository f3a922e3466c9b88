//! The language and its commands, rule by rule.

mod service;
mod table;

macro_rules! tables {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            table::check(stringify!($name));
        }
    )*};
}

tables! {
    text values grammar variables control functions
    nodes arrays storage listings data_files structs delegates libraries
    commands configuration diagnostics translation additions repeated
    frames frame_files equations
}
