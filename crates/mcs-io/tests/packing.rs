//! Packed files: whole, joined, padded, cut off and damaged.

use std::io::Write;

use mcs_benches::inputs::{Seeded, letters};
use mcs_io::*;

fn packed(bytes: &[u8]) -> [(&'static str, Vec<u8>); 4] {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    let mut bzip2 = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    let mut xz =
        lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(0)).unwrap();
    for writer in [&mut gzip as &mut dyn Write, &mut bzip2, &mut xz] {
        writer.write_all(bytes).unwrap();
    }
    let zstd =
        ruzstd::encoding::compress_to_vec(bytes, ruzstd::encoding::CompressionLevel::Fastest);
    [
        ("gzip", gzip.finish().unwrap()),
        ("bzip2", bzip2.finish().unwrap()),
        ("xz", xz.finish().unwrap()),
        ("zstd", zstd),
    ]
}

fn read(bytes: &[u8]) -> Result<Vec<String>> {
    let options = Options::default();
    let mut reader = Reader::new(
        &options,
        &Context::default().with_budget(Budget::new(1 << 28)),
    )?;
    reader.read("f", bytes)?;
    let corpus = reader.finish()?;
    Ok(corpus
        .records()
        .iter()
        .map(|record| corpus.vocabulary().text(&record.tokens))
        .collect())
}

#[test]
fn every_packing_gives_the_plain_records_or_names_its_fault() {
    let bases = letters(&Seeded::new(1).sequence(900, 4));
    let (start, end) = (format!(">x\n{bases}"), format!("\n>y\n{bases}\n"));
    for ((name, start), (_, end)) in packed(start.as_bytes())
        .into_iter()
        .zip(packed(end.as_bytes()))
    {
        for padding in [&b""[..], &[0; 512], b"\n"] {
            assert_eq!(
                read(&[&start, padding, &end, padding].concat()),
                Ok(vec![bases.clone(); 2]),
                "{name}"
            );
        }
        let message = |bytes: &[u8]| read(bytes).unwrap_err().to_string();
        assert!(
            message(&[&start[..], b"more"].concat())
                .contains(&format!("extra bytes follow the complete {name}"))
        );
        for len in 12..start.len() {
            assert!(
                message(&start[..len]).contains(&format!("the {name} data is cut off")),
                "{name} {len}"
            );
        }
        for at in 12..start.len() {
            let mut damaged = start.clone();
            damaged[at] ^= 0x10;
            assert!(
                read(&damaged)
                    .ok()
                    .is_none_or(|records| records == [bases.clone()]),
                "{name} {at}"
            );
        }
    }
}
