//! Files that were read and parsed, kept so that a loop reads them once.

use foldhash::HashMap;
use ppl_plugin_sdk::memory::{self, Charge};
use ppl_plugin_sdk::{Host, Result};
use std::fs::Metadata;
use std::rc::Rc;
use std::time::{Duration, SystemTime};

pub struct FileCache<T> {
    entries: HashMap<String, Entry<T>>,
    /// The size on disk of all that is kept.
    bytes: usize,
    /// Counts the directives that may have changed a file.
    epoch: u64,
}

struct Entry<T> {
    content: Rc<T>,
    /// The last epoch in which the content was known to be current.
    epoch: u64,
    stamp: Option<Stamp>,
    size: usize,
    _charge: Charge,
}

impl<T> Default for FileCache<T> {
    fn default() -> Self {
        Self { entries: HashMap::default(), bytes: 0, epoch: 0 }
    }
}

impl<T> FileCache<T> {
    /// Makes the next use of each file check whether it has changed.
    pub fn distrust(&mut self) {
        self.epoch += 1;
    }

    /// The file at `path`, made by `load` unless a current copy is kept.
    pub fn get(&mut self, host: &Host, path: &str, load: impl FnOnce() -> Result<T>) -> Result<Rc<T>> {
        if let Some(entry) = self.entries.get(path).filter(|entry| entry.epoch == self.epoch) {
            return Ok(entry.content.clone());
        }
        let metadata = host.resolve_path(path)?.metadata().ok();
        let stamp = metadata.as_ref().and_then(Stamp::settled);
        if let Some(entry) = self.entries.get_mut(path).filter(|kept| stamp.is_some() && kept.stamp == stamp)
        {
            entry.epoch = self.epoch;
            return Ok(entry.content.clone());
        }
        self.bytes -= self.entries.remove(path).map_or(0, |stale| stale.size);
        let size = metadata.map_or(0, |metadata| usize::try_from(metadata.len()).unwrap_or(usize::MAX));
        // What is kept must not crowd out the new file, which takes several times its size once it is
        // parsed, or the script's own data.
        const GROWTH: usize = 16;
        if memory::reserve(size.saturating_mul(GROWTH).saturating_add(self.bytes)).is_err() {
            (self.entries, self.bytes) = Default::default();
        }
        memory::reserve(size)?;
        host.poll(1)?;
        let content = Rc::new(load()?);
        let charge = Charge::new(path.len() + size_of::<Entry<T>>() + size_of::<T>())?;
        self.bytes += size;
        let entry = Entry { content: content.clone(), epoch: self.epoch, stamp, size, _charge: charge };
        self.entries.insert(path.to_owned(), entry);
        Ok(content)
    }
}

/// What tells one version of a file from another.
#[derive(PartialEq)]
struct Stamp {
    length: u64,
    identity: u64,
    changed: SystemTime,
}

impl Stamp {
    /// `None` for a file changed so lately that the file system's clock might not show another change.
    fn settled(metadata: &Metadata) -> Option<Self> {
        let (identity, changed) = identity_and_change(metadata)?;
        let whole_seconds = changed.duration_since(SystemTime::UNIX_EPOCH).ok()?.subsec_nanos() == 0;
        let clock_tick = Duration::from_millis(if whole_seconds { 2000 } else { 50 });
        let settled = metadata.is_file() && changed.elapsed().ok()? > clock_tick;
        settled.then_some(Self { length: metadata.len(), identity, changed })
    }
}

#[cfg(unix)]
fn identity_and_change(metadata: &Metadata) -> Option<(u64, SystemTime)> {
    use std::os::unix::fs::MetadataExt;
    let since = Duration::new(metadata.ctime().try_into().ok()?, metadata.ctime_nsec().try_into().ok()?);
    Some((metadata.ino(), SystemTime::UNIX_EPOCH.checked_add(since)?))
}

/// Elsewhere a renamed file cannot be told from the one it replaced, so files are read again.
#[cfg(not(unix))]
fn identity_and_change(_: &Metadata) -> Option<(u64, SystemTime)> {
    None
}
