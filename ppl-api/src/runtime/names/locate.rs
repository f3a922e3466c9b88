//! From a name or a path to the place that holds it.

use super::{Names, Variable};
use crate::compile::{Operand, Path, Scope, Segment};
use crate::data::{Array, Link, Node, Shape, Value, View};
use crate::runtime::Frame;
use crate::source::{Result, fail};
use crate::syntax::words::starts_as_name;
use std::rc::Rc;

/// The branches that are not kept as nodes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tree {
    Root,
    Ns,
    Global,
    Local,
}

/// Where an entry is. It holds only until the script's data changes.
#[derive(Clone)]
pub enum Place {
    Variable(Variable),
    Field(Rc<Node>, usize),
    Element(Rc<Array>, usize),
    /// A branch that cannot be replaced: part of a storage, `Functions`, `Aliases` or `Configuration`.
    Fixed(Value),
    Tree(Tree),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    /// Reading, assigning or calling, which a private name forbids.
    Use,
    Inspect,
}

impl<'a> Names<'a> {
    /// What is stored there; for a [`Tree`], nothing.
    #[inline]
    pub fn entry(self, place: &Place) -> Value {
        match place {
            Place::Variable(Variable(slot)) => self.stack()[*slot].clone(),
            Place::Field(node, position) => node.value_at(*position),
            Place::Element(array, index) => array.get(*index).unwrap_or_default(),
            Place::Fixed(branch) => branch.clone(),
            Place::Tree(_) => Value::NOTHING,
        }
    }

    /// The innermost node that a new value would lie in or fill, at this place or else under this new path.
    pub fn container(self, place: Option<&Place>, path: &Value) -> Result<Option<Value>> {
        let Some(place) = place else {
            let above =
                path.as_text().rsplit_once('.').map(|(above, _)| self.locate_text(above, Access::Inspect));
            return Ok(above.transpose()?.flatten().map(|parent| self.entry(&parent)));
        };
        Ok(match (self.entry(place), place) {
            (entry, _) if entry.as_node().is_some() => Some(entry),
            (_, Place::Field(node, _)) => Some(node.clone().into()),
            _ => None,
        })
    }

    /// The name of a variable's operand.
    pub(super) fn operand_name(self, operand: Operand) -> Value {
        if operand < 0 {
            return self.stack().globals().name(operand).clone();
        }
        let (frame, chunk) = (self.stack().frame(), &self.stack().frame().chunk);
        let of_loop = || {
            chunk.loops_at(frame.current()).find(|scope| scope.register == operand).map(|scope| &scope.name)
        };
        chunk.register_name(operand).or_else(of_loop).cloned().unwrap_or_default()
    }

    #[inline]
    pub(super) fn locate_operand(self, operand: Operand) -> Result<Option<Place>> {
        let frame = self.stack().frame();
        let slot = frame.slot(operand);
        if operand < 0
            && let Some(locals) = frame.locals()
            && let Some(position) = locals
                .position(self.stack().globals().name(slot))
                .filter(|_| self.stack().globals().is_variable(slot))
        {
            return Ok(Some(Place::Field(locals.clone(), position)));
        }
        match &self.stack()[slot] {
            value if value.is_unset() && operand < 0 => Ok(None),
            value if value.is_unset() => self.locate_name(&self.operand_name(operand)),
            _ => self.follow(Place::Variable(Variable(slot))),
        }
    }

    /// A loop variable, a local or a global, in that order.
    fn locate_name(self, name: &Value) -> Result<Option<Place>> {
        self.binding(name).map_or(Ok(None), |binding| self.follow(binding))
    }

    pub fn is_loop_variable(self, Variable(slot): Variable) -> bool {
        self.stack().is_loop_variable(slot)
    }

    /// Like [`Names::locate_name`], but a parameter is itself, not what it refers to.
    pub fn binding(self, name: &Value) -> Option<Place> {
        self.local_binding(name).or_else(|| self.global(name))
    }

    pub fn is_bound(self, name: &Value) -> bool {
        self.global(name).is_some() || self.local_binding(name).is_some()
    }

    pub(super) fn global(self, name: &Value) -> Option<Place> {
        self.stack()
            .globals()
            .find(name)
            .filter(|&slot| !self.stack()[slot].is_unset())
            .map(Variable)
            .map(Place::Variable)
    }

    pub(super) fn local_binding(self, name: &Value) -> Option<Place> {
        self.stack().scope_frames().find_map(|(_, frame)| {
            let of_loop = frame.chunk.loops_at(frame.current()).find(|scope| scope.name.same_text(name));
            of_loop
                .map(|scope| Place::Variable(Variable(frame.slot(scope.register))))
                .or_else(|| self.own_local(frame, name))
        })
    }

    /// A parameter or local of this very frame.
    pub(super) fn own_local(self, frame: &Frame, name: &Value) -> Option<Place> {
        if frame.chunk.scope == Scope::Function
            && let Some(slot) = frame.chunk.register_named(name).map(|register| frame.slot(register))
        {
            return (!self.stack()[slot].is_unset()).then_some(Place::Variable(Variable(slot)));
        }
        let locals = frame.locals()?;
        locals.position(name).map(|position| Place::Field(locals.clone(), position))
    }

    /// From a parameter to what it refers to.
    #[inline]
    pub(super) fn follow(self, place: Place) -> Result<Option<Place>> {
        match place {
            Place::Variable(Variable(slot)) => self.referent(&self.stack()[slot]).unwrap_or(Ok(Some(place))),
            _ => Ok(Some(place)),
        }
    }

    /// `None` unless the value is a reference.
    #[inline]
    pub(super) fn referent(self, value: &Value) -> Option<Result<Option<Place>>> {
        match value.view() {
            View::Reference(slot) => {
                Some(Ok((!self.stack()[slot].is_unset()).then_some(Place::Variable(Variable(slot)))))
            }
            View::Link(link) => Some(linked(link).map(Some)),
            _ => None,
        }
    }

    #[inline]
    pub fn locate(self, path: &Path, access: Access) -> Result<Option<Place>> {
        if let [only] = &*path.segments
            && let Some(frame) = self.stack().frames().last().filter(|frame| frame.is_plain())
            && let Some(node) = self.stack()[frame.slot(path.root)].to_node()
            && node.has_at(only.shape.get(), only.position.get() as usize)
        {
            return Ok(Some(Place::Field(node, only.position.get() as usize)));
        }
        let root = match self.locate_operand(path.root)? {
            None if !path.segments.is_empty() => self.fixed_tree(&self.operand_name(path.root))?,
            root => root,
        };
        if path.segments.is_empty() { Ok(root) } else { self.walk(root, &path.segments, access, path) }
    }

    /// What the first segments of a path lead to. The fixed trees are not found.
    #[inline]
    pub(super) fn entry_at(self, path: &Path, segments: &[Segment], access: Access) -> Result<Option<Value>> {
        let frame = self.stack().frame();
        let root = &self.stack()[frame.slot(path.root)];
        if segments.is_empty() && root.is_branch() && frame.is_plain() {
            return Ok(root.share_branch());
        }
        Ok(self
            .walk(self.locate_operand(path.root)?, segments, access, path)?
            .map(|place| self.entry(&place)))
    }

    /// A path given as text. The fixed trees are found too.
    pub fn locate_text(self, path: &str, access: Access) -> Result<Option<Place>> {
        let (root, rest) = split_root(path);
        let found = match self.locate_name(&root)? {
            None => self.fixed_tree(&root)?,
            found => found,
        };
        self.walk_text(found, rest, access)
    }

    pub(super) fn walk_text(
        self,
        from: Option<Place>,
        rest: Option<&str>,
        access: Access,
    ) -> Result<Option<Place>> {
        let (Some(mut place), Some(rest)) = (from.clone(), rest) else { return Ok(from) };
        for name in rest.split('.') {
            let segment = Segment::new(Value::text(name), None, name.starts_with('_'));
            let Some(next) = self.descend(&place, &segment, access)? else { return Ok(None) };
            place = next;
        }
        Ok(Some(place))
    }

    /// Follows these segments of a path.
    pub(super) fn walk(
        self,
        mut place: Option<Place>,
        segments: &[Segment],
        access: Access,
        path: &Path,
    ) -> Result<Option<Place>> {
        for segment in segments {
            let Some(parent) = place else { break };
            let position = segment.position.get() as usize;
            if let Some(node) =
                self.entry(&parent).into_node().filter(|node| node.has_at(segment.shape.get(), position))
            {
                place = Some(Place::Field(node, position));
                continue;
            }
            if let Some(index) = segment.variable.filter(|_| segment.name.is_nothing()) {
                let Some(node) = self.entry(&parent).to_node() else { return Ok(None) };
                let name =
                    Some(node.name()).filter(|name| !name.is_empty()).unwrap_or_else(|| path.text.clone());
                place = Some(self.indexed_child(node, &name, self.read(index)?)?);
                continue;
            }
            place = self.descend(&parent, segment, access)?;
            if let (Some(Place::Field(node, position)), true) = (&place, !segment.may_be_private)
                && node.shape_id() != Shape::NUMBERED
                && node.name_at(*position).same_text(&segment.name)
            {
                node.share_name(*position, &segment.name);
                segment.remember(node.shape_id(), *position);
            }
        }
        Ok(place)
    }

    /// The child that a segment names, or else the one that a variable of that name names.
    fn descend(self, parent: &Place, segment: &Segment, access: Access) -> Result<Option<Place>> {
        let mut child = self.child(parent, &segment.name)?;
        let mut may_be_private = segment.may_be_private;
        if child.is_none()
            && let Some(name) = self.segment_variable(segment)?
        {
            may_be_private = name.as_text().starts_with('_');
            child = self.child(parent, &name)?;
        }
        if let Some(Place::Field(node, position)) =
            child.as_ref().filter(|_| may_be_private && access == Access::Use)
            && node.value_at(*position).as_node().is_none()
        {
            self.check_private(node, &node.name_at(*position))?;
        }
        Ok(child)
    }

    fn segment_variable(self, segment: &Segment) -> Result<Option<Value>> {
        let variable = match segment.variable {
            Some(operand) => self.locate_operand(operand)?,
            None if starts_as_name(&segment.name.as_text()) => self.locate_name(&segment.name)?,
            None => None,
        };
        let entry = variable.map(|variable| self.entry(&variable)).filter(|entry| !entry.is_branch());
        Ok(entry.map(|entry| entry.without_constant().clone().unquoted()))
    }

    pub fn child(self, parent: &Place, name: &Value) -> Result<Option<Place>> {
        let Place::Tree(tree) = parent else {
            let branch = self.entry(parent);
            return Ok(match branch.to_node() {
                Some(node) => node.position(name).map(|position| Place::Field(node, position)),
                None => branch.storage_child(name).map(Place::Fixed),
            });
        };
        match (tree, &*name.as_text()) {
            (Tree::Global, _) => Ok(self.global(name)),
            (Tree::Local, _) => {
                let own = self
                    .stack()
                    .running_function()
                    .and_then(|function| self.own_local(&self.stack().frames()[function], name));
                own.map_or(Ok(None), |own| self.follow(own))
            }
            (Tree::Ns, "Global" | "Local")
            | (Tree::Root, "NS" | "Functions" | "Aliases" | "Configuration") => self.fixed_tree(name),
            _ => Ok(None),
        }
    }

    pub(super) fn fixed_tree(self, name: &Value) -> Result<Option<Place>> {
        Ok(Some(match &*name.as_text() {
            "root" => Place::Tree(Tree::Root),
            "NS" => Place::Tree(Tree::Ns),
            "Global" => Place::Tree(Tree::Global),
            "Local" => Place::Tree(Tree::Local),
            "Functions" => Place::Fixed(self.0.trees.functions().clone().into()),
            "Aliases" => Place::Fixed(self.0.trees.aliases()?.clone().into()),
            "Configuration" => Place::Fixed(self.0.trees.configuration()?.clone().into()),
            _ => return Ok(None),
        }))
    }

    /// Fails unless the running function may use a name that starts with `_` in this node.
    pub(super) fn check_private(self, node: &Rc<Node>, name: &Value) -> Result<()> {
        let struct_name = self.struct_of(node).map(|found| found.code.name.clone());
        if struct_name.is_none() && node.functions().is_empty() {
            return Ok(());
        }
        let is_insider = self.this().is_some_and(|this| {
            let is_same_struct =
                |name: &Value| self.struct_of(&this).is_some_and(|own| own.code.name.same_text(name));
            Rc::ptr_eq(&this, node) || struct_name.as_ref().is_some_and(is_same_struct)
        });
        if !is_insider {
            fail!("{} is private to {}", name.shown(), struct_name.unwrap_or_else(|| node.name()).shown());
        }
        Ok(())
    }

    /// The node or instance that the running function was called through.
    pub fn this(self) -> Option<Rc<Node>> {
        let frame = &self.stack().frames()[self.stack().running_function()?];
        self.stack()[frame.slot(frame.chunk.this?)].to_node()
    }
}

fn linked(link: &Link) -> Result<Place> {
    match (link, link.position()) {
        (Link::Element { array, .. }, Some(index)) => Ok(Place::Element(array.clone(), index)),
        (Link::Field { node, .. }, Some(position)) => Ok(Place::Field(node.clone(), position)),
        (Link::Element { index, .. }, None) => {
            fail!("element {index}, which was passed as an argument, is no longer in its array")
        }
        (Link::Field { name, .. }, None) => {
            fail!("{}, which was passed as an argument, has been deleted", name.shown())
        }
    }
}

pub(super) fn split_root(path: &str) -> (Value, Option<&str>) {
    // Names are short, and `split_once` is slow to start.
    match path.bytes().position(|byte| byte == b'.') {
        Some(dot) => (Value::text(&path[..dot]), Some(&path[dot + 1..])),
        None => (Value::text(path), None),
    }
}
