//! What a declaration's usage, such as `array.push(a)[(key)](value)`, says of a call's arguments.

/// A parameter of one of these names takes a value. Any other may take a name or a keyword.
#[rustfmt::skip]
const VALUE_NAMES: [&str; 26] = [
    "value", "values", "text", "part", "format", "item", "default", "a", "b", "n1", "n2", "more", "old", "new", "with",
    "pattern", "message", "line", "content", "contents", "characters", "argument", "arguments", "condition",
    "milliseconds", "status",
];

pub fn takes_value(parameter: &str) -> bool {
    VALUE_NAMES.contains(&parameter)
}

pub struct Group<'a> {
    pub name: &'a str,
    pub is_optional: bool,
    pub repeats: bool,
}

pub fn groups(usage: &str) -> impl Iterator<Item = Group<'_>> {
    usage.match_indices('(').filter_map(|(at, _)| {
        let (name, after) = usage[at + 1..].split_once(')')?;
        Some(Group { name, is_optional: usage[..at].ends_with('['), repeats: after.starts_with("...") })
    })
}

/// The name of the parameter that each of `count` arguments goes to, or "".
pub fn parameters(usage: &str, count: usize) -> Vec<&str> {
    let mut spare = count.saturating_sub(groups(usage).filter(|it| !it.is_optional && !it.repeats).count());
    let mut names = Vec::new();
    for Group { name, is_optional, repeats } in groups(usage) {
        let taken = if repeats { spare } else { spare.min(is_optional.into()) };
        spare -= taken;
        names.extend(std::iter::repeat_n(name, if is_optional || repeats { taken } else { 1 }));
    }
    names.resize(count, names.last().copied().unwrap_or_default());
    names
}
