//! The answers that one document is enough for.

use super::documents::Server;
use super::object;
use super::places::{Lines, path_of};
use ppl_syntax::source::Span;
use ppl_tools::Program;
use ppl_tools::editing::{self, Category, Description, Outline};
use serde_json::{Value, json};

impl Server {
    /// `None` for an unknown method. Where there is nothing to say, the result is null.
    pub fn answer(&self, method: &str, parameters: &Value) -> Option<Result<Value, String>> {
        if method == "workspace/symbol" {
            return Some(Ok(self.symbols_like(parameters["query"].as_str().unwrap_or_default())));
        }
        let method = method.strip_prefix("textDocument/")?;
        let Some(program) =
            parameters["textDocument"]["uri"].as_str().and_then(|uri| self.program(&path_of(uri)))
        else {
            return Some(Ok(Value::Null));
        };
        let lines = Lines::of(program.files[0].source.text());
        let at = lines.offset(&parameters["position"]);
        let declared = || editing::definition(program, at?);
        let result = match method {
            "completion" => at.map(|at| self.completions(program, &lines, at)),
            "signatureHelp" => at.and_then(|at| self.signature(program, at)),
            "hover" => {
                at.and_then(|at| editing::hover(program, &self.catalog, at)).map(|it| hover(it, &lines))
            }
            "definition" => declared().and_then(|(_, site)| self.locations(program, &[site]).pop()),
            "prepareRename" => declared().map(|(span, _)| lines.range(span)),
            "references" => declared().map(|(_, site)| {
                self.references(program, site, parameters["context"]["includeDeclaration"] != false)
            }),
            "rename" => {
                let (_, site) = match declared() {
                    Some(found) => found,
                    None => {
                        return Some(Err(
                            "only a script's own variables, functions and structs can be renamed".to_owned(),
                        ));
                    }
                };
                return Some(self.rename(program, site, parameters["newName"].as_str().unwrap_or_default()));
            }
            "documentSymbol" => {
                Some(editing::outline(program).iter().map(|entry| symbol(entry, &lines)).collect())
            }
            "formatting" => formatting(program, &lines),
            "inlayHint" => Some(hints(program, &lines, &parameters["range"])),
            _ => return None,
        };
        Some(Ok(result.unwrap_or_default()))
    }

    fn completions(&self, program: &Program, lines: &Lines, at: usize) -> Value {
        let (start, completions, has_more) = editing::completions(program, &self.catalog, at);
        let item = |it: editing::Completion| {
            // Without a range, editors replace the word that is being typed, which for most is all that is needed.
            let is_plain = it.name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
            let mut item = object([
                ("kind", kinds(it.category).0.into()),
                ("detail", it.description.usage.lines().next().into()),
                ("documentation", markdown(&it.description.help)),
                ("label", it.name.as_str().into()),
            ]);
            if !is_plain {
                item["textEdit"] =
                    object([("range", lines.range(Span::new(start, at))), ("newText", it.name.into())]);
            }
            item
        };
        let mut list = json!({ "isIncomplete": has_more });
        list["items"] = completions.into_iter().map(item).collect();
        list
    }

    fn signature(&self, program: &Program, at: usize) -> Option<Value> {
        let editing::Signature { description, parameters, active } =
            editing::signature(program, &self.catalog, at)?;
        let units = |offset| description.usage[..offset].encode_utf16().count();
        let parameters: Vec<_> =
            parameters.iter().map(|it| json!({ "label": [units(it.start), units(it.end)] })).collect();
        let signature = json!({ "label": description.usage, "documentation": markdown(&description.help), "parameters": parameters });
        Some(json!({ "signatures": [signature], "activeSignature": 0, "activeParameter": active }))
    }
}

fn hover((span, Description { usage, help }): (Span, Description), lines: &Lines) -> Value {
    object([("range", lines.range(span)), ("contents", markdown(&format!("```scr\n{usage}\n```\n\n{help}")))])
}

fn markdown(text: &str) -> Value {
    json!({ "kind": "markdown", "value": text })
}

/// The protocol's numbers for a completion and for a symbol.
pub fn kinds(category: Category) -> (u8, u8) {
    match category {
        Category::Variable => (6, 13),
        Category::Constant => (21, 14),
        Category::Field => (5, 8),
        Category::Function => (3, 12),
        Category::Method => (2, 6),
        Category::Struct => (22, 23),
        Category::Library => (9, 2),
        Category::Command => (14, 12),
    }
}

fn symbol(entry: &Outline, lines: &Lines) -> Value {
    object([
        ("name", entry.name.as_str().into()),
        ("detail", entry.usage.as_str().into()),
        ("kind", kinds(entry.category).1.into()),
        ("range", lines.range(entry.whole)),
        ("selectionRange", lines.range(entry.name_span)),
        ("children", entry.members.iter().map(|member| symbol(member, lines)).collect()),
    ])
}

/// One edit, of the lines from the first to the last that change. A text with a syntax error gets none.
fn formatting(program: &Program, lines: &Lines) -> Option<Value> {
    let (old, new) =
        (program.files[0].source.text(), ppl_tools::format::format_file(&program.files[0]).ok()?);
    let same = |(one, other): (&str, &str)| (one == other).then_some(one.len());
    let head: usize = old.split_inclusive('\n').zip(new.split_inclusive('\n')).map_while(same).sum();
    let tail: usize = old[head..]
        .split_inclusive('\n')
        .rev()
        .zip(new[head..].split_inclusive('\n').rev())
        .map_while(same)
        .sum();
    let edit = json!({ "range": lines.range(Span::new(head, old.len() - tail)), "newText": new[head..new.len() - tail] });
    Some(Value::from_iter((old != new).then_some(edit)))
}

fn hints(program: &Program, lines: &Lines, range: &Value) -> Value {
    const PARAMETER: u8 = 2;
    let wanted =
        lines.offset(&range["start"]).unwrap_or(0)..=lines.offset(&range["end"]).unwrap_or(usize::MAX);
    let hint = |span: Span| {
        json!({
            "position": lines.position(span.start as usize),
            "label": "ref",
            "kind": PARAMETER,
            "paddingRight": true,
            "tooltip": "The function changes this argument.",
        })
    };
    editing::changed_arguments(program)
        .into_iter()
        .filter(|span| wanted.contains(&(span.start as usize)))
        .map(hint)
        .collect()
}
