//! The trees beside the script's data. Each is made when first wanted, which keeps a new interpreter cheap.

use crate::data::formats::Format;
use crate::data::{Node, Value};
use crate::source::Result;
use once_cell::unsync::OnceCell;
use std::rc::Rc;

const CONFIGURATION: &str = "
    (default_loaded_functions) (Code [ppl]) (debugppl [no]) (log [no]) (stay_interactive [no])
    (delete_all_in_readcode [no]) (ReplaceMathLogicOperators [no]) (OFD_port [11000])
    (UserImport1 [Directory]) (UserImport2 [Math])";

const ALIASES: &str = "
    (help [?]) (display [d]) (readcode [rc]) (fdreadcode [fdrc]) (importlist [il]) (createpplcode [cpc])
    (getbyvalue [getv]) (getbyname [getn]) (getvalue [get]) (savedata [sd]) (readdata [rd])
    (+ [sum]) (- [sub]) (* [mul]) (/ [div]) (^ [pow]) (% [mod])
    (< [lt]) (<= [le]) (> [gt]) (>= [ge]) (== [eq]) (!= [ne]) (&& [and]) (|| [or])";

#[derive(Default)]
pub struct Trees {
    functions: OnceCell<Rc<Node>>,
    aliases: OnceCell<Rc<Node>>,
    configuration: OnceCell<Rc<Node>>,
}

impl Trees {
    /// The nodes under `Functions`. Its own functions are in the vm's table.
    pub fn functions(&self) -> &Rc<Node> {
        self.functions.get_or_init(|| Node::unchecked(Value::EMPTY))
    }

    pub fn has_function_nodes(&self) -> bool {
        self.functions.get().is_some()
    }

    pub fn aliases(&self) -> Result<&Rc<Node>> {
        self.aliases.get_or_try_init(|| Format::Data.read("Aliases", ALIASES.into(), &|| Ok(())))
    }

    pub fn configuration(&self) -> Result<&Rc<Node>> {
        self.configuration
            .get_or_try_init(|| Format::Data.read("Configuration", CONFIGURATION.into(), &|| Ok(())))
    }

    /// The command that a file or a script has given this alias.
    pub fn aliased(&self, alias: &Value) -> Option<Value> {
        self.aliases.get()?.children().rfind(|(_, value)| value.equals(alias)).map(|(name, _)| name)
    }

    /// A setting, whose key matches in any letter case, unless the defaults still stand.
    pub fn setting(&self, key: &str) -> Option<String> {
        let mut entries = self.configuration.get()?.children();
        entries
            .rfind(|(name, _)| name.as_text().eq_ignore_ascii_case(key))
            .map(|(_, value)| value.to_string())
    }

    pub fn is_on(&self, key: &str) -> bool {
        self.setting(key).is_some_and(|value| value.eq_ignore_ascii_case("yes"))
    }
}
