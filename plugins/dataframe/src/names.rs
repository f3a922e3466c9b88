//! The names of frames and of their cells: the one thing that is kept outside a frame's node, and not saved.

use crate::frame::{Frame, USUAL_NAME};
use indexmap::IndexMap;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Argument, Data, Error, Host, Name, Node, Result};

const BOOKKEEPING: usize = 192;

#[derive(Clone)]
pub struct Position {
    pub column: String,
    pub row: usize,
}

/// For each frame that the library has known by name, its named cells in order of naming.
#[derive(Default)]
pub struct Names(IndexMap<String, IndexMap<String, Position>>);

fn footprint(name: &str, position: &Position) -> usize {
    BOOKKEEPING + name.len() + position.column.len()
}

/// `Global.T` and `T` are one frame.
fn short(frame: &str) -> &str {
    frame.trim_start_matches("NS.Global.").trim_start_matches("Global.")
}

impl Names {
    fn cells(&mut self, host: &Host, frame: &str) -> Result<&mut IndexMap<String, Position>> {
        if !self.0.contains_key(frame) {
            host.hold(BOOKKEEPING + frame.len())?;
        }
        Ok(self.0.entry(frame.to_owned()).or_default())
    }

    /// A name that is given again moves to the new position.
    pub fn give(&mut self, host: &Host, frame: &str, name: &str, position: Position) -> Result<()> {
        let cells = self.cells(host, frame)?;
        host.hold(footprint(name, &position))?;
        if let Some(old) = cells.insert(name.to_owned(), position) {
            host.release(footprint(name, &old));
        }
        Ok(())
    }

    pub fn of(&self, frame: &str) -> impl Iterator<Item = (&str, &Position)> {
        self.0.get(short(frame)).into_iter().flatten().map(|(name, position)| (&**name, position))
    }

    /// The cell that `frame.name` stands for.
    pub fn find<'a>(&self, host: &'a Host<'a>, path: &'a str) -> Result<(Frame<'a>, &Position)> {
        let (frame, name) = path.rsplit_once('.').ok_or_else(|| {
            Error::new(format!("{} is not the name of a cell", shown(path)))
                .with_help("give the frame, the column and the row, or `frame.name` after `CellName`")
        })?;
        let found = Frame::named(host, frame)?;
        let position = self.0.get(short(frame)).and_then(|names| names.get(name)).ok_or_else(|| {
            Error::new(format!("the frame {} has no cell named {}", shown(frame), shown(name)))
                .with_suggestion(name, self.of(frame).map(|(name, _)| name))
        })?;
        Ok((found, position))
    }

    pub fn forget_cells(&mut self, host: &Host, frame: &str) {
        let cells = self.0.get_mut(short(frame)).map(std::mem::take).unwrap_or_default();
        host.release(cells.iter().map(|(name, position)| footprint(name, position)).sum());
    }

    /// Gives a new frame its place in Global, also from inside a function.
    pub fn place(&mut self, frame: &Frame, name: &str, replace: bool) -> Result<()> {
        if name.is_empty() {
            return Err(Error::new("the frame's name is empty"));
        }
        let path = if name.contains('.') { name.to_owned() } else { format!("Global.{name}") };
        self.cells(frame.host, short(name))?;
        store(frame.host.name(&path), frame, replace)
    }

    /// Like `place`, under the name of an argument, which may be the frame that has it now.
    pub fn place_at(&mut self, frame: &Frame, argument: Argument, replace: bool) -> Result<()> {
        match self.name_of(frame.host, Some(argument))? {
            Some(name) => self.place(frame, &name, replace),
            None => store(argument.to()?, frame, replace),
        }
    }

    /// The name of the frame that an argument is or names. A node that is passed bare comes without its name,
    /// so it is looked for under those that are known. That fails only for one that the library never made.
    pub fn name_of(&self, host: &Host, argument: Option<Argument>) -> Result<Option<String>> {
        let node = match argument.map(Argument::to).transpose()? {
            Some(Data::Node(node)) => node,
            Some(Data::Single(element)) => return Ok(Some(short(&element.value.text()).to_owned())),
            Some(_) => return Ok(None),
            None => return Ok(Some(USUAL_NAME.to_owned())),
        };
        for name in self.0.keys().rev().map(|name| &**name).chain([USUAL_NAME]) {
            if let Some(Data::Node(known)) = host.name(&format!("Global.{name}")).data()?
                && are_same(node, known)?
            {
                return Ok(Some(name.to_owned()));
            }
        }
        Ok(None)
    }

    /// For a function that cannot do without the name.
    pub fn needed_name_of(&self, host: &Host, argument: Argument) -> Result<String> {
        self.name_of(host, Some(argument))?.ok_or_else(|| {
            Error::new("the name of a frame that DataFrame did not make is not known")
                .with_help("write it in quotes")
        })
    }
}

fn store(name: Name, frame: &Frame, replace: bool) -> Result<()> {
    if replace { name.put(frame.node) } else { name.declare(frame.node) }
}

/// Two handles stand for one node if a child added to one shows in the other. Nothing between adding and
/// removing it is a step, so an interrupt cannot leave it there.
fn are_same(node: Node, other: Node) -> Result<bool> {
    let length = node.len();
    if other.len() != length {
        return Ok(false);
    }
    node.set("\0", "")?;
    let is_same = other.len() > length;
    node.remove_at(length).map(|()| is_same)
}
