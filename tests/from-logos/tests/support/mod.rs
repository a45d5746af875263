//! Inputs, and the comparison of two lexers.

/// Declares a module for each sample, as `build.rs` has written it for this version of logos.
macro_rules! samples {
    ($version:literal: $($name:ident)*) => {
        #[allow(dead_code)]
        const VERSION: u8 = $version;
        $(#[allow(clippy::let_and_return, reason = "a sample may pass a token through a variable")]
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "_", $version, ".rs"));
        })*
    };
}

/// Declares a module for a sample as it is, and one for what `--write` has made of it.
#[allow(unused_macros)]
macro_rules! program {
    ($name:ident) => {
        #[allow(clippy::let_and_return, reason = "a closure binds the name of its lexer again")]
        mod before {
            include!(concat!(env!("CARGO_MANIFEST_DIR"), "/samples/", stringify!($name), ".rs"));
        }
        #[allow(clippy::let_and_return, reason = "a closure binds the name of its lexer again")]
        mod after {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "/lib.rs"));
        }
    };
}

/// Where no rule matches, logos gives the default error.
#[allow(unused_macros)]
macro_rules! assert_same_items {
    ($theirs:expr, $ours:expr, $input:expr) => {
        let (theirs, ours) = (&mut $theirs, &mut $ours);
        while let Some(expected) = theirs.next() {
            let found = ours.next().unwrap().map_err(|error| {
                assert_eq!(error.span(), ours.span());
                match error.into_kind() {
                    lexgen::ErrorKind::Action(error) => format!("{error:?}"),
                    _ => crate::support::default_like(&expected),
                }
            });
            let expected = expected.map_err(|error| format!("{error:?}"));
            let end = theirs.span().end.max(ours.span().end);
            let seen = &$input[..end][theirs.span().start.min(ours.span().start)..];
            assert_eq!((found, ours.span()), (expected, theirs.span()), "at {seen:?}");
        }
        assert!(ours.next().is_none());
    };
}

#[allow(dead_code)]
pub fn default_like<T, E: Default + std::fmt::Debug>(_: &Result<T, E>) -> String {
    format!("{:?}", E::default())
}

/// Every sequence of one to three `pieces`, each joined.
#[allow(dead_code)]
pub fn short(pieces: &[impl AsRef<[u8]>]) -> Vec<Vec<u8>> {
    let longer = |texts: &Vec<Vec<u8>>| {
        let each = |text| pieces.iter().map(move |it| [text, it.as_ref()].concat());
        Some(texts.iter().map(Vec::as_slice).flat_map(each).collect())
    };
    std::iter::successors(Some(vec![Vec::new()]), longer).skip(1).take(3).flatten().collect()
}

/// The same, as text.
#[allow(dead_code)]
pub fn short_texts(pieces: &str) -> Vec<String> {
    let pieces: Vec<&str> = pieces.split(' ').chain([" "]).collect();
    short(&pieces).into_iter().map(|it| String::from_utf8(it).unwrap()).collect()
}

/// Seeded sequences of `pieces`.
pub fn random<'a, P: ?Sized>(pieces: &[&'a P]) -> Vec<Vec<&'a P>> {
    let mut rng = fastrand::Rng::with_seed(1);
    let sequence = |_| (0..rng.usize(..12)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
    (0..20_000).map(sequence).collect()
}

/// Random texts, and then real ones: lexgen's own source and docs.
pub fn inputs(pieces: &[&str]) -> impl Iterator<Item = String> + use<> {
    let folders = ["../../src", "../../docs", "../../examples/python"];
    let files = folders.into_iter().flat_map(walkdir::WalkDir::new).map(Result::unwrap);
    let real: Vec<_> = files.filter_map(|file| std::fs::read_to_string(file.path()).ok()).collect();
    assert!(real.len() > 40);
    random(pieces).into_iter().map(|it| it.concat()).collect::<Vec<_>>().into_iter().chain(real)
}
