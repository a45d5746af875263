//! The command line.

use std::path::PathBuf;

use clap::{ArgMatches, Args, CommandFactory, FromArgMatches, Parser, ValueEnum};

use crate::from_logos::FromLogos;

/// Checks, runs and draws lexers, without compiling them
#[derive(Parser)]
#[command(name = "lexgen", version)]
#[command(
    after_help = "Exit status: 0 for success, 1 for mistakes in a grammar or an input, 2 for any other trouble."
)]
pub enum Command {
    /// Show a lexer's mistakes, its size, the rules that overlap and what can start no token
    Check(Check),
    /// Show the tokens of a file, or of standard input
    Run(Run),
    /// Draw an automaton, as DOT, Mermaid or a table
    Graph(Graph),
    /// Show the subset construction for an .nfa file or a regex
    Determinize(Determinize),
    /// Convert the enums that derive `Logos` into lexers
    FromLogos(FromLogos),
}

/// Where the rules come from.
#[derive(Args)]
pub struct Rules {
    /// A Rust file that holds `lexer!`. Leave it out to give the rules with -e, -l and -s
    #[arg(value_name = "GRAMMAR", required_unless_present_any = ["regex", "literal", "skip"])]
    pub file: Option<PathBuf>,
    /// Which lexer of the file, by the name of its struct
    #[arg(long, value_name = "NAME", conflicts_with_all = ["regex", "literal", "skip"])]
    pub lexer: Option<String>,
    /// A rule that matches a regex. Rules rank in the order given
    #[arg(short = 'e', long, allow_hyphen_values = true)]
    regex: Vec<String>,
    /// A rule that matches this very text
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true)]
    literal: Vec<String>,
    /// A rule that matches a regex, and drops the match
    #[arg(short, long, value_name = "REGEX", allow_hyphen_values = true)]
    skip: Vec<String>,
    /// The encoding of files that have no byte-order mark, such as windows-1252
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
    /// Set an option for `#[cfg]`, as rustc would: NAME, or NAME="VALUE"
    #[arg(long, value_name = "OPTION", value_parser = cfg_option)]
    pub cfg: Vec<(String, Option<String>)>,
    /// -e, -l and -s, in the order given.
    #[arg(skip)]
    pub patterns: Vec<PatternArgument>,
}

#[derive(Clone)]
pub enum PatternArgument {
    Regex(String),
    Literal(String),
    Skip(String),
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub rules: Rules,
    /// List each keyword that beats another rule, and not only how many do
    #[arg(long)]
    pub all_overlaps: bool,
}

#[derive(Args)]
#[command(
    override_usage = "lexgen run [OPTIONS] <GRAMMAR> [INPUT]\n       lexgen run [OPTIONS] <-e|-l|-s>... [INPUT]"
)]
pub struct Run {
    #[command(flatten)]
    pub rules: Rules,
    /// The file to lex. Without it, or with `-`, standard input
    pub input: Option<PathBuf>,
    /// The mode to lex in
    #[arg(long, value_name = "NAME", default_value = "Main")]
    pub mode: String,
    /// How to show the tokens
    #[arg(long, value_enum, default_value = "table")]
    pub format: TokenFormat,
    /// Also show the matches that `continue` drops
    #[arg(long)]
    pub skipped: bool,
    /// Stop if one token takes more bytes than this, with all that is read to find its end. K, M or G may follow
    #[arg(long, value_name = "BYTES", default_value = "16M", value_parser = byte_count)]
    pub token_limit: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum TokenFormat {
    Table,
    /// JSON Lines: an object for each token
    #[value(alias = "json")]
    Jsonl,
}

#[derive(Args)]
#[command(after_help = "GRAMMAR may also be an .nfa file.")]
pub struct Graph {
    #[command(flatten)]
    pub rules: Rules,
    /// Which automaton to draw
    #[arg(long, value_enum, default_value = "minimal")]
    pub stage: Stage,
    /// The language of the drawing [default: dot]
    #[arg(long, value_enum)]
    pub format: Option<GraphFormat>,
    /// Draw only this mode
    #[arg(long, value_name = "NAME")]
    pub mode: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Stage {
    Nfa,
    Dfa,
    Minimal,
    /// The table that the lexer walks, which is printed as text
    Plan,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum GraphFormat {
    Dot,
    Mermaid,
    /// The minimal DFA of a lexer, as `Display` for its `TABLES` prints it
    Table,
}

#[derive(Args)]
pub struct Determinize {
    /// An .nfa file, or `-` for standard input
    #[arg(required_unless_present = "regex", conflicts_with = "regex")]
    pub file: Option<PathBuf>,
    /// Take the Thompson NFA of this regex
    #[arg(short = 'e', long, allow_hyphen_values = true)]
    pub regex: Option<String>,
    /// Also show each state's ε-closure
    #[arg(long)]
    pub closures: bool,
    /// Also show the NFA without ε-moves
    #[arg(long)]
    pub no_epsilon: bool,
    /// Show every subset, and mark those that no word reaches
    #[arg(long)]
    pub power_set: bool,
    /// Also show the minimal DFA
    #[arg(long)]
    pub minimal: bool,
    /// Give up past this many subsets
    #[arg(long, value_name = "COUNT", default_value_t = MAX_SUBSETS)]
    pub max_states: usize,
    /// The encoding of a file that has no byte-order mark, such as windows-1252
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
}

/// A shell may have taken the quotes off the value.
fn cfg_option(option: &str) -> Result<(String, Option<String>), String> {
    let (name, value) = option.split_once('=').map_or((option, None), |it| (it.0, Some(it.1)));
    let name = name.trim();
    if name.is_empty() || !name.chars().all(|c| c == '_' || c.is_alphanumeric()) {
        return Err(r#"write a name, such as `test`, or `feature="name"`"#.to_owned());
    }
    Ok((name.to_owned(), value.map(|value| value.trim().trim_matches('"').to_owned())))
}

fn byte_count(written: &str) -> Result<usize, String> {
    let (digits, unit) = written.split_at(written.bytes().take_while(u8::is_ascii_digit).count());
    let shift = match unit.to_ascii_uppercase().as_str() {
        "" => Some(0),
        "K" | "KIB" => Some(10),
        "M" | "MIB" => Some(20),
        "G" | "GIB" => Some(30),
        _ => None,
    };
    match (digits.parse::<usize>(), shift) {
        (Ok(count @ 1..), Some(shift)) => Ok(count.saturating_mul(1 << shift)),
        _ => Err("write a number above 0, such as `4096`, `64K`, `16M` or `2G`".to_owned()),
    }
}

pub const MAX_SUBSETS: usize = 100_000;

/// Exits if the command line is wrong, or asks for help.
pub fn parse() -> Command {
    let matches = Command::command().get_matches();
    let mut command = Command::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    if let Command::Check(Check { rules, .. })
    | Command::Run(Run { rules, .. })
    | Command::Graph(Graph { rules, .. }) = &mut command
        && let Some((_, matches)) = matches.subcommand()
    {
        rules.patterns = rules.in_order(matches);
    }
    // As with grep, the first file is the input once there are patterns.
    if let Command::Run(Run { rules, input: input @ None, .. }) = &mut command
        && !rules.patterns.is_empty()
    {
        *input = rules.file.take();
    }
    command
}

impl Rules {
    fn in_order(&self, matches: &ArgMatches) -> Vec<PatternArgument> {
        let mut placed: Vec<(usize, PatternArgument)> = Vec::new();
        let mut add = |id: &str, values: &[String], kind: fn(String) -> PatternArgument| {
            placed.extend(
                matches.indices_of(id).into_iter().flatten().zip(values.iter().cloned().map(kind)),
            );
        };
        add("regex", &self.regex, PatternArgument::Regex);
        add("literal", &self.literal, PatternArgument::Literal);
        add("skip", &self.skip, PatternArgument::Skip);
        placed.sort_by_key(|&(index, _)| index);
        placed.into_iter().map(|(_, pattern)| pattern).collect()
    }
}
