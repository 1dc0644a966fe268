//! Reading a whole file, and replacing one so that a failure leaves it as it was.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::binary::{PIECE, Sink};
use crate::error::{Error, Result, error};
use crate::runtime::{Buf, poll};

fn cannot<'a>(verb: &'a str, path: &'a Path) -> impl Fn(io::Error) -> Error + Copy + 'a {
    move |cause| error!(Io, "cannot {verb} {}: {cause}", path.display())
}

/// The contents of a file, which may be a pipe.
pub(super) fn read(path: &Path) -> Result<Buf<u8>> {
    let failed = cannot("read", path);
    let mut file = File::open(path).map_err(failed)?;
    let size = file.metadata().map_err(failed)?.len() as usize;
    let mut bytes = Buf::with_capacity(size.saturating_add(PIECE))?;
    loop {
        poll()?;
        let len = bytes.len();
        bytes.resize(len + PIECE, 0)?;
        match file.read(&mut bytes[len..]) {
            Ok(0) => {
                bytes.truncate(len);
                return Ok(bytes);
            }
            Ok(count) => bytes.truncate(len + count),
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => bytes.truncate(len),
            Err(cause) => return Err(failed(cause)),
        }
    }
}

/// Makes the file hold what `produce` gives to its sink. That goes to a new file beside it, which
/// takes its name and permissions once it is on the disk. A pipe or a device is simply written to.
pub(super) fn replace(path: &Path, produce: &dyn Fn(Sink) -> Result<()>) -> Result<()> {
    let failed = cannot("write", path);
    let fill = |file: &File| produce(&mut |bytes| { file }.write_all(bytes).map_err(failed));
    // Opening it first refuses a file that we may not write, which a rename would not.
    let (target, old) = match (follow_links(path)?, File::options().append(true).open(path)) {
        (Some(target), Err(cause)) if cause.kind() == io::ErrorKind::NotFound => (target, None),
        (_, Err(cause)) => return Err(failed(cause)),
        (target, Ok(file)) => match (target, file.metadata().map_err(failed)?) {
            (Some(target), old) if old.is_file() => (target, Some(old)),
            _ => return fill(&file),
        },
    };
    let mode = old.as_ref().map_or(0o666, |old| old.mode() & 0o777);
    let (file, temporary) = create_beside(&target, mode, failed)?;
    let outcome = fill(&file).and_then(|()| {
        if let Some(old) = old {
            // Some file systems have no permissions to set.
            let _ = file.set_permissions(old.permissions());
        }
        file.sync_all().and_then(|()| fs::rename(temporary.path(), target.path())).map_err(failed)
    });
    outcome.inspect_err(|_| drop(fs::remove_file(temporary.path())))
}

/// A path in memory that may be refused, as that of a `PathBuf` may not.
struct Name(Buf<u8>);

impl Name {
    fn path(&self) -> &Path {
        Path::new(OsStr::from_bytes(&self.0))
    }

    /// What `other` names when it is read from the directory of this file.
    fn beside(&self, other: &[u8]) -> Result<Self> {
        let last_slash = self.0.iter().rposition(|&byte| byte == b'/');
        let kept = last_slash.filter(|_| !other.starts_with(b"/")).map_or(0, |slash| slash + 1);
        Buf::collect(self.0[..kept].iter().chain(other).copied()).map(Self)
    }
}

/// The name at the end of a chain of symbolic links, or `None` if it is that of an open descriptor,
/// as `/dev/stdout` is.
fn follow_links(path: &Path) -> Result<Option<Name>> {
    const MAX_LINKS: usize = 40;
    let mut name = Name(Buf::from_slice(path.as_os_str().as_bytes())?);
    for _ in 0..MAX_LINKS {
        let path = name.path();
        if path.starts_with("/dev/fd") || path.starts_with("/proc") {
            return Ok(None);
        }
        // Reading a link takes memory that may not be refused, even where there is no link.
        let Some(Ok(link)) = path.is_symlink().then(|| fs::read_link(path)) else { break };
        name = name.beside(link.as_os_str().as_bytes())?;
    }
    Ok(Some(name))
}

/// A file that did not exist, in the directory of `target`.
fn create_beside(
    target: &Name,
    mode: u32,
    failed: impl Fn(io::Error) -> Error,
) -> Result<(File, Name)> {
    static COUNT: AtomicU64 = AtomicU64::new(0);
    loop {
        let (process, count) = (std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let mut own = io::Cursor::new([0; 48]);
        write!(own, ".pml-{process}-{count}.tmp").map_err(&failed)?;
        let name = target.beside(&own.get_ref()[..own.position() as usize])?;
        match File::options().write(true).create_new(true).mode(mode).open(name.path()) {
            Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists => {}
            outcome => return outcome.map(|file| (file, name)).map_err(failed),
        }
    }
}
