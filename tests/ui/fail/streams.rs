lexgen::lexer! { struct Bumps -> (); "a" => self.bump(1) }

lexgen::lexer! { struct Looks -> usize; "a" => self.remainder().len() }

lexgen::lexer! { struct Borrows<'s> -> (); type State = &'s str; text @ "a" => self.state = text }

lexgen::lexer! { struct Lends<'s> -> &'s str; text @ "a" => text }

fn refused() {
    Bumps::stream(std::io::empty());
    Looks::chunks();
    Borrows::stream(std::io::empty());
}

fn a_token_lasts_until_the_next() {
    let mut stream = Lends::stream(std::io::empty());
    let first = stream.next_token();
    stream.next_token();
    drop(first);
}

fn main() {}
