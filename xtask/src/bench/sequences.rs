//! The inputs of whole-process jobs: generated ones, and genomes from `--data`.

use std::ffi::OsString;
use std::fs::File;
use std::path::{Path, PathBuf};

use anyhow::Result;
use flate2::read::MultiGzDecoder;
use mcs_benches::inputs::{Family, Seeded, letters};

use super::Bench;

pub(super) const HIV: &[&str] = &["hiv-h.fa", "hiv-d.fa"];
pub(super) const THREE_HIV: &[&str] = &["hiv-h.fa", "hiv-d.fa", "hiv-c.fa"];
pub(super) const FOUR_HIV: &[&str] = &["hiv-h.fa", "hiv-d.fa", "hiv-c.fa", "hiv-b.fa"];
pub(super) const LIST_80: &[&str] = &["hiv-h.fa", "mt-human.fa"];
pub(super) const MT: &[&str] = &["mt-human.fa", "mt-orang.fa"];

/// Sequences, and a text file with one on each line.
pub(super) struct Sequences {
    pub(super) name: String,
    pub(super) texts: Vec<String>,
    pub(super) file: PathBuf,
    /// A FASTA file of them, if `mcs` is to read that instead.
    fasta: Option<PathBuf>,
}

impl Sequences {
    pub(super) fn arguments(&self) -> Vec<OsString> {
        if let Some(fasta) = &self.fasta {
            return vec![fasta.into()];
        }
        vec![
            "--each-line".into(),
            "--input-format=text".into(),
            self.file.clone().into(),
        ]
    }
}

impl Bench {
    pub(super) fn save(&self, name: &str, texts: Vec<String>) -> Result<Sequences> {
        let file = self
            .scratch
            .join(name.replace(|c: char| !c.is_ascii_alphanumeric(), "-"));
        std::fs::write(&file, texts.join("\n"))?;
        Ok(Sequences {
            name: name.to_owned(),
            texts,
            file,
            fasta: None,
        })
    }

    pub(super) fn generated(&self, family: Family, len: usize, sigma: u32) -> Result<Sequences> {
        let texts = family
            .pair(len, sigma, 1)
            .map(|sequence| letters(&sequence));
        self.save(
            &format!("{}, n = {len}, σ = {sigma}", family.name()),
            texts.into(),
        )
    }

    /// Random DNA, and a copy with a share `rate` of it edited.
    pub(super) fn edited(&self, len: usize, rate: f64) -> Result<Sequences> {
        let mut seeded = Seeded::new(1);
        let original = seeded.sequence(len, 4);
        let (copy, _) = seeded.edited(&original, 4, rate);
        self.save(
            &format!("DNA, {}% edited, n = {len}", 100.0 * rate),
            vec![letters(&original), letters(&copy)],
        )
    }

    /// The first `len` bases of `files`, if `--data` has them. If not, the report says so.
    pub(super) fn genomes(
        &mut self,
        name: &str,
        files: &[&str],
        len: usize,
    ) -> Result<Option<Sequences>> {
        let paths: Vec<_> = self
            .options
            .data
            .iter()
            .flat_map(|data| files.iter().map(|file| data.join(file)))
            .collect();
        if paths.is_empty() || !paths.iter().all(|path| path.exists()) {
            self.report.leave_out(
                &format!("The jobs on {name}"),
                &format!("they need --data with {}", files.join(", ")),
            );
            return Ok(None);
        }
        let texts = paths
            .iter()
            .map(|path| first_record(path, len))
            .collect::<Result<_>>()?;
        self.save(name, texts).map(Some)
    }

    /// The files of two whole genomes, if `--data` has them. If not, the report says so.
    pub(super) fn genome_files(&mut self, names: [&str; 2]) -> Option<[PathBuf; 2]> {
        let paths = names.map(|name| format!("genomes/{name}.fa.gz"));
        let in_data = |data: &Path| paths.each_ref().map(|path| data.join(path));
        let files = self.options.data.as_deref().map(in_data);
        let files = files.filter(|files| files.iter().all(|file| file.exists()));
        if files.is_none() {
            self.report.leave_out(
                &format!("The jobs on {}", names.join(" and ")),
                &format!("they need --data with {}", paths.join(", ")),
            );
        }
        files
    }

    /// The first record of each of some FASTA `files`. They stay FASTA, but no side pays for decompressing.
    pub(super) fn unpacked(&self, name: &str, files: &[PathBuf]) -> Result<Sequences> {
        let texts = files.iter().map(|file| first_record(file, usize::MAX));
        let mut sequences = self.save(name, texts.collect::<Result<_>>()?)?;
        sequences.fasta = Some(self.fasta("genome", &sequences.texts)?);
        Ok(sequences)
    }

    /// The FASTA files in `--data`, by name.
    pub(super) fn data_files(&self) -> Result<Vec<String>> {
        let Some(data) = &self.options.data else {
            return Ok(Vec::new());
        };
        let names =
            std::fs::read_dir(data)?.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
        let mut names: Vec<_> = names
            .filter(|name| {
                [".fa", ".fasta", ".fna"]
                    .iter()
                    .any(|end| name.ends_with(end))
            })
            .collect();
        names.sort();
        Ok(names)
    }
}

fn first_record(path: &Path, len: usize) -> Result<String> {
    let text = match path.extension() {
        Some(extension) if extension == "gz" => {
            std::io::read_to_string(MultiGzDecoder::new(File::open(path)?))?
        }
        _ => std::fs::read_to_string(path)?,
    };
    let lines = text
        .lines()
        .skip_while(|line| !line.starts_with('>'))
        .skip(1)
        .take_while(|line| !line.starts_with('>'));
    Ok(lines
        .flat_map(str::chars)
        .filter(char::is_ascii_alphabetic)
        .map(|base| base.to_ascii_uppercase())
        .take(len)
        .collect())
}
