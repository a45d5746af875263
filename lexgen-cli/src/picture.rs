//! A drawing of an automaton, and its text in DOT and in Mermaid.

use std::io::{self, Write};

use lexgen_core::automata::StateId;

#[derive(Default)]
pub struct Picture {
    pub nodes: Vec<Node>,
    /// Each with a caption.
    pub starts: Vec<(String, StateId)>,
    pub edges: Vec<(StateId, String, StateId)>,
}

pub struct Node {
    pub id: StateId,
    pub lines: Vec<String>,
    pub accepts: bool,
}

impl Picture {
    pub fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        // Graphviz reads backslash escapes and HTML entities even inside quotes.
        let quote =
            |text: &str| text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
        writeln!(out, "digraph {{\n  rankdir=LR;")?;
        writeln!(
            out,
            "  node [fontname=\"Helvetica\", shape=circle];\n  edge [fontname=\"Helvetica\"];"
        )?;
        for Node { id, lines, accepts } in &self.nodes {
            let label: Vec<String> = lines.iter().map(|line| quote(line)).collect();
            let is_wide = lines.len() > 1 || lines[0].len() > 4;
            let shape = if is_wide { ", shape=box, style=rounded" } else { "" };
            let ring = if *accepts { ", peripheries=2" } else { "" };
            writeln!(out, "  s{} [label=\"{}\"{shape}{ring}];", id.index(), label.join(r"\n"))?;
        }
        for (index, (caption, state)) in self.starts.iter().enumerate() {
            writeln!(out, "  start{index} [label=\"{}\", shape=plain];", quote(caption))?;
            writeln!(out, "  start{index} -> s{};", state.index())?;
        }
        for (from, label, to) in &self.edges {
            writeln!(out, "  s{} -> s{} [label=\"{}\"];", from.index(), to.index(), quote(label))?;
        }
        writeln!(out, "}}")
    }

    pub fn write_mermaid(&self, out: &mut dyn Write) -> io::Result<()> {
        let quote = |text: &String| mermaid_label(std::slice::from_ref(text));
        writeln!(out, "flowchart LR")?;
        for Node { id, lines, accepts } in &self.nodes {
            let (open, close) = if *accepts { ("(((", ")))") } else { ("((", "))") };
            writeln!(out, "  s{}{open}\"{}\"{close}", id.index(), mermaid_label(lines))?;
        }
        for (index, (caption, state)) in self.starts.iter().enumerate() {
            writeln!(out, "  start{index}[\"{}\"] --> s{}", quote(caption), state.index())?;
        }
        for (from, label, to) in &self.edges {
            writeln!(out, "  s{} -->|\"{}\"| s{}", from.index(), quote(label), to.index())?;
        }
        Ok(())
    }
}

/// Mermaid reads HTML and Markdown inside quotes, so punctuation goes in as entities. It looks for
/// formulas, icons and line breaks once those are decoded, so an invisible word joiner splits them.
fn mermaid_label(lines: &[String]) -> String {
    const MARKUP: [&str; 5] = ["$$", ":fa-", r"\n", "ﬂ°", "¶ß"];
    let escape = |line: &String| -> String {
        let character = |(at, c): (usize, char)| {
            let is_plain = !c.is_ascii_punctuation() || c == '-' && at > 0;
            let joiner =
                if MARKUP.iter().any(|it| line[at..].starts_with(it)) { "#8288;" } else { "" };
            if is_plain { format!("{c}{joiner}") } else { format!("#{};{joiner}", u32::from(c)) }
        };
        line.char_indices().map(character).collect()
    };
    lines.iter().map(escape).collect::<Vec<String>>().join("<br>")
}
