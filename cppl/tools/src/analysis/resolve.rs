//! Ties each place to the symbols along its path.

use super::*;

/// Where a name is declared.
#[derive(Clone, Copy)]
pub enum Home {
    Scope(ScopeId),
    Member(SymbolId),
}

/// Words that have a value, and trees that need no declaration.
#[rustfmt::skip]
const ALWAYS_THERE: [&str; 12] = [
    "empty", "getresult", "funcname", "instancename", "argc", "Configuration", "Aliases", "Functions", "root", "NS",
    "Global", "Local",
];

/// Through how many calls a parameter's struct is followed.
const ROUNDS: usize = 3;

pub fn all(files: &[File], facts: &mut Facts) {
    for place in 0..facts.places.len() {
        if matches!(facts.places[place].role, Role::Declared(..) | Role::Filled) {
            declare_place(files, facts, place);
        }
    }
    for round in 0..=ROUNDS {
        (0..facts.places.len()).for_each(|place| settle(files, facts, place, &mut |_, _| {}));
        if round == ROUNDS || !infer_shapes(facts) {
            break;
        }
    }
    let mut seen = Vec::new();
    (0..facts.places.len())
        .for_each(|place| settle(files, facts, place, &mut |site, symbol| seen.push((site, symbol))));
    for (site, symbol) in seen {
        match symbol {
            Some(symbol) => facts.references.push((site, symbol)),
            None => facts.loose_members.push(site),
        }
    }
    facts.references.retain(|&(site, symbol)| text(files, site) == facts.symbols[symbol].name);
    facts.references.sort_by_key(|(site, _)| (site.file, site.span.start));
    facts.references.dedup_by_key(|(site, _)| *site);
}

fn settle(files: &[File], facts: &mut Facts, id: PlaceId, seen: &mut dyn FnMut(Site, Option<SymbolId>)) {
    let place = &facts.places[id];
    let (found, root, is_this) = facts.follow(files, place, &place.segments, seen);
    if let (Some(visitor), Found::Entry(_, Shape::Instances(structure))) = (place.visitor, found) {
        facts.symbols[visitor].shape = Shape::Instance(structure);
    }
    let place = &mut facts.places[id];
    (place.found, place.root, place.is_this) = (found, root, is_this);
}

/// `var shop.owner`, `Global.total`, and what a library fills in.
fn declare_place(files: &[File], facts: &mut Facts, id: PlaceId) {
    let place = &facts.places[id];
    let Some((&Some(last), parents)) = place.segments.split_last() else { return };
    let (site, scope, whole) = (Site { span: last, ..place.site }, place.scope, place.site.span);
    let (kind, shape) = if let Role::Declared(kind, shape) = place.role {
        (kind, shape)
    } else {
        (Kind::Data, Shape::Unknown)
    };
    let name = text(files, site);
    if place.role == Role::Filled
        && let (Found::Entry(Some(known), _), ..) =
            facts.follow(files, place, &place.segments, &mut |_, _| {})
    {
        // A variable or parameter that is written bare may hold the name of what is to be made.
        let is_bare = !files[site.file].source.text()[..whole.start as usize].ends_with('"');
        facts.scopes[scope].is_open |= is_bare && facts.symbols[known].kind == Kind::Parameter;
        if is_bare && facts.symbols[known].kind == Kind::Variable {
            let declaration = Site { span: facts.symbols[known].whole, ..facts.symbols[known].site };
            facts.supply_words(text(files, declaration));
        }
        return;
    }
    let home = match parents {
        [] => Some(Home::Scope(scope)),
        &[Some(span)] if text(files, Site { span, ..site }) == "Global" => Some(Home::Scope(GLOBAL)),
        &[Some(span)] if text(files, Site { span, ..site }) == "Local" => Some(Home::Scope(scope)),
        _ => match facts.follow(files, place, parents, &mut |_, _| {}).0 {
            Found::Entry(_, Shape::Instance(structure)) => Some(Home::Member(structure)),
            Found::Entry(Some(node), _) if facts.symbols[node].kind == Kind::Data => Some(Home::Member(node)),
            _ => None,
        },
    };
    match home {
        Some(home) => _ = facts.declare(home, name, site, whole, kind, shape),
        None => _ = facts.supplied.insert(name.to_owned()),
    }
}

/// A parameter to which every call passes the same struct is taken to be that. Tells whether any was found.
fn infer_shapes(facts: &mut Facts) -> bool {
    let mut passed: HashMap<SymbolId, Shape> = HashMap::default();
    for call in &facts.calls {
        for scope in facts.function_of(call).into_iter().flat_map(|function| facts.definitions(function)) {
            for (&parameter, argument) in scope.parameters.iter().zip(&call.arguments) {
                let shape = match argument.place.map(|place| facts.places[place].found) {
                    Some(Found::Entry(Some(own), _)) if own == parameter => continue,
                    Some(Found::Entry(_, shape)) => shape,
                    _ => Shape::Unknown,
                };
                let known = passed.entry(parameter).or_insert(shape);
                *known = if *known == shape { shape } else { Shape::Unknown };
            }
        }
    }
    passed.retain(|&parameter, shape| {
        *shape != Shape::Unknown && facts.symbols[parameter].shape == Shape::Unknown
    });
    passed.iter().for_each(|(&parameter, &shape)| facts.symbols[parameter].shape = shape);
    !passed.is_empty()
}

impl Facts {
    pub(super) fn declare(
        &mut self,
        home: Home,
        name: &str,
        site: Site,
        whole: Span,
        kind: Kind,
        shape: Shape,
    ) -> SymbolId {
        let (known, parent) = match home {
            Home::Scope(scope) => (self.scopes[scope].names.get(name), self.scopes[scope].function),
            Home::Member(parent) => (self.symbols[parent].members.get(name), Some(parent)),
        };
        let symbol = match known.copied() {
            Some(known) => {
                let symbol = &mut self.symbols[known];
                if (symbol.kind, symbol.shape) != (kind, shape) && symbol.kind != Kind::Function {
                    (symbol.kind, symbol.shape) = (Kind::Data, Shape::Unknown);
                }
                known
            }
            None => {
                let symbol = self.add_symbol(name, kind, site, whole, parent);
                self.symbols[symbol].shape = shape;
                match home {
                    Home::Scope(scope) => self.scopes[scope].names.insert(name.to_owned(), symbol),
                    Home::Member(parent) => self.symbols[parent].members.insert(name.to_owned(), symbol),
                };
                symbol
            }
        };
        self.references.push((site, symbol));
        symbol
    }

    /// Where some of a place's segments lead, the variable that they start from, and whether that is `this`.
    /// `seen` is told each name on the way, with no symbol for a member of unknown data.
    fn follow(
        &self,
        files: &[File],
        place: &Place,
        segments: &[Option<Span>],
        seen: &mut dyn FnMut(Site, Option<SymbolId>),
    ) -> (Found, Option<SymbolId>, bool) {
        let site = |span| Site { span, ..place.site };
        let Some((&Some(mut first), mut rest)) = segments.split_first() else {
            return (Found::Perhaps, None, false);
        };
        let mut name = text(files, site(first));
        let mut root = self.variable(name, place.scope, place.site.file, first.start);
        if let (None, "Global" | "Local", [Some(second), later @ ..]) = (root, name, rest) {
            let scope = &self.scopes[if name == "Global" { GLOBAL } else { place.scope }];
            (first, rest, name) = (*second, later, text(files, site(*second)));
            root = scope.names.get(name).copied();
        }
        let this = self.scopes[place.scope].owner.filter(|_| root.is_none() && name == "this");
        let mut found = match (root, this) {
            (Some(root), _) => {
                seen(site(first), Some(root));
                Found::Entry(Some(root), self.symbols[root].shape)
            }
            (_, Some(structure)) => Found::Entry(None, Shape::Instance(structure)),
            _ if ALWAYS_THERE.contains(&name) => return (Found::Perhaps, None, false),
            _ => {
                // A function is passed by its name.
                let function =
                    self.functions.get(name).filter(|_| rest.is_empty() && place.role != Role::Assigned);
                function.inspect(|&&function| seen(site(first), Some(function)));
                return (function.map_or(Found::Nothing(first), |_| Found::Perhaps), None, false);
            }
        };
        for &segment in rest {
            let name = segment.map(|span| (site(span), text(files, site(span))));
            found = self.step(found, name, place, seen);
        }
        (found, root, this.is_some())
    }

    /// One name or, with `None`, one index further.
    fn step(
        &self,
        from: Found,
        name: Option<(Site, &str)>,
        place: &Place,
        seen: &mut dyn FnMut(Site, Option<SymbolId>),
    ) -> Found {
        let (symbol, shape) = match from {
            Found::Entry(symbol, shape) => (symbol, shape),
            Found::Perhaps => (None, Shape::Unknown),
            Found::Nothing(_) | Found::NoMember(..) => return from,
        };
        let next = if let Shape::Instances(it) = shape {
            Found::Entry(None, Shape::Instance(it))
        } else {
            Found::Perhaps
        };
        let Some((site, name)) = name else { return next };
        let structure = if let Shape::Instance(structure) = shape { Some(structure) } else { None };
        if let Some(&member) = structure.or(symbol).and_then(|parent| self.symbols[parent].members.get(name))
        {
            seen(site, Some(member));
            return Found::Entry(Some(member), self.symbols[member].shape);
        }
        // Where there is no such child, the name may be that of a variable that holds the child's.
        let variable = self.variable(name, place.scope, site.file, site.span.start);
        let is_field = |name| self.structs.values().any(|&it| self.symbols[it].members.contains_key(name));
        match (structure, variable) {
            (Some(structure), None) if !self.supplied.contains(name) => {
                return Found::NoMember(structure, site.span);
            }
            (_, Some(_)) if shape != Shape::Unknown || !is_field(name) => seen(site, variable),
            (None, _) if shape == Shape::Unknown => seen(site, None),
            _ => {}
        }
        next
    }
}
