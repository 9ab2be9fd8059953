//! gzip, around a file of any format.

use crate::error::{Result, refuse};
use crate::input::size::megabytes;
use crate::model::limits;
use flate2::read::MultiGzDecoder;
use std::borrow::Cow;
use std::io::{ErrorKind, Read};

const MAGIC: [u8; 2] = [0x1F, 0x8B];
/// A download may be packed a second time on its way.
const MOST_WRAPPINGS: usize = 2;

/// The content and the name of the file inside, or of this one if it is not packed.
pub fn unpack<'a>(bytes: &'a [u8], name: &'a str) -> Result<(Cow<'a, [u8]>, &'a str)> {
    let mut content = Cow::from(bytes);
    for _ in 0..MOST_WRAPPINGS {
        if content.starts_with(&MAGIC) {
            content = inflate(&content)?.into();
        }
    }
    let inner = name.rsplit_once('.').filter(|(_, ending)| ending.eq_ignore_ascii_case("gz"));
    Ok((content, inner.map_or(name, |(stem, _)| stem)))
}

fn inflate(packed: &[u8]) -> Result<Vec<u8>> {
    let mut content = Vec::new();
    match MultiGzDecoder::new(packed).take(limits::NETWORK_FILE as u64 + 1).read_to_end(&mut content) {
        Ok(length) if length > limits::NETWORK_FILE => {
            refuse!(
                "file",
                "unpacked, this is past the limit of {}. Use a smaller one.",
                megabytes(limits::NETWORK_FILE)
            )
        }
        Ok(_) => Ok(content),
        Err(error) if error.kind() == ErrorKind::UnexpectedEof => {
            refuse!("file", "this gzip archive is cut off. Get the whole file.")
        }
        Err(_) => refuse!("file", "this gzip archive is damaged or cut off. Get the file again."),
    }
}
