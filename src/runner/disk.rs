//! Names files in errors, and writes to a path as a shell would, but replaces an ordinary file in one step.

use crate::error::{Error, Result, refuse};
use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// Links followed before a path is taken for a loop.
const MOST_LINKS: usize = 40;

enum Destination {
    /// A device, a pipe or an open descriptor such as /dev/stdout. It is added to, and never replaced.
    Stream,
    /// An ordinary file, or the place for a new one, at the end of any links.
    File(PathBuf),
}

pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

pub fn unreadable(path: &Path, error: &std::io::Error) -> Error {
    Error::new(name(path), format!("cannot read it: {error}. Check the path."))
}

pub fn unwritable(path: &Path, error: &io::Error) -> Error {
    let message = format!("cannot write it: {error}. Check the folder, its permissions and its free space.");
    Error::new(path.display().to_string(), message)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Such a name stands for whatever the shell opened, which may be a log that is being appended to.
fn names_a_descriptor(path: &Path) -> bool {
    let lists_descriptors =
        |folder: PathBuf| folder.ends_with("fd") && ["/dev", "/proc"].iter().any(|root| folder.starts_with(root));
    folder_of(path).canonicalize().is_ok_and(lists_descriptors)
}

fn locate(path: &Path) -> io::Result<Destination> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        if names_a_descriptor(&path) || path.metadata().is_ok_and(|found| !found.is_file()) {
            return Ok(Destination::Stream);
        }
        match path.read_link() {
            Ok(target) => path = folder_of(&path).join(target),
            Err(_) => return Ok(Destination::File(path)),
        }
    }
    Err(io::Error::other("its links form a loop"))
}

/// The file that will take the place of `path`, with the permissions that it has now.
fn replacement(path: &Path) -> io::Result<NamedTempFile> {
    let permissions = match path.metadata() {
        Ok(found) if found.permissions().readonly() => return Err(io::Error::other("it is read-only")),
        // Renaming needs no right to the file itself, so that is asked for here.
        Ok(found) => File::options().write(true).open(path).map(|_| Some(found.permissions()))?,
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    // Made like any other file, so that a new one has the usual permissions.
    let file = tempfile::Builder::new().prefix(".edgegames").make_in(folder_of(path), |path| File::create_new(path))?;
    if let Some(permissions) = permissions {
        file.as_file().set_permissions(permissions)?;
    }
    Ok(file)
}

/// Fails now if [`write`] would fail later. It changes nothing.
pub fn check(path: &Path) -> Result<()> {
    if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
        refuse!("--output", "{} is a folder. Name a file.", path.display());
    }
    let attempt = || match locate(path)? {
        // Opening a pipe would wait for its reader, and closing it would end the reader's input.
        Destination::Stream => path.metadata().map(drop),
        Destination::File(path) => replacement(&path).map(drop),
    };
    attempt().map_err(|error| unwritable(path, &error))
}

/// A reader or a crash never finds half of an ordinary file.
pub fn write(path: &Path, text: &str) -> Result<()> {
    let attempt = || match locate(path)? {
        Destination::Stream => write_stream(path, text),
        Destination::File(path) => {
            let mut file = replacement(&path)?;
            file.write_all(text.as_bytes())?;
            file.as_file().sync_all()?;
            file.persist(path).map(drop).map_err(|failure| failure.error)
        }
    };
    attempt().map_err(|error| unwritable(path, &error))
}

fn write_stream(path: &Path, text: &str) -> io::Result<()> {
    // The process's own streams are used as they are, since opening them again loses their place in the file.
    let mut stream: Box<dyn Write> = match path.to_str() {
        Some("/dev/stdout" | "/dev/fd/1" | "/proc/self/fd/1") => Box::new(io::stdout()),
        Some("/dev/stderr" | "/dev/fd/2" | "/proc/self/fd/2") => Box::new(io::stderr()),
        _ => Box::new(File::options().append(true).open(path)?),
    };
    match stream.write_all(text.as_bytes()).and_then(|()| stream.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}
