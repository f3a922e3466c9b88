//! Which arguments a call may change. They are passed by reference, so a change passes up through any chain of calls.

use super::*;

pub fn infer(facts: &mut Facts) {
    let mut callers: HashMap<SymbolId, Vec<usize>> = HashMap::default();
    for (index, call) in facts.calls.iter().enumerate() {
        facts
            .function_of(call)
            .into_iter()
            .for_each(|function| callers.entry(function).or_default().push(index));
    }
    let mut waiting: Vec<usize> = (0..facts.calls.len()).collect();
    while let Some(index) = waiting.pop() {
        if pass_up(facts, index)
            && let Some(function) = facts.scopes[facts.calls[index].scope].function
        {
            waiting.extend(callers.get(&function).into_iter().flatten());
        }
    }
}

/// Marks what one call changes, and tells whether that is news for the function that it stands in.
fn pass_up(facts: &mut Facts, index: usize) -> bool {
    let function = facts.function_of(&facts.calls[index]);
    let mut changed = Vec::new();
    for at in 0..facts.calls[index].arguments.len() {
        let changes =
            |scope: &Scope| scope.parameters.get(at).is_some_and(|&it| facts.symbols[it].is_changed);
        let is_changed = function.is_some_and(|function| facts.definitions(function).any(changes));
        let argument = &mut facts.calls[index].arguments[at];
        argument.is_changed |= is_changed;
        changed.extend(argument.place.filter(|_| argument.is_changed));
    }
    if let (Callee::Method(place), Some(method)) = (&facts.calls[index].callee, function) {
        changed.extend(facts.definitions(method).any(|scope| scope.changes_this).then_some(*place));
    }
    let mut is_news = false;
    for place in changed {
        let Place { root, is_this, scope, .. } = facts.places[place];
        let mark = match root {
            Some(root) if facts.symbols[root].kind == Kind::Parameter => &mut facts.symbols[root].is_changed,
            None if is_this => &mut facts.scopes[scope].changes_this,
            _ => continue,
        };
        is_news |= !std::mem::replace(mark, true);
    }
    is_news
}
