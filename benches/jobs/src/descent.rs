//! A recursive-descent parser, loose enough for any language with brackets. It calls `next` from
//! twelve places in five functions.

use crate::consume::{Consumer, Role, Token};
use crate::lexer::{Job, Lexer};

/// Deeper brackets are taken as plain tokens.
const MAX_DEPTH: usize = 200;

pub struct Descent;

impl Job for Descent {
    #[inline(always)]
    fn run(lexer: impl Lexer, consumer: &mut impl Consumer) {
        let mut parser = Parser { lexer, consumer, depth: 0 };
        while parser.group() {}
    }
}

struct Parser<'c, L, C> {
    lexer: L,
    consumer: &'c mut C,
    depth: usize,
}

/// The role of the next token.
macro_rules! next {
    ($parser:ident) => {
        match $parser.lexer.next() {
            Some(Ok(token)) => {
                $parser.consumer.take(token, $parser.lexer.span());
                Some(token.role())
            }
            _ => None,
        }
    };
}

impl<L: Lexer, C: Consumer> Parser<'_, L, C> {
    /// Up to a closing bracket. False at the end of input.
    fn group(&mut self) -> bool {
        let mut role = next!(self);
        loop {
            role = match role {
                None => return false,
                Some(Role::Close) => return true,
                Some(Role::Separator) => next!(self),
                Some(Role::Keyword) => self.declaration(),
                Some(first) => self.expression(first),
            };
        }
    }

    /// Each of these gives the role of the token after what it has parsed.
    fn declaration(&mut self) -> Option<Role> {
        match next!(self)? {
            Role::Name => match next!(self)? {
                Role::Open => self.brackets(),
                other => Some(other),
            },
            other => Some(other),
        }
    }

    fn expression(&mut self, first: Role) -> Option<Role> {
        let mut role = self.operand(first)?;
        while let Role::Operator = role {
            let first = next!(self)?;
            role = self.operand(first)?;
        }
        Some(role)
    }

    fn operand(&mut self, mut first: Role) -> Option<Role> {
        while let Role::Operator = first {
            first = next!(self)?;
        }
        match first {
            Role::Open => self.brackets(),
            Role::Value => next!(self),
            Role::Name => match next!(self)? {
                Role::Open => self.brackets(),
                Role::Name => next!(self),
                other => Some(other),
            },
            other => Some(other),
        }
    }

    fn brackets(&mut self) -> Option<Role> {
        if self.depth == MAX_DEPTH {
            return next!(self);
        }
        self.depth += 1;
        let is_closed = self.group();
        self.depth -= 1;
        match if is_closed { next!(self)? } else { return None } {
            Role::Separator => next!(self),
            other => Some(other),
        }
    }
}
