//! How one part of a workbook leads to others. Their usual names are only a custom.

use super::package::{Package, normal_name};
use super::xml::Xml;
use ppl_plugin_sdk::Result;
use std::collections::BTreeMap;

pub struct Relationships {
    /// Where relative targets start.
    folder: String,
    by_id: BTreeMap<String, Link>,
}

pub struct Link {
    kind: String,
    target: String,
}

impl Link {
    /// Strict and transitional files start a kind's address differently, and end it alike.
    pub fn is(&self, kind: &str) -> bool {
        self.kind.rsplit('/').next().is_some_and(|last| last.eq_ignore_ascii_case(kind))
    }
}

impl Relationships {
    /// Those of a part, or for the empty name those of the package itself.
    pub fn of(package: &mut Package, part: &str) -> Result<Self> {
        let (folder, name) = part.rsplit_once('/').unwrap_or(("", part));
        let list = format!("{folder}/_rels/{name}.rels");
        Ok(Self { folder: folder.to_owned(), by_id: package.parse(list.trim_start_matches('/'), read)? })
    }

    pub fn with_id(&self, id: &str) -> Option<&Link> {
        self.by_id.get(id).filter(|_| !id.is_empty())
    }

    /// The part that a link leads to, if the package has it.
    pub fn part(&self, package: &Package, link: &Link) -> Option<String> {
        self.resolve(package, &link.target)
    }

    /// Some programs leave the link out, and count on the usual name.
    pub fn part_of_kind(&self, package: &Package, kind: &str, usual: &str) -> Option<String> {
        let linked = self.by_id.values().filter(|link| link.is(kind)).map(|link| link.target.as_str());
        linked.chain([usual]).find_map(|target| self.resolve(package, target))
    }

    /// Some programs put a `/` before a relative target, or none before an absolute one, so both are tried.
    fn resolve(&self, package: &Package, target: &str) -> Option<String> {
        let mut names = [normal_name(&format!("{}/{target}", self.folder)), normal_name(target)];
        if target.starts_with(['/', '\\']) {
            names.reverse();
        }
        names.into_iter().find(|name| package.has(name))
    }
}

fn read(xml: &mut Xml) -> Result<BTreeMap<String, Link>> {
    let (mut links, list) = (BTreeMap::new(), xml.element());
    while xml.next_in(list)? {
        if xml.name() == "Relationship" {
            let link = Link { kind: xml.kept_attribute("Type")?, target: xml.kept_attribute("Target")? };
            links.insert(xml.kept_attribute("Id")?, link);
        }
    }
    Ok(links)
}
