//! Dates, and times of day.

use super::Call;
use crate::text::number;
use jiff::Timestamp;
use jiff::tz::TimeZone;
use ppl_plugin_sdk::text::shown_path;
use ppl_plugin_sdk::{Result, files};

pub fn date(call: &mut Call) -> Result<()> {
    give_date(call, Timestamp::now(), call.text(0))
}

pub fn file_date(call: &mut Call) -> Result<()> {
    let path = super::files::named_file(call)?;
    let modified = call.expander.host.resolve_path(path)?.metadata().and_then(|file| file.modified());
    let modified = modified.map_err(|error| {
        call.error(&format!("cannot read the date of {}: {}", shown_path(path), files::reason(&error)))
    })?;
    give_date(call, modified.try_into()?, call.text(1))
}

fn give_date(call: &mut Call, moment: Timestamp, format: &str) -> Result<()> {
    let zone = if call.expander.host.is_sandboxed() { TimeZone::UTC } else { TimeZone::system() };
    let local = zone.to_datetime(moment);
    let fields = [
        ("YYYY", local.year()),
        ("YY", local.year().rem_euclid(100)),
        ("MM", local.month().into()),
        ("DD", local.day().into()),
        ("hh", local.hour().into()),
        ("mm", local.minute().into()),
        ("ss", local.second().into()),
    ];
    let mut rest = if matches!(format, "" | "*") { "YYMMDD_hhmm" } else { format };
    while let Some(first) = rest.chars().next() {
        call.expander.steps.tick()?;
        let field = fields.iter().find(|(name, _)| rest.starts_with(name));
        let width = field.map_or(first.len_utf8(), |(name, _)| name.len());
        match field {
            Some((_, value)) => call.give(&format!("{value:0width$}"))?,
            None => call.give(&rest[..width])?,
        }
        rest = &rest[width..];
    }
    Ok(())
}

pub fn clock_time(call: &mut Call) -> Result<()> {
    let seconds = call.number(0)?.trunc().rem_euclid(86_400.0) as u32;
    call.give(&format!("{:02}{:02}{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60))
}

pub fn seconds(call: &mut Call) -> Result<()> {
    let time = number::parse(call.text(0)).filter(|&time| time >= 0.0);
    let time = time.ok_or_else(|| call.wrong(0, "hhmmss"))?;
    let (hours, minutes) = ((time / 1e4).trunc(), (time % 1e4 / 100.0).trunc());
    Ok(number::push(call.out, hours * 3600.0 + minutes * 60.0 + time % 100.0)?)
}
