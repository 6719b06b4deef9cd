//! `smelt verify`

use crate::{Outcome, input::Input, output};
use anyhow::Result;
use smelt_ide::{TextRange, TextSize};
use smelt_kernel::{Checker, normalize, parse, print, with_stack};
use std::{io::Write, path::PathBuf};

/// Check an explicitly typed file with the kernel alone
///
/// Prints the type of each value that the file declares or assumes.
#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A file in the form that `smelt elaborate` prints; `-` is standard input
    file: PathBuf,
    /// Print the file with type abstractions only at bindings and type applications only on names
    #[arg(long)]
    normalize: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Outcome> {
    let mut input = Input::new(&[]);
    let file = input.file(&arguments.file)?;
    let text = input.workspace.text(file).to_string();
    let result = with_stack(|| {
        let program = parse(&text)?;
        if arguments.normalize {
            return Ok(print(&normalize(program)?));
        }
        let bound = Checker::default().check(&program)?;
        Ok::<String, smelt_kernel::Error>(
            bound.iter().map(|(name, ty)| format!("val {name} : {ty}\n")).collect(),
        )
    });
    match result {
        Ok(text) => {
            let mut out = output::stdout();
            out.write_all(output::inert(&text).as_bytes())?;
            out.flush()?;
            Ok(Outcome::Clean)
        }
        Err(error) => {
            let place = input.place(file, TextRange::empty(TextSize::try_from(error.span.start)?));
            output::notice(&format!("{place}: error: {}", error.message));
            Ok(Outcome::Errors)
        }
    }
}
