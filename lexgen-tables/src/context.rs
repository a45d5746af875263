//! What an assertion can see of the characters on either side of a position.

/// The kind of a neighbouring character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Context {
    /// Any other character, or one that no assertion of the grammar tells apart.
    Other,
    /// The start or the end of input.
    Edge,
    LineFeed,
    CarriageReturn,
    /// A letter, digit or `_` of ASCII.
    AsciiWord,
    /// A word character outside ASCII.
    UnicodeWord,
}

impl Context {
    pub const COUNT: usize = 6;
    /// In the order of their numbers.
    pub const ALL: [Self; Self::COUNT] = [
        Self::Other,
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::UnicodeWord,
    ];

    /// For pictures and printed tables.
    pub const fn description(self) -> &'static str {
        match self {
            Self::Other => "other text",
            Self::Edge => "the edge of input",
            Self::LineFeed => r"\n",
            Self::CarriageReturn => r"\r",
            Self::AsciiWord => "an ASCII word",
            Self::UnicodeWord => "a non-ASCII word",
        }
    }
}

/// A set of [`Context`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Contexts(pub u8);

impl Contexts {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self((1 << Context::COUNT) - 1);

    #[inline]
    pub const fn contains(self, context: Context) -> bool {
        self.0 >> context as u8 & 1 != 0
    }

    pub const fn with(self, context: Context) -> Self {
        Self(self.0 | 1 << context as u8)
    }

    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
