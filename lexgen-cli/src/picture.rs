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
        // Mermaid reads HTML and Markdown inside quotes, so punctuation goes in as entities.
        let quote = |text: &str| -> String {
            let is_plain = |at: usize, c: char| !c.is_ascii_punctuation() || c == '-' && at > 0;
            let escape = |(at, c): (usize, char)| {
                if is_plain(at, c) { c.to_string() } else { format!("#{};", u32::from(c)) }
            };
            text.char_indices().map(escape).collect()
        };
        writeln!(out, "flowchart LR")?;
        for Node { id, lines, accepts } in &self.nodes {
            let label: Vec<String> = lines.iter().map(|line| quote(line)).collect();
            let (open, close) = if *accepts { ("(((", ")))") } else { ("((", "))") };
            writeln!(out, "  s{}{open}\"{}\"{close}", id.index(), label.join("<br>"))?;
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
