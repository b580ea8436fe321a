//! CPU time and memory beside the peers. All run in turns, and each ratio is taken within one turn.

use std::{
    fs,
    path::{Path, PathBuf},
};

use crate::{
    Result,
    corpus::{self, Layout},
    jobs,
    measure::{command, measure, median},
    peers,
};

const FILES: usize = 654;

#[derive(clap::Args)]
pub struct Arguments {
    /// The size of each input
    #[arg(long, default_value_t = 100)]
    megabytes: usize,
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u8).range(1..))]
    rounds: u8,
    /// Uses dense.folia.xml, tokens.folia.xml and corpus/ in this folder, in place of generated ones
    #[arg(long)]
    inputs: Option<PathBuf>,
}

pub fn run(arguments: &Arguments, folia: &Path) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let folder = arguments.inputs.as_deref().unwrap_or(scratch.path());
    let (dense, tokens, many) =
        (folder.join("dense.folia.xml"), folder.join("tokens.folia.xml"), folder.join("corpus"));
    if arguments.inputs.is_none() {
        let bytes = arguments.megabytes * 1_000_000;
        corpus::write(&dense, Layout::Dense, bytes, 1)?;
        corpus::write(&tokens, Layout::Tokens, bytes, 2)?;
        fs::create_dir(&many)?;
        (0..FILES).try_for_each(|file| {
            corpus::write(&many.join(format!("{file}.xml")), Layout::Dense, bytes / FILES, file as u64)
        })?;
    }
    for file in [&dense, &tokens] {
        compare(folia, file, arguments.rounds)?;
    }
    let wall = |jobs| measure(&mut command(folia, &format!("validate --jobs {jobs}"), &many), 0).map(|cost| cost.wall);
    let gains = (0..arguments.rounds).map(|_| Ok(wall(1)? / wall(2)?)).collect::<Result<Vec<_>>>()?;
    println!("a folder of small files: --jobs 2 is {:.2} x as fast as --jobs 1", median(gains.into_iter()));
    // A child starts with its parent's peak memory, so this comes last.
    for file in [&dense, &tokens] {
        let ratios = (0..arguments.rounds).map(|_| jobs::select_against_load(file)).collect::<Result<Vec<_>>>()?;
        println!(
            "{}: selecting words with text and tag takes {:.3} x the load",
            name(file),
            median(ratios.into_iter())
        );
    }
    Ok(())
}

fn name(file: &Path) -> String {
    file.file_name().unwrap_or_default().display().to_string()
}

fn compare(folia: &Path, file: &Path, rounds: u8) -> Result<()> {
    let (bench, size) = (std::env::current_exe()?, fs::metadata(file)?.len() as f64);
    let theirs =
        ["scan", "roxmltree", "folia-crate"].map(|job| (job.to_owned(), command(&bench, &format!("job {job}"), file)));
    let ours =
        ["validate", "text", "fmt", "convert --to conllu"].map(|it| (format!("folia {it}"), command(folia, it, file)));
    let mut commands: Vec<_> = theirs.into_iter().chain(ours).collect();
    let mut turn = || commands.iter_mut().map(|(_, command)| measure(command, 0)).collect::<Result<Vec<_>>>();
    let turns = (0..rounds).map(|_| turn()).collect::<Result<Vec<_>>>()?;

    println!(
        "{:28}{:>8}{:>10}{:>14}",
        format!("{} ({:.0} MB)", name(file), size / 1e6),
        "CPU s",
        "x scan",
        "x file size"
    );
    let row = |label: &str, cpu: f64, ratio: f64, memory: f64| {
        println!("  {label:26}{cpu:8.2}{ratio:10.2}{:14.2}", memory / size)
    };
    for (index, (label, _)) in commands.iter().enumerate() {
        let ratio = median(turns.iter().map(|turn| turn[index].cpu / turn[0].cpu));
        row(label, median(turns.iter().map(|turn| turn[index].cpu)), ratio, turns[0][index].memory);
    }
    // It takes so long that it runs once.
    match peers::foliapy(file).map(|mut command| measure(&mut command, 0)).transpose()? {
        Some(cost) => row("FoLiApy", cost.cpu, cost.cpu / median(turns.iter().map(|turn| turn[0].cpu)), cost.memory),
        None => println!("  FoLiApy is not installed"),
    }
    Ok(())
}
