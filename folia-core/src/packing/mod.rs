//! Compressed files: how each format is recognised, unpacked and packed.

mod decoder;
mod encoder;
mod unpacked;

use std::{fmt, path::Path};

pub(crate) use encoder::pack;
pub use unpacked::Unpacked;

/// A format in which one file is compressed.
///
/// gzip and bzip2 need the `compression` feature, and xz and zstd the features of those names.
///
/// ```
/// use folia_core::files::Packing;
///
/// assert_eq!(Packing::of_name("treebank.conllu.XZ"), Some(Packing::Xz));
/// assert_eq!(Packing::of_name("review.folia.xml"), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Packing {
    /// `.gz`
    Gzip,
    /// `.bz2`
    Bzip2,
    /// `.xz`
    Xz,
    /// `.zst`
    Zstd,
}

/// How many bytes [`Packing::of_content`] needs.
const LONGEST_SIGNATURE: usize = 10;

impl Packing {
    /// The packing that the last extension of a file's name stands for.
    pub fn of_name(path: impl AsRef<Path>) -> Option<Self> {
        match path.as_ref().extension()?.to_ascii_lowercase().to_str()? {
            "gz" | "gzip" => Some(Self::Gzip),
            "bz2" | "bzip2" => Some(Self::Bzip2),
            "xz" => Some(Self::Xz),
            "zst" | "zstd" => Some(Self::Zstd),
            _ => None,
        }
    }

    /// The packing of data that begins with `start`.
    fn of_content(start: &[u8]) -> Option<Self> {
        match start {
            [0x1F, 0x8B, ..] => Some(Self::Gzip),
            // Plain text may begin with `BZh` too, so the mark of a block or of the end must follow.
            [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', b'&', b'S', b'Y', ..]
            | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, 0x72, 0x45, 0x38, 0x50, 0x90, ..] => Some(Self::Bzip2),
            [0xFD, b'7', b'z', b'X', b'Z', ..] => Some(Self::Xz),
            // The second form is a frame to be skipped, with which `pzstd` begins its files.
            [0x28, 0xB5, 0x2F, 0xFD, ..] | [0x50..=0x5F, 0x2A, 0x4D, 0x18, ..] => Some(Self::Zstd),
            _ => None,
        }
    }

    /// The feature of this crate that reads and writes the format.
    fn feature(self) -> &'static str {
        match self {
            Self::Gzip | Self::Bzip2 => "compression",
            Self::Xz => "xz",
            Self::Zstd => "zstd",
        }
    }
}

/// The name of the format, such as `gzip`.
impl fmt::Display for Packing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Gzip => "gzip",
            Self::Bzip2 => "bzip2",
            Self::Xz => "xz",
            Self::Zstd => "zstd",
        })
    }
}

/// A packing or an archive that is recognised, so that a message can name it, but neither read nor written.
struct OtherFormat {
    name: &'static str,
    extensions: &'static [&'static str],
    /// The bytes that mark the format, each with its distance from the start.
    signatures: &'static [(usize, &'static [u8])],
}

const OTHER_FORMATS: &[OtherFormat] = &[
    OtherFormat {
        name: "tar",
        extensions: &["tar", "tgz", "tbz", "tbz2", "txz", "tzst"],
        signatures: &[(257, b"ustar\0"), (257, b"ustar  \0")],
    },
    OtherFormat { name: "zip", extensions: &["zip"], signatures: &[(0, b"PK\x03\x04"), (0, b"PK\x05\x06")] },
    OtherFormat { name: "7-Zip", extensions: &["7z"], signatures: &[(0, b"7z\xBC\xAF\x27\x1C")] },
    OtherFormat { name: "RAR", extensions: &["rar"], signatures: &[(0, b"Rar!\x1A\x07")] },
    OtherFormat { name: "lz4", extensions: &["lz4"], signatures: &[(0, b"\x04\x22\x4D\x18")] },
    OtherFormat { name: "lzip", extensions: &["lz"], signatures: &[(0, b"LZIP\x01")] },
    OtherFormat { name: "lzma", extensions: &["lzma"], signatures: &[(0, b"\x5D\0\0")] },
    OtherFormat { name: "lzop", extensions: &["lzo"], signatures: &[(0, b"\x89LZO")] },
    OtherFormat { name: "Brotli", extensions: &["br"], signatures: &[] },
    OtherFormat { name: "compress", extensions: &["z"], signatures: &[(0, b"\x1F\x9D")] },
];

/// How many bytes it takes to recognise any format.
const SAMPLE: usize = 265;

/// The archive or packing that a file's name stands for, if it is one that this library neither reads nor writes.
///
/// ```
/// use folia_core::files::unsupported_packing;
///
/// assert_eq!(unsupported_packing("corpus.tar.gz"), Some("tar"));
/// assert_eq!(unsupported_packing("review.xml.gz"), None);
/// ```
pub fn unsupported_packing(path: impl AsRef<Path>) -> Option<&'static str> {
    let path = path.as_ref();
    let unpacked_name = if Packing::of_name(path).is_some() { Path::new(path.file_stem()?) } else { path };
    let extension = unpacked_name.extension()?.to_ascii_lowercase();
    let format = OTHER_FORMATS.iter().find(|format| format.extensions.iter().any(|known| extension == *known))?;
    Some(format.name)
}

/// As [`unsupported_packing`], for data that begins with `start`.
fn unsupported_content(start: &[u8]) -> Option<&'static str> {
    let is_there = |&(at, signature): &(usize, &[u8])| start.get(at..).is_some_and(|rest| rest.starts_with(signature));
    let format = OTHER_FORMATS.iter().find(|format| format.signatures.iter().any(is_there))?;
    Some(format.name)
}
