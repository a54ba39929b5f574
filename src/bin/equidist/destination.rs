//! Writing to a path without harm to what is there.

use std::fs::{self, File, Metadata};
use std::io::{self, Seek, Write};
use std::path::Path;

/// Replaces a file only once the new one is whole. A device, a pipe or an open stream is written to instead.
pub fn write(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if let Some(mut stream) = old.as_ref().and_then(standard_stream) {
        return content(&mut stream);
    } else if old.as_ref().is_some_and(|old| !old.is_file() || is_descriptor(path)) {
        return content(&mut File::options().append(true).open(path)?);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // The draft has no name while it is written, so nothing is left of it however the process ends.
    let mut draft = linkable_file(folder).or_else(|_| tempfile::tempfile_in(folder))?;
    content(&mut draft)?;
    let named = tempfile::Builder::new().prefix(".equidist-").make_in(folder, |name| {
        link(&draft, name).or_else(|_| {
            draft.rewind()?;
            io::copy(&mut draft, &mut File::create_new(name)?).map(drop)
        })
    })?;
    if let Some(old) = old {
        fs::set_permissions(named.path(), old.permissions())?;
    }
    named.persist(&path).map_err(|failed| failed.error)
}

/// Whether a path such as `/dev/fd/3` stands for a file that the shell has opened.
fn is_descriptor(path: &Path) -> bool {
    let folder = path.parent().and_then(|folder| fs::canonicalize(folder).ok());
    folder.is_some_and(|folder| {
        folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"))
    })
}

/// Standard output or standard error, if it goes to this `file`.
#[cfg(unix)]
fn standard_stream(file: &Metadata) -> Option<File> {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;

    let streams =
        [io::stdout().as_fd().try_clone_to_owned(), io::stderr().as_fd().try_clone_to_owned()];
    let is_same = |stream: &File| {
        stream.metadata().is_ok_and(|own| (own.dev(), own.ino()) == (file.dev(), file.ino()))
    };
    streams.into_iter().flatten().map(File::from).find(is_same)
}

#[cfg(not(unix))]
fn standard_stream(_: &Metadata) -> Option<File> {
    None
}

/// A file without a name, that can be given one later.
#[cfg(target_os = "linux")]
fn linkable_file(folder: &Path) -> io::Result<File> {
    use rustix::fs::{Mode, OFlags, open};

    Ok(open(folder, OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC, Mode::from(0o666))?.into())
}

#[cfg(target_os = "linux")]
fn link(file: &File, name: &Path) -> io::Result<()> {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, linkat};

    Ok(linkat(
        CWD,
        format!("/proc/self/fd/{}", file.as_raw_fd()),
        CWD,
        name,
        AtFlags::SYMLINK_FOLLOW,
    )?)
}

#[cfg(not(target_os = "linux"))]
fn linkable_file(_: &Path) -> io::Result<File> {
    Err(io::ErrorKind::Unsupported.into())
}

#[cfg(not(target_os = "linux"))]
fn link(_: &File, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
