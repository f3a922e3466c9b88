//! Compiling patterns, and keeping the latest ones.

use crate::dialect::Translation;
use ppl_plugin_sdk::language::Source;
use ppl_plugin_sdk::text::shown;
use ppl_plugin_sdk::{Error, Host, Result, fail};
use regex::{Regex, RegexBuilder};
use regex_syntax::hir::{Hir, HirKind};
use std::sync::Arc;

const LONGEST: usize = 100_000;

/// Most patterns fit the first, and are then known to need little memory.
const SIZE_LIMITS: [usize; 3] = [1 << 17, 1 << 20, 10 << 20];

/// What the size limits of the kept patterns may add up to. The latest is kept in any case.
const CACHE_SIZE: usize = 12 << 20;
const MOST_KEPT: usize = 32;

pub struct Pattern {
    pub regex: Regex,
    /// About how many states a search may have to follow for each byte of text.
    pub weight: usize,
    written: String,
    size_limit: usize,
}

/// The most recently used comes last.
#[derive(Default)]
pub struct Patterns(Vec<Arc<Pattern>>);

impl Patterns {
    pub fn get(&mut self, host: &Host, written: &str) -> Result<&Arc<Pattern>> {
        let pattern = match self.0.iter().rposition(|kept| kept.written == written) {
            Some(position) => self.0.remove(position),
            None => {
                let new = Pattern::compile(host, written)?;
                let size = |kept: &[Arc<Pattern>]| kept.iter().map(|it| it.size_limit).sum::<usize>();
                while self.0.len() >= MOST_KEPT || size(&self.0) > CACHE_SIZE - new.size_limit {
                    self.0.remove(0);
                }
                Arc::new(new)
            }
        };
        self.0.push(pattern);
        Ok(&self.0[self.0.len() - 1])
    }
}

impl Pattern {
    fn compile(host: &Host, written: &str) -> Result<Self> {
        // A class such as `\w` is a table of hundreds of ranges.
        const BYTES_A_CLASS: usize = 8 << 10;
        const FEW_GROUPS: usize = 16;
        if written.len() > LONGEST {
            fail!("the pattern is longer than {LONGEST} bytes");
        }
        host.reserve(written.matches('\\').count() * BYTES_A_CLASS)?;
        let translation = Translation::of(written);
        // Parsing and compiling recurse, and the host's thread may have little stack.
        let tree = on_large_stack(|| {
            let tree = regex_syntax::parse(&translation.text).map_err(Box::new)?;
            Ok::<_, Box<_>>((weight(&tree), tree.properties().explicit_captures_len()))
        });
        let (weight, groups) = tree?.map_err(|error| refusal(&error, written, &translation))?;
        for size_limit in SIZE_LIMITS {
            // It is compiled forwards and backwards, and a search keeps every group for every state.
            host.reserve(size_limit.saturating_mul(if groups > FEW_GROUPS { groups } else { 3 }))?;
            host.poll(written.len() as u64)?;
            let build = || RegexBuilder::new(&translation.text).size_limit(size_limit).build();
            match on_large_stack(build)? {
                Ok(regex) => return Ok(Self { regex, weight, written: written.to_owned(), size_limit }),
                Err(regex::Error::CompiledTooBig(_)) => {}
                Err(other) => fail!("bad pattern {}: {other}", shown(written)),
            }
        }
        let error = Error::new(format!(
            "the pattern {} is too large once its counts are written out",
            shown(written)
        ));
        Err(error.with_help("use smaller counts, or `[0-9]` and `[A-Za-z]` for `\\d` and `\\w`"))
    }
}

fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T> {
    if cfg!(target_family = "wasm") {
        return Ok(work());
    }
    std::thread::scope(|scope| {
        let worker = std::thread::Builder::new().stack_size(8 << 20).spawn_scoped(scope, work);
        let worker = worker.map_err(|error| Error::new(format!("cannot start a thread: {error}")))?;
        worker.join().map_err(|_| Error::new("the pattern could not be compiled"))
    })
}

fn weight(tree: &Hir) -> usize {
    match tree.kind() {
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Capture(group) => weight(&group.sub).saturating_add(2),
        HirKind::Repetition(it) => weight(&it.sub).saturating_mul(it.max.unwrap_or(it.min).max(1) as usize),
        HirKind::Concat(parts) | HirKind::Alternation(parts) => {
            parts.iter().map(weight).fold(0, usize::saturating_add)
        }
        HirKind::Empty | HirKind::Class(_) | HirKind::Look(_) => 1,
    }
}

#[cold]
fn refusal(error: &regex_syntax::Error, written: &str, translation: &Translation) -> Error {
    use regex_syntax::ast::ErrorKind::{UnsupportedBackreference, UnsupportedLookAround};
    let (reason, span, is_left_out) = match error {
        regex_syntax::Error::Parse(it) => (
            it.kind().to_string(),
            it.span(),
            matches!(it.kind(), UnsupportedBackreference | UnsupportedLookAround),
        ),
        regex_syntax::Error::Translate(it) => (it.kind().to_string(), it.span(), false),
        other => return Error::new(format!("bad pattern {}: {other}", shown(written))),
    };
    // The lines of a `Source` end in LF alone.
    let [start, end] = [span.start, span.end].map(|place| {
        let at = translation.written_offset(place.offset);
        at - written[..at].matches("\r\n").count()
    });
    let error = Source::new("<pattern>", written)
        .error(start..end, format!("bad pattern {}: {reason}", shown(written)));
    if is_left_out {
        error.with_help("they would make a search slow: match the surroundings too, and take a group")
    } else {
        error
    }
}
