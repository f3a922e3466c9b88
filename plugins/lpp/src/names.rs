//! The variables that are not in registers: globals, and locals that only a run can tell exist, such as those
//! of `eval`, `delete` and an assignment to an unknown name. Each name of each file has a number, given when it
//! is compiled, and finding its variable takes constant time.

use crate::bytecode::{Breach, Depth};
use crate::fault::{Cause, Class, Fault, Outcome};
use crate::value::{Fits, Object, Text, Value, make_room};
use foldhash::HashMap;
use ppl_plugin_sdk::memory::{Charge, OutOfMemory};
use ppl_plugin_sdk::text::shown;

pub type NameId = u32;
pub type ModuleId = u32;

pub struct Cell {
    pub value: Value,
    pub is_const: bool,
}

/// Which variable a name stands for at the moment.
#[derive(Clone, Copy)]
pub enum CellId {
    Global(NameId),
    Local(u32),
}

struct Name {
    global: Cell,
    /// How many locals there were once the newest of this name had been added; 0 if there is none.
    newest_local: u32,
    text: Text,
}

struct Local {
    cell: Cell,
    name: Option<NameId>,
    /// What the name's `newest_local` was before.
    hidden: u32,
    depth: Depth,
}

/// One run of one file.
pub struct Module {
    names: HashMap<Text, NameId>,
    pub exports: Object,
    pub is_imported: bool,
}

/// Functions that take a `floor` see only the locals from that one on: those of the running function.
#[derive(Default)]
pub struct Names {
    names: Vec<Name>,
    locals: Vec<Local>,
    pub modules: Vec<Module>,
    names_charge: Charge,
    locals_charge: Charge,
    modules_charge: Charge,
}

/// Numbers are 32 bits wide, which only a host with no memory limit could exhaust.
fn next_id<T>(items: &[T]) -> Fits<u32> {
    u32::try_from(items.len() + 1).map(|count| count - 1).map_err(|_| OutOfMemory)
}

impl Names {
    pub fn add_module(&mut self, is_imported: bool) -> Fits<ModuleId> {
        let id = next_id(&self.modules)?;
        make_room(&mut self.modules, &mut self.modules_charge, 1)?;
        self.modules.push(Module { names: HashMap::default(), exports: Object::new()?, is_imported });
        Ok(id)
    }

    pub fn lookup(&self, module: ModuleId, name: &str) -> Option<NameId> {
        self.modules[module as usize].names.get(name).copied()
    }

    pub fn name_count(&self, module: ModuleId) -> usize {
        self.modules[module as usize].names.len()
    }

    pub fn intern(&mut self, module: ModuleId, name: &str) -> Fits<NameId> {
        if let Some(id) = self.lookup(module, name) {
            return Ok(id);
        }
        let (id, text) = (next_id(&self.names)?, Text::new(name)?);
        make_room(&mut self.names, &mut self.names_charge, 1)?;
        self.modules[module as usize].names.insert(text.clone(), id);
        self.names.push(Name {
            global: Cell { value: Value::Unset, is_const: false },
            newest_local: 0,
            text,
        });
        Ok(id)
    }

    pub fn text(&self, name: NameId) -> &Text {
        &self.names[name as usize].text
    }

    /// The local of this name, or else its global, whose value may be unset.
    #[inline(always)]
    pub fn resolve(&self, name: NameId, floor: u32) -> CellId {
        let newest = self.names[name as usize].newest_local;
        if newest > floor && self.locals[newest as usize - 1].cell.value.is_set() {
            CellId::Local(newest - 1)
        } else {
            CellId::Global(name)
        }
    }

    /// Like [`Names::resolve`], for a variable that must exist.
    pub fn existing(&self, name: NameId, floor: u32) -> Outcome<CellId> {
        let id = self.resolve(name, floor);
        if self.cell(id).value.is_set() {
            Ok(id)
        } else {
            Err(Cause::Unknown(self.text(name).clone()).into())
        }
    }

    #[inline(always)]
    pub fn cell(&self, id: CellId) -> &Cell {
        match id {
            CellId::Global(name) => &self.names[name as usize].global,
            CellId::Local(index) => &self.locals[index as usize].cell,
        }
    }

    #[inline(always)]
    pub fn cell_mut(&mut self, id: CellId) -> &mut Cell {
        match id {
            CellId::Global(name) => &mut self.names[name as usize].global,
            CellId::Local(index) => &mut self.locals[index as usize].cell,
        }
    }

    #[inline(always)]
    pub fn get(&self, name: NameId, floor: u32) -> &Cell {
        self.cell(self.resolve(name, floor))
    }

    #[inline(always)]
    pub fn get_mut(&mut self, name: NameId, floor: u32) -> &mut Cell {
        self.cell_mut(self.resolve(name, floor))
    }

    /// A function's local may hide a global; nothing at the top level may.
    pub fn require_free(&self, name: NameId, floor: u32, is_top_level: bool) -> Outcome {
        let id = self.resolve(name, floor);
        if self.cell(id).value.is_set() && (is_top_level || matches!(id, CellId::Local(_))) {
            return Err(self.refusal(Breach::SecondDeclaration, name));
        }
        Ok(())
    }

    pub fn refusal(&self, breach: Breach, name: NameId) -> Fault {
        let name = shown(self.text(name));
        Class::Expression.fault(match breach {
            Breach::SecondDeclaration => format!("{name} is already declared"),
            Breach::AssignmentToConst => format!("{name} is const and cannot be assigned to"),
        })
    }

    pub fn declare(&mut self, name: NameId, cell: Cell, depth: Depth) -> Fits {
        if depth == 0 {
            self.names[name as usize].global = cell;
            return Ok(());
        }
        self.bind(Some(name), cell, depth).map(drop)
    }

    /// Adds a local. One with no name keeps the `this` of a call.
    pub fn bind(&mut self, name: Option<NameId>, cell: Cell, depth: Depth) -> Fits<CellId> {
        let index = next_id(&self.locals)?;
        make_room(&mut self.locals, &mut self.locals_charge, 1)?;
        let hidden =
            name.map_or(0, |name| std::mem::replace(&mut self.names[name as usize].newest_local, index + 1));
        self.locals.push(Local { cell, name, hidden, depth });
        Ok(CellId::Local(index))
    }

    /// The `floor` of a function that starts now.
    #[inline(always)]
    pub fn local_count(&self) -> u32 {
        self.locals.len() as u32
    }

    /// Ends the locals of this depth and deeper.
    pub fn unbind(&mut self, floor: u32, depth: Depth) {
        while self.local_count() > floor
            && let Some(local) = self.locals.pop_if(|local| local.depth >= depth)
        {
            if let Some(name) = local.name {
                self.names[name as usize].newest_local = local.hidden;
            }
        }
    }

    /// A copy of a file's globals.
    pub fn globals(&self, module: ModuleId) -> Fits<Object> {
        let mut object = Object::new()?;
        for (text, &name) in &self.modules[module as usize].names {
            let value = &self.names[name as usize].global.value;
            if value.is_set() {
                object.insert(text.clone(), value.clone())?;
            }
        }
        Ok(object)
    }

    /// The names that stand for a variable now.
    pub fn visible(&self, module: ModuleId, floor: u32) -> impl Iterator<Item = &str> {
        let names = self.modules[module as usize].names.iter();
        names.filter(move |&(_, &name)| self.get(name, floor).value.is_set()).map(|(text, _)| &**text)
    }
}
