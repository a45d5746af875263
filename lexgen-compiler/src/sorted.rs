//! Sorting and an ordered map, with little code for each type that they are used with.
//!
//! Every user compiles this crate. The standard library's sorts and B-trees bring dozens of
//! functions for each type and each closure, which would be over a quarter of its code.

use std::cmp::Ordering;
use std::ops::Index;

/// A stable sort.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    if items.len() < 2 {
        return;
    }
    let mut sources = order(items.len(), &|a, b| key(&items[a]).cmp(&key(&items[b])));
    // Each cycle of the permutation is followed once, and leaves its places pointing at themselves.
    for first in 0..items.len() {
        let mut at = first;
        while sources[at] != first {
            items.swap(at, sources[at]);
            at = std::mem::replace(&mut sources[at], at);
        }
        sources[at] = at;
    }
}

fn order(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..len).collect();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

/// A new key moves the greater ones, so it suits maps of up to some thousands.
#[derive(Clone)]
pub struct SortedMap<K, V>(Vec<(K, V)>);

impl<K, V> Default for SortedMap<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: Ord, V> SortedMap<K, V> {
    pub fn entries(&self) -> &[(K, V)] {
        &self.0
    }

    pub fn into_entries(self) -> Vec<(K, V)> {
        self.0
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        let (at, is_there) = self.find(key);
        if is_there { Some(&self.0[at].1) } else { None }
    }

    /// The value of `key`, which is `new` unless it has one.
    pub fn or_insert(&mut self, key: K, new: V) -> &mut V {
        let (at, is_there) = self.find(&key);
        if !is_there {
            self.0.insert(at, (key, new));
        }
        &mut self.0[at].1
    }

    fn find(&self, key: &K) -> (usize, bool) {
        let (entries, mut low, mut high) = (self.0.as_slice(), 0, self.0.len());
        while low < high {
            let middle = low.midpoint(high);
            match entries[middle].0.cmp(key) {
                Ordering::Less => low = middle + 1,
                Ordering::Equal => return (middle, true),
                Ordering::Greater => high = middle,
            }
        }
        (low, false)
    }
}

impl<K: Ord, V> Index<&K> for SortedMap<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_agree_with_the_standard_library() {
        for seed in 0..500_usize {
            let keys = (0..seed % 23).map(|at| (at * at * 7 + seed * (at + 3)) % 11);
            let mut items: Vec<(usize, usize)> = keys.zip(0..).collect();
            let (mut expected, mut map) = (items.clone(), SortedMap::default());
            items.iter().for_each(|&(key, value)| _ = map.or_insert(key, value));
            expected.sort_by_key(|item| item.0);
            sort_by_key(&mut items, |item| item.0);
            assert_eq!(items, expected);
            expected.dedup_by_key(|item| item.0);
            assert_eq!(map.entries(), expected);
        }
    }
}
