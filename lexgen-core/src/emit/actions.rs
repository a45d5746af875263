//! The user's actions and guards, as functions of a rule's number.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use super::arms::Arms;
use super::names::Names;
use super::scope;

/// A longer `match` becomes a table only behind a fence.
const MOST_UNFENCED_ARMS: usize = 4;

/// The methods for the runtime's trait, and the inherent one that they call.
pub fn emit(names: &Names<'_>) -> (TokenStream, TokenStream) {
    let (definition, private) = (names.definition, &names.private);
    let writer = Writer::new(names);
    let Writer { arms, rule, prelude } = &writer;
    let Arms { this, start, verdict, .. } = arms;
    let rules = 0..definition.code.len();
    let is_skip = |&index: &usize| definition.grammar.rules[index].skip;
    let has_let = |&index: &usize| definition.code[index].has_let();
    let is_small = |&index: &usize| !has_let(&index) && definition.code[index].facts.hints.is_small;
    let (plain, other): (Vec<usize>, Vec<usize>) = rules
        .clone()
        .filter(|it| !is_skip(it) || has_let(it))
        .partition(|&index| arms.is_plain(index));
    let (small, large): (Vec<usize>, Vec<usize>) = other.iter().copied().partition(is_small);

    let number = |index: usize| Literal::usize_unsuffixed(index).into_token_stream();
    // Only rules of `group` reach it, so one of them can take all other numbers. With no gaps left,
    // a `match` of plain values becomes a table, and the middle one lies within that.
    let choice = |group: &[usize], otherwise: Option<TokenStream>| {
        let mut group = group.to_vec();
        if group == plain && !plain.is_empty() {
            group[plain.len() / 2..].rotate_left(1);
        }
        let is_last = |index: usize| otherwise.is_none() && group.last() == Some(&index);
        let numbers = |index: usize| if is_last(index) { quote!(_) } else { number(index) };
        let own = group.iter().map(|&index| arms.action(index, &numbers(index)));
        let otherwise = otherwise.iter().cloned().chain(group.is_empty().then(|| quote!(continue)));
        let otherwise = otherwise.take(1);
        quote!(match #rule.0 { #(#own)* #(_ => #otherwise)* })
    };
    let (option, boolean) = (quote!(::core::option::Option), quote!(::core::primitive::bool));
    let none = quote!(#option::None);
    let call_large = if large.iter().any(has_let) {
        let call = quote!(|__lexer| __lexer.__lexgen_act_at_length(#rule, #start, #none));
        quote!(return #private::show_held_text_after(#this, #call))
    } else {
        quote!(return #this.__lexgen_act_at_length(#rule, #start, #none))
    };
    let with_code = choice(&small, (!large.is_empty()).then_some(call_large));
    let token = match (plain.is_empty(), other.is_empty()) {
        (true, _) => with_code,
        (false, true) => choice(&plain, None),
        // One `match` for both would be a jump with a target for each token, and hard to predict.
        (false, false) => {
            let (is_plain, table) = (is_among(rule, &plain, rules.len()), choice(&plain, None));
            let table = if plain.len() > MOST_UNFENCED_ARMS {
                quote!(#private::fenced(#table))
            } else {
                table
            };
            quote!(if #is_plain { #table } else { #with_code })
        }
    };
    let small = writer.actions(&quote!(__lexgen_act), &quote!(), &token);
    let large = (!large.is_empty()).then(|| {
        let parameter = quote!(#verdict: #option<&mut #boolean>);
        let function =
            writer.actions(&quote!(__lexgen_act_at_length), &parameter, &choice(&large, None));
        quote!(#[inline] #function)
    });
    let guarded = rules.filter(|&index| definition.grammar.rules[index].guarded);
    let (with_let, guarded): (Vec<usize>, Vec<usize>) = guarded.partition(has_let);
    let guards = guarded.iter().map(|&index| arms.guard(index, &number(index)));
    let ask = (!with_let.is_empty()).then(|| {
        let numbers = with_let.iter().map(|&index| number(index));
        quote! {
            #[inline]
            #[allow(clippy::manual_range_patterns)]
            fn __lexgen_ask_guard(&mut self, #rule: #private::RuleId) -> #boolean {
                if !::core::matches!(#rule.0, #(#numbers)|*) {
                    return #private::Generated::__lexgen_guard(self, #rule);
                }
                let (mut #verdict, #start) = (false, self.__lexgen_cursor.span().start);
                let __acted = self.__lexgen_act_at_length(#rule, #start, #option::Some(&mut #verdict));
                // If the guard left by `?` or `return`, it will do so again, and give the item.
                #verdict || !::core::matches!(__acted, ::core::result::Result::Ok(#none))
            }
        }
    });
    let may_emit = names.emits.then(|| {
        let is_plain = is_among(rule, &plain, definition.code.len());
        quote!(#[inline(always)] fn __lexgen_may_emit(#rule: #private::RuleId) -> #boolean { !#is_plain })
    });
    let in_trait = quote! {
        #may_emit

        #[inline(always)]
        #small
        #ask

        #[inline]
        #[allow(clippy::too_many_lines, clippy::match_same_arms)]
        fn __lexgen_guard(&#this, #rule: #private::RuleId) -> #boolean {
            #prelude
            let #start = #this.__lexgen_cursor.span().start;
            match #rule.0 { #(#guards)* _ => true }
        }
    };
    (in_trait, large.unwrap_or_default())
}

/// The test whether `rule` is one of `group`.
fn is_among(rule: &Ident, group: &[usize], rules: usize) -> TokenStream {
    // With a power of two, a mask stands in for the check of the index.
    let mut words: Vec<u64> = vec![0; rules.div_ceil(64).next_power_of_two()];
    group.iter().for_each(|index| words[index / 64] |= 1 << (index % 64));
    let words = words.into_iter().map(Literal::u64_unsuffixed);
    quote!(#rule.is_among(const { &[#(#words),*] }))
}

struct Writer<'a> {
    arms: Arms<'a>,
    rule: Ident,
    /// What each function begins with.
    prelude: TokenStream,
}

impl<'a> Writer<'a> {
    fn new(names: &'a Names<'a>) -> Self {
        let (definition, this, scope) = (names.definition, scope::this(names), scope::items(names));
        let local = |name: &str| Ident::new(name, Span::mixed_site());
        // Keywords are told from names without a branch. If a name's text is cut before the
        // `match`, that can become a table, and needs none either.
        let is_bound = definition.code.iter().any(|code| code.binding.is_some());
        let text = (is_bound && names.has_keywords).then(|| local("__text"));
        let cut = text.as_ref().map(|text| quote!(let #text = #this.__lexgen_cursor.text();));
        let prelude = quote!(#scope #cut);
        Self {
            arms: Arms { names, this, start: local("__start"), verdict: local("__verdict"), text },
            rule: local("__rule"),
            prelude,
        }
    }

    fn actions(
        &self,
        name: &TokenStream,
        parameter: &TokenStream,
        choice: &TokenStream,
    ) -> TokenStream {
        let Self { arms: Arms { names, this, start, .. }, rule, prelude } = self;
        let (private, token, error) = (&names.private, &names.types.token, &names.types.error);
        let is_first = Ident::new("__is_first", Span::mixed_site());
        let (ok, option) = (quote!(::core::result::Result::Ok), quote!(::core::option::Option));
        quote! {
            #[allow(unreachable_code, unused_mut, clippy::too_many_lines, clippy::match_same_arms)]
            #[allow(clippy::unreadable_literal, clippy::match_single_binding, clippy::single_match_else)]
            #[allow(clippy::diverging_sub_expression, clippy::try_err, clippy::unit_arg)]
            #[allow(clippy::needless_continue, clippy::unnecessary_wraps, clippy::needless_arbitrary_self_type)]
            fn #name(mut #this: &mut Self, #rule: #private::RuleId, #start: ::core::primitive::usize, #parameter)
                -> ::core::result::Result<#option<#token>, #error>
            {
                // A loop of one round gives `continue` and `break` their meanings.
                let mut #is_first = true;
                loop {
                    if !#is_first { return #ok(#option::None); }
                    #is_first = false;
                    let __token: #token = { #prelude #choice };
                    return #ok(#option::Some(__token));
                }
                #this.__lexgen_cursor.stop();
                #ok(#option::None)
            }
        }
    }
}
