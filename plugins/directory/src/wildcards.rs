//! Patterns for names: `*` is any run of characters and `?` is one.

use ppl_plugin_sdk::{Argument, FromArgument, Result};

/// Letter case is ignored, as on Windows, so that a script lists the same files everywhere.
pub struct Wildcards(Vec<char>);

impl FromArgument<'_> for Wildcards {
    fn from_argument(argument: Argument) -> Result<Self> {
        const LONGEST: usize = 4096;
        let pattern = argument.text();
        if pattern.contains(['/', '\\']) || pattern.len() > LONGEST {
            return Err(argument.expected("a pattern for one name, with no folder in it"));
        }
        // As in .NET, these two take names without a dot too.
        Ok(Self(folded(if matches!(pattern, "" | "*.*") { "*" } else { pattern })))
    }
}

fn folded(text: &str) -> Vec<char> {
    text.chars().map(|character| character.to_lowercase().next().unwrap_or(character)).collect()
}

impl Wildcards {
    pub fn matches(&self, name: &str) -> bool {
        let (pattern, name) = (&self.0, folded(name));
        // Only the latest `*` ever needs to take more.
        let (mut wanted, mut at, mut star) = (0, 0, None);
        while let Some(&character) = name.get(at) {
            (wanted, at) = match (pattern.get(wanted), &mut star) {
                (Some('*'), star) => *star.insert((wanted + 1, at)),
                (Some(&next), _) if next == '?' || next == character => (wanted + 1, at + 1),
                (_, Some((after, end))) => {
                    *end += 1;
                    (*after, *end)
                }
                (_, None) => return false,
            };
        }
        pattern[wanted..].iter().all(|&rest| rest == '*')
    }
}
