//! Finding where a structure ends.

use super::Processor;
use super::script::Script;
use crate::fault::Fault;
use crate::metered::List;
use crate::syntax::{Directive, Head};
use ppl_plugin_sdk::memory::Charge;
use std::ops::Range;
use std::rc::Rc;

/// The directives that make up one kind of structure.
pub struct Structure {
    opener: Directive,
    divider: Option<Directive>,
    closer: Directive,
}

pub const IF: Structure =
    Structure { opener: Directive::If, divider: Some(Directive::Else), closer: Directive::EndIf };
pub const LOOP: Structure = Structure { opener: Directive::Loop, divider: None, closer: Directive::EndLoop };
pub const SELECT: Structure =
    Structure { opener: Directive::Select, divider: Some(Directive::Case), closer: Directive::EndSelect };
pub const TABLE: Structure =
    Structure { opener: Directive::StartTable, divider: None, closer: Directive::EndTable };

/// The opener that a divider or closer belongs to.
pub fn opener_of(directive: Directive) -> Option<Directive> {
    let owns = |structure: &Structure| structure.closer == directive || structure.divider == Some(directive);
    [IF, LOOP, SELECT, TABLE].into_iter().find(owns).map(|structure| structure.opener)
}

/// The lines of one structure.
pub struct Block {
    /// Its own `$ELSE` or `$CASE` lines.
    pub dividers: Vec<usize>,
    pub end: usize,
    /// The opener, prefix and filter with which it was found.
    found_with: (Directive, char, Rc<str>),
    _charge: Charge,
}

impl Processor<'_> {
    /// The structure that opens at line `opening`, and must end among `lines`. Moves `lines` past it.
    pub(super) fn take_block(
        &mut self,
        script: &Script,
        structure: &Structure,
        opening: usize,
        lines: &mut Range<usize>,
    ) -> Result<Rc<Block>, Fault> {
        let prefix = self.expander.marks.prefix;
        let known = script.blocks.borrow().get(&opening).cloned().filter(|block| {
            let (opener, its_prefix, filter) = &block.found_with;
            (*opener, *its_prefix, filter) == (structure.opener, prefix, &self.filter)
                && block.end < lines.end
        });
        let block = known.map_or_else(|| self.scan(script, structure, opening..lines.end), Ok)?;
        lines.start = block.end + 1;
        Ok(block)
    }

    /// Also records the structures of the same kind inside, so that nesting costs no second scan. Other
    /// kinds are passed over: a fault in a part that is never run is no error.
    fn scan(
        &mut self,
        script: &Script,
        structure: &Structure,
        lines: Range<usize>,
    ) -> Result<Rc<Block>, Fault> {
        let prefix = self.expander.marks.prefix;
        let mut dividers = List::default();
        // Each open structure's line, and how many dividers came before it.
        let mut open = List::collect([(lines.start, 0)])?;
        for number in lines.skip(1) {
            self.expander.steps.tick()?;
            let line = script.line(number).strip_prefix(&*self.filter);
            let Some(head) = line.and_then(|line| Head::of(line, prefix)) else { continue };
            let locate = |fault| script.locate(number, Some(self.filter.len()), fault);
            if head.directive == structure.opener && head.is_block(prefix) {
                open.push((number, dividers.len()))?;
            } else if Some(head.directive) == structure.divider {
                head.check_blanks(0).map_err(locate)?;
                dividers.push(number)?;
            } else if head.directive == structure.closer {
                head.check_blanks(0).map_err(locate)?;
                let Some((opening, outer)) = open.pop() else { break };
                let charge = Charge::new(2 * size_of::<Block>() + size_of_val(&dividers[outer..]))?;
                let found_with = (structure.opener, prefix, self.filter.clone());
                let block = Rc::new(Block {
                    dividers: dividers.split_off(outer),
                    end: number,
                    found_with,
                    _charge: charge,
                });
                script.blocks.borrow_mut().insert(opening, block.clone());
                if open.is_empty() {
                    return Ok(block);
                }
            }
        }
        let (opener, closer) = (structure.opener.shown(prefix), structure.closer.shown(prefix));
        Err(Fault::new(format!("this {opener} has no {closer}")))
    }
}
