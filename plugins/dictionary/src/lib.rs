//! The Dictionary library.

mod dictionary;

use dictionary::Dictionary;
use ppl_plugin_sdk::objects::{Objects, print_listing};
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Array, Element, Error, Host, Key, Name, Result, State, Value, fail};

type Dictionaries<'a> = State<'a, Objects<Dictionary>>;

ppl_plugin_sdk::library! {
    /// Named tables of keys and values, kept in the order of adding. A dictionary is made by `Create` and
    /// lasts for the whole run, outside the data tree. Keys are equal only if their texts are: `9` is not
    /// `9.0`, and letter case matters.
    library Dictionary;

    /// Makes an empty dictionary. If the name is taken, that dictionary is emptied, with a warning.
    #[example("Dictionary.Create(legs); write(Dictionary.Count(legs));", "0")]
    fn Create(host: &Host, all: Dictionaries, dictionary: &str) -> Result<()> {
        all.create(host, dictionary, Dictionary::default())
    }

    /// Adds a key with its value. A key that exists is an error.
    #[example("Dictionary.Create(legs); Dictionary.Add(legs, ant, 6); write#(Dictionary.Count(legs));", "1")]
    fn Add(host: &Host, all: Dictionaries, dictionary: &str, key: Key, value: Value) -> Result<()> {
        all.get(dictionary)?.add(host, key, value)?.then_some(()).ok_or_else(|| repeated(dictionary, key))
    }

    /// Adds a key with its value, or replaces the value of a key that exists, which keeps its place.
    #[example("Dictionary.Create(legs); Dictionary.Set(legs, ant, 6); write#(Dictionary.Get(legs, ant));", "6")]
    fn Set(host: &Host, all: Dictionaries, dictionary: &str, key: Key, value: Key) -> Result<()> {
        let entries = all.get(dictionary)?;
        if !entries.replace(host, key, value)? {
            entries.add(host, key, value.into())?;
        }
        Ok(())
    }

    /// The value of a key. If the key does not exist it gives `default`, and without one that is an error.
    #[example("Dictionary.Create(legs); write#(Dictionary.Get(legs, snake, 0));", "0")]
    fn Get(all: Dictionaries, dictionary: &str, key: Key, default: Option<Value>) -> Result<Value> {
        all.get(dictionary)?.get(key).cloned().or(default).ok_or_else(|| {
            Error::new(format!("the dictionary {} has no key {}", shown(dictionary), shown(&Value::from(key).text())))
                .with_help("give a default as the third argument")
        })
    }

    /// Adds a key with its value and gives `true`. If the key exists, changes nothing and gives `false`.
    #[example(
        "Dictionary.Create(legs);
write#(Dictionary.TryAdd(legs, ant, 6));
write#(Dictionary.TryAdd(legs, ant, 8));",
        "true\nfalse"
    )]
    fn TryAdd(host: &Host, all: Dictionaries, dictionary: &str, key: Key, value: Value) -> Result<bool> {
        all.get(dictionary)?.add(host, key, value)
    }

    /// Replaces the value of a key, which keeps its place, and gives `true`. If the key does not exist,
    /// adds nothing and gives `false`.
    #[example(
        "Dictionary.Create(legs);
Dictionary.Add(legs, ant, 4);
write#(Dictionary.TrySetValue(legs, ant, 6));
write#(Dictionary.TrySetValue(legs, cat, 4));",
        "true\nfalse"
    )]
    fn TrySetValue(
        host: &Host, all: Dictionaries, dictionary: &str, key: Key, value: Key,
    ) -> Result<bool> {
        all.get(dictionary)?.replace(host, key, value)
    }

    /// Gives whether a key exists, and stores its value, or else the empty text, in a variable. The variable
    /// must exist, and its name is written in quotes.
    #[example(
        r#"Dictionary.Create(legs);
Dictionary.Add(legs, ant, 6);
var found;
write#(Dictionary.TryGetValue(legs, ant, "found"));
write(found);"#,
        "true\n6"
    )]
    fn TryGetValue(all: Dictionaries, dictionary: &str, key: Key, variable: Name) -> Result<bool> {
        if variable.as_str().is_empty() {
            fail!("`variable` must be a variable's name in quotes, not the empty text");
        }
        let value = all.get(dictionary)?.get(key);
        variable.set(value.cloned().unwrap_or_default()).map(|()| value.is_some())
    }

    /// Whether a key exists.
    #[example(
        "Dictionary.Create(legs); Dictionary.Add(legs, ant, 6); write#(Dictionary.ContainsKey(legs, ant));",
        "true"
    )]
    fn ContainsKey(all: Dictionaries, dictionary: &str, key: Key) -> Result<bool> {
        Ok(all.get(dictionary)?.get(key).is_some())
    }

    /// Whether any key has this value. Unlike a key, a value is searched for one entry at a time.
    #[example(
        "Dictionary.Create(legs); Dictionary.Add(legs, ant, 6); write#(Dictionary.ContainsValue(legs, 8));",
        "false"
    )]
    fn ContainsValue(host: &Host, all: Dictionaries, dictionary: &str, value: Value) -> Result<bool> {
        let dictionary = all.get(dictionary)?;
        host.poll(dictionary.len() as u64).map(|()| dictionary.has_value(&value))
    }

    /// Removes a key with its value, and gives whether it existed.
    #[example(
        "Dictionary.Create(legs); Dictionary.Add(legs, ant, 6); write#(Dictionary.Remove(legs, ant));",
        "true"
    )]
    fn Remove(host: &Host, all: Dictionaries, dictionary: &str, key: Key) -> Result<bool> {
        Ok(all.get(dictionary)?.remove(host, key))
    }

    /// The number of keys.
    #[example("Dictionary.Create(legs); Dictionary.Add(legs, ant, 6); write#(Dictionary.Count(legs));", "1")]
    fn Count(all: Dictionaries, dictionary: &str) -> Result<usize> { Ok(all.get(dictionary)?.len()) }

    /// Adds the key and value of every element of an array. An element without a key, or with one that
    /// exists, is an error, and then nothing is added.
    #[example(
        "array animals[1];
setkvp animals[0] = ant, 6;
Dictionary.Create(legs);
Dictionary.AddArray(animals, legs);
write#(Dictionary.ContainsKey(legs, ant));",
        "true"
    )]
    fn AddArray(host: &Host, all: Dictionaries, array: Array, dictionary: &str) -> Result<()> {
        let entries = all.get(dictionary)?;
        let before = entries.len();
        let added = (0..array.len()).try_for_each(|index| {
            let Element { key, value, .. } = array.element(index)?;
            let Some(key) = key else { fail!("element {index}, {}, has no key", shown(&value.text())) };
            entries.add(host, key.as_key(), value)?.then_some(()).ok_or_else(|| repeated(dictionary, key.as_key()))
        });
        added.inspect_err(|_| entries.undo_adds(host, before))
    }

    /// Fills the array `out` with the values, each under its key.
    #[example(
        r#"Dictionary.Create(legs);
Dictionary.Add(legs, ant, 6);
Dictionary.ToArray(legs, "animals");
writearray animals row;"#,
        "-----Array animals-----\n{ant,6}"
    )]
    fn ToArray(all: Dictionaries, dictionary: &str, out: Name) -> Result<()> {
        let entries = all.get(dictionary)?.in_order();
        out.fill(entries.map(|(key, value)| Element::new(value.clone()).with_key(key.clone())))
    }

    /// Prints a heading, then each key, padded to 20 characters, and its value. With no argument, prints
    /// the names of all dictionaries.
    #[example(
        "Dictionary.Create(legs); Dictionary.Add(legs, ant, 6); Dictionary.Write(legs);",
        "Dictionary.Write [legs]\n\tant                 \t6"
    )]
    fn Write(host: &Host, all: Dictionaries, dictionary: Option<&str>) -> Result<()> {
        let Some(dictionary) = dictionary else { return all.print_names(host) };
        let lines = all.get(dictionary)?.in_order().map(|(key, value)| format!("{key:<20}\t{value}"));
        print_listing(host, &format!("Dictionary.Write [{dictionary}]"), lines, Some("dictionary is empty"))
    }

    /// Removes all keys.
    #[example(
        "Dictionary.Create(legs);
Dictionary.Add(legs, ant, 6);
Dictionary.Clear(legs);
write#(Dictionary.Count(legs));",
        "0"
    )]
    fn Clear(host: &Host, all: Dictionaries, dictionary: &str) -> Result<()> { all.reset(host, dictionary) }

    /// Forgets all dictionaries.
    #[example("Dictionary.Create(a); Dictionary.Delete(); Dictionary.Create(b); Dictionary.Write();", "b")]
    fn Delete(host: &Host, all: Dictionaries) { all.clear(host) }
}

#[cold]
fn repeated(dictionary: &str, key: Key) -> Error {
    let key = Value::from(key);
    Error::new(format!("the dictionary {} has the key {} already", shown(dictionary), shown(&key.text())))
}
