mod consume;
mod corpus;
mod grammars;
mod race;
mod throughput;
fn main() -> anyhow::Result<()> {
    let paths: Vec<_> = std::env::args().skip(1).map(Into::into).collect();
    let mut w = corpus::load(&paths)?;
    if let Ok(only) = std::env::var("ONLY") {
        w.retain(|w| w.name.contains(&only));
    }
    throughput::large(&w, 25)?;
    throughput::short(&w, 25)
}
