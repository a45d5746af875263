//! `lexgen from-logos`
//!
//! There are three stages, and each imports only from those before it: `read`, `decide` and `write`.
//! This file takes one file, or a whole package, through them.

mod decide;
mod options;
mod read;
mod remark;
mod write;

use std::io::Write;
use std::path::Path;

use crate::file::Bytes;
use crate::logos_version::LogosVersion;
use crate::{Failure, Outcome, tell};
use decide::lexer::Subject;
pub use options::FromLogos;
use read::derive::Derive;
use read::items::Items;
use read::manifest::Manifest;
use read::package::Package;
use remark::{GENERIC_OVER_TOKEN, IN_MACRO, Remark};
use write::report::Report;
use write::{changes, disk, version_control};

/// A parser of Rust recurses, so it gets a large stack.
const STACK_BYTES: usize = 256 << 20;

pub fn run(arguments: &FromLogos, out: &mut dyn Write) -> Outcome {
    let mut report = Report::default();
    let convert = || match &arguments.path {
        Some(file) if !arguments.write && !arguments.diff => {
            print_lexers(file, arguments, &mut report)
        }
        _ => move_package(arguments, &mut report),
    };
    let outcome = std::thread::scope(|scope| {
        let thread =
            std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, convert);
        let thread =
            thread.map_err(|error| Failure::Trouble(format!("cannot start a thread: {error}")))?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    let printed = out.write_all(report.result.as_bytes()).and_then(|()| out.flush());
    report.lines.iter().for_each(|line| tell(line));
    printed?;
    outcome
}

fn move_package(arguments: &FromLogos, report: &mut Report) -> Outcome {
    let package = Package::read(Manifest::read(arguments.path.as_deref())?)?;
    let version = arguments.logos.or(package.manifest.logos_version());

    let mut plan = decide::package::plan(&package, version).map_err(|(file, mistake)| {
        report.remark(&package.files[file.0].source, "error", &mistake);
        report.say("No file is changed.");
        Failure::Mistakes
    })?;

    let changes = changes::of(&package, &mut plan);
    if arguments.diff {
        report.result.extend(changes.iter().map(|change| change.diff()));
    } else {
        version_control::check(&changes, arguments.allowed)?;
        disk::replace(&changes)?;
        changes
            .iter()
            .for_each(|change| report.say(&format!("Changed {}", change.file.source.name)));
    }
    if changes.is_empty() {
        report.say("No file needs a change that this command can make.");
    }
    report.what_is_left(&package, &plan, !arguments.diff);
    if report.leaves_work { Err(Failure::Mistakes) } else { Ok(()) }
}

fn print_lexers(path: &Path, arguments: &FromLogos, report: &mut Report) -> Outcome {
    let source = Bytes::read(path)?.into_source(arguments.encoding.as_deref())?;
    let version = arguments.logos.or_else(|| LogosVersion::required_for(path));
    let is_crate_root = ["lib.rs", "main.rs"].iter().any(|name| path.ends_with(name));
    let file = read::file::parse(&source)?;
    let (items, text) = (Items::of_file(&file, is_crate_root), &source.text);

    let (mut lexers, mut outcome): (Vec<String>, Outcome) = (Vec::new(), Ok(()));
    for &(scope, item) in &items.enums {
        let draft = |derive: Derive<'_>| {
            Subject { text, items: &items, scope, derive: &derive, version }.to_paste()
        };
        match Derive::read(item, text).and_then(|derive| derive.map(draft).transpose()) {
            Ok(None) => {}
            Ok(Some(mut draft)) => {
                draft.warnings.sort_by_key(|warning| warning.place.start);
                draft
                    .warnings
                    .iter()
                    .for_each(|warning| report.remark(&source, "warning", warning));
                lexers.push(draft.to_string());
            }
            Err(mistake) => {
                report.remark(&source, "error", &mistake);
                outcome = Err(Failure::Mistakes);
            }
        }
    }
    for (places, message) in
        [(&items.in_macros, IN_MACRO), (&items.logos_bounds, GENERIC_OVER_TOKEN)]
    {
        places.iter().for_each(|place| {
            report.remark(&source, "warning", &Remark::new(place.clone(), message))
        });
    }
    if lexers.is_empty() && outcome.is_ok() {
        return Err(Failure::Trouble(format!(
            "{} holds no enum that derives `Logos`",
            source.name
        )));
    }
    report.result = lexers.join("\n");
    outcome
}
