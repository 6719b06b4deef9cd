//! Writing a file whole or not at all: the new one is made beside it, and then takes its name.

use anyhow::{Context, Result, bail, ensure};
use std::{fs, io::Write, path::Path};

/// Gives the file `new` in place of `old`, in the encoding that it has.
pub(crate) fn text(path: &Path, old: &str, new: &str) -> Result<()> {
    let bytes = fs::read(path)?;
    let Some(encoding) = ENCODINGS.iter().find(|it| it.encode(old).as_ref() == Some(&bytes)) else {
        ensure!(smelt_ide::decode(&bytes).is_ok_and(|text| text == old), CHANGED);
        bail!("it has bytes that are no characters, which would be lost");
    };
    let encoded = encoding.encode(new).context("its encoding cannot hold the new text")?;
    contents(path, Some(&bytes), &encoded)
}

const CHANGED: &str = "it has changed since it was read";

/// `old` is what the file must still hold, or `None` if there is none yet.
pub(crate) fn contents(path: &Path, old: Option<&[u8]>, new: &[u8]) -> Result<()> {
    // A link stays a link.
    let path = if old.is_some() { fs::canonicalize(path)? } else { std::path::absolute(path)? };
    let folder = path.parent().context("it is not a file")?;
    ensure!(folder.is_dir(), "there is no such folder");
    let mut builder = tempfile::Builder::new();
    // Unlike the library's own, a file made so has the usual mode.
    let create = |path: &Path| fs::File::create_new(path);
    let mut draft = builder.prefix(".smelt").make_in(folder, create)?;
    if old.is_some() {
        let metadata = fs::metadata(&path)?;
        ensure!(!metadata.permissions().readonly(), "it is read-only");
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only the superuser may give a file away, and anyone else may keep its group.
            _ = fchown(draft.as_file(), Some(metadata.uid()), Some(metadata.gid()))
                .or_else(|_| fchown(draft.as_file(), None, Some(metadata.gid())));
        }
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    draft.write_all(new)?;
    draft.as_file().sync_all()?;
    ensure!(fs::read(&path).ok().as_deref() == old, CHANGED);
    draft.persist(&path).map_err(|failure| failure.error)?;
    Ok(())
}

/// Each way in which a source is read, with its byte-order mark.
const ENCODINGS: [Encoding; 7] = [
    Encoding::Utf8(""),
    Encoding::Utf8(MARK),
    Encoding::Utf16("", u16::to_le_bytes),
    Encoding::Utf16(MARK, u16::to_le_bytes),
    Encoding::Utf16("", u16::to_be_bytes),
    Encoding::Utf16(MARK, u16::to_be_bytes),
    Encoding::Windows1252,
];

const MARK: &str = "\u{feff}";

enum Encoding {
    Utf8(&'static str),
    Utf16(&'static str, fn(u16) -> [u8; 2]),
    Windows1252,
}

impl Encoding {
    fn encode(&self, text: &str) -> Option<Vec<u8>> {
        match *self {
            Self::Utf8(mark) => Some([mark, text].concat().into_bytes()),
            Self::Utf16(mark, bytes) => {
                Some(mark.encode_utf16().chain(text.encode_utf16()).flat_map(bytes).collect())
            }
            Self::Windows1252 => {
                let (bytes, _, is_lossy) = encoding_rs::WINDOWS_1252.encode(text);
                (!is_lossy).then(|| bytes.into_owned())
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_has_changed_is_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.sml");
        fs::write(&path, "theirs").unwrap();
        let attempts = [text(&path, "old", "new"), contents(&path, Some(b"old"), b"new")];
        for attempt in attempts {
            assert_eq!(attempt.unwrap_err().to_string(), CHANGED);
        }
        assert_eq!(fs::read_to_string(&path).unwrap(), "theirs");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
