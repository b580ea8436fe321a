//! Packed files: every format, padding, damage, limits, and the archives that are only named.

use std::io::{self, Read};

use folia_core::{
    Code, Document, Error, ErrorKind, ReadOptions,
    files::{Packing, SaveOptions, Unpacked},
};

use crate::support::{SAMPLE, failure};

const ALL: [Packing; 4] = [Packing::Gzip, Packing::Bzip2, Packing::Xz, Packing::Zstd];

fn packed(packing: Packing, content: impl AsRef<[u8]>) -> Vec<u8> {
    let file = tempfile::NamedTempFile::new().unwrap();
    let options = SaveOptions::new().packing(Some(packing));
    options.save(&file, |out| Ok::<_, Error>(out.write_all(content.as_ref())?)).unwrap();
    std::fs::read(&file).unwrap()
}

/// The content, and whether other bytes followed it.
fn unpack(bytes: &[u8], options: &ReadOptions) -> Result<(String, bool), Error> {
    let mut content = Unpacked::new(bytes, options)?;
    Ok((io::read_to_string(&mut content)?, content.has_trailing_bytes()))
}

#[test]
fn members_are_joined_and_what_follows_them_is_ignored() {
    let (start, end) = SAMPLE.split_at(100);
    for packing in ALL {
        let members = [packed(packing, start), vec![0; 4], packed(packing, ""), packed(packing, end)].concat();
        for (after, is_trailing) in [(&b""[..], false), (&[0; 40_001], false), (b"garbage\n", true), (b"\0\0x", true)] {
            let bytes = [&members, after].concat();
            assert_eq!(unpack(&bytes, &ReadOptions::new()).unwrap(), (SAMPLE.to_owned(), is_trailing), "{packing}");
            assert_eq!(Document::read(&bytes[..]).unwrap().to_xml(), SAMPLE);
        }
    }
}

#[test]
fn zstd_may_begin_with_a_frame_to_be_skipped() {
    let bytes = [&b"\x50\x2a\x4d\x18\x04\0\0\0size"[..], &packed(Packing::Zstd, "fog")].concat();
    assert_eq!(unpack(&bytes, &ReadOptions::new()).unwrap().0, "fog");
}

#[test]
fn data_that_is_cut_short_or_damaged_never_passes_for_whole() {
    for packing in ALL {
        let whole = packed(packing, SAMPLE);
        for length in (10..whole.len()).rev().step_by(3) {
            assert_eq!(failure(unpack(&whole[..length], &ReadOptions::new())), Code::BadArchive, "{packing} {length}");
        }
        for at in (10..whole.len()).step_by(7) {
            let mut damaged = whole.clone();
            damaged[at] ^= 0x10;
            match unpack(&damaged, &ReadOptions::new()) {
                Ok((content, _)) => assert_eq!(content, SAMPLE, "{packing} {at}"),
                Err(error) => assert_eq!(error.kind(), ErrorKind::Malformed, "{packing} {at}"),
            }
        }
    }
}

#[test]
fn an_error_of_the_reader_is_not_taken_for_damage() {
    struct Failing;
    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("the network is down"))
        }
    }
    for packing in ALL {
        let error = Document::read(packed(packing, " ").repeat(5000).chain(Failing)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Io, "{packing}");
    }
}

#[test]
fn every_format_is_held_to_the_limit_on_what_it_unpacks_to() {
    let options = ReadOptions::new().max_unpacked(1_000_000, 200);
    for packing in ALL {
        let member = packed(packing, " ".repeat(400_000));
        assert_eq!(unpack(&member.repeat(2), &options).unwrap().0.len(), 800_000);
        assert_eq!(failure(unpack(&member.repeat(3), &options)), Code::ArchiveLimit, "{packing}");
    }
}

#[test]
fn xz_and_zstd_are_held_to_a_limit_on_their_window() {
    // In the header of the first block, the dictionary becomes one of 256 MiB, and the checksum follows suit.
    let mut xz = packed(Packing::Xz, "fog");
    xz[16] = 32;
    let mut checksum = flate2::Crc::new();
    checksum.update(&xz[12..20]);
    xz[20..24].copy_from_slice(&checksum.sum().to_le_bytes());
    // This is a frame with a window of 256 MiB, and one block that is stored as it is.
    let zstd = b"\x28\xb5\x2f\xfd\x00\x90\x19\0\0fog".to_vec();
    for bytes in [xz, zstd] {
        assert_eq!(failure(unpack(&bytes, &ReadOptions::new())), Code::ArchiveLimit);
        assert_eq!(unpack(&bytes, &ReadOptions::new().max_unpacked(256 << 20, 200)).unwrap().0, "fog");
    }
}

#[test]
fn what_is_not_read_is_named() {
    let tar = [&b"a.xml"[..], &[0; 252], b"ustar\x0000", &[0; 247], SAMPLE.as_bytes()].concat();
    for (bytes, expected) in [
        (tar.clone(), "the file is packed with tar"),
        (packed(Packing::Gzip, &tar), "the file is packed with tar, and then with gzip"),
        (packed(Packing::Xz, packed(Packing::Gzip, SAMPLE)), "the file is packed with gzip, and then with xz"),
        (b"PK\x03\x04\x14\0".to_vec(), "the file is packed with zip"),
        (b"7z\xbc\xaf\x27\x1c\0".to_vec(), "the file is packed with 7-Zip"),
    ] {
        let error = Document::read(&bytes[..]).unwrap_err();
        assert_eq!((error.diagnostics()[0].code(), error.diagnostics()[0].message()), (Code::BadArchive, expected));
    }
    assert_eq!(unpack(b"BZh9 is no bzip2", &ReadOptions::new()).unwrap().0, "BZh9 is no bzip2");
}
