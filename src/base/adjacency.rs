//! A list of items for each of the numbers from 0 to n, all in one piece of memory.

use std::mem;
use std::ops::Range;

use super::error::{Error, Result};
use super::memory;

/// Most often the arcs of each node. Each list keeps the order in which its items came.
///
/// [`Self::new`] builds it at once. A caller that must be able to stop takes the same four steps
/// itself: `begin`, the `counter` for each item, `make_room`, and the `placer` for each item.
#[derive(Debug)]
pub(crate) struct Adjacency<T> {
    /// Where each list starts, and last the number of items. While the lists are built,
    /// `starts[list + 1]` is first the length of a list, and then the place of its next item.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Adjacency<T> {
    fn default() -> Self {
        Self {
            starts: Vec::new(),
            items: Vec::new(),
        }
    }
}

impl<T: Copy> Adjacency<T> {
    /// So many lists, from fewer than 2^32 items that each come with the number of their list.
    pub fn new(lists: usize, items: impl Iterator<Item = (usize, T)> + Clone) -> Result<Self> {
        let mut built = Self::default();
        built.refill(lists, items)?;
        Ok(built)
    }

    /// Like [`Self::new`], in the storage that it already has.
    pub fn refill(
        &mut self,
        lists: usize,
        items: impl Iterator<Item = (usize, T)> + Clone,
    ) -> Result<()> {
        self.begin(lists)?;
        items.clone().map(|(list, _)| list).for_each(self.counter());
        if let Some((_, any)) = items.clone().next() {
            self.make_room(any)?;
        }
        let mut placer = self.placer();
        items.for_each(|(list, item)| placer.place(list, item));
        Ok(())
    }

    pub fn begin(&mut self, lists: usize) -> Result<()> {
        self.items.clear();
        memory::refill(&mut self.starts, 0, lists + 1)
    }

    /// A function that counts one more item for a list.
    #[inline]
    pub fn counter(&mut self) -> impl FnMut(usize) + '_ {
        let lengths = &mut self.starts[1..];
        move |list| lengths[list] += 1
    }

    /// `filler` holds each place until an item takes it.
    pub fn make_room(&mut self, filler: T) -> Result<()> {
        let mut sum = 0;
        for next in &mut self.starts[1..] {
            (*next, sum) = (sum, sum + *next);
        }
        memory::refill(&mut self.items, filler, sum as usize)
    }

    #[inline]
    pub fn placer(&mut self) -> Placer<'_, T> {
        Placer {
            next: &mut self.starts[1..],
            items: &mut self.items,
            first_list: 0,
            first_item: 0,
        }
    }

    /// Up to so many placers, each for a stretch of the lists.
    pub fn placers(&mut self, count: usize) -> impl ExactSizeIterator<Item = Placer<'_, T>> {
        let (size, lists) = (self.len().div_ceil(count).max(1), self.len());
        let mut rest = self.placer();
        (0..lists.div_ceil(size)).map(move |_| rest.split_off(size))
    }

    /// No lists yet, with room for [`Self::push`] to add so many, of so many items in all.
    pub fn with_room(lists: usize, items: usize) -> Result<Self> {
        let mut starts = memory::with_capacity(lists + 1)?;
        starts.push(0);
        let items = memory::with_capacity(items)?;
        Ok(Self { starts, items })
    }

    /// Adds a whole list, within that room.
    #[inline]
    pub fn push(&mut self, list: &[T]) {
        self.items.extend_from_slice(list);
        self.starts.push(self.items.len() as u32);
    }

    /// The same, from an iterator.
    #[inline]
    pub fn push_from(&mut self, list: impl Iterator<Item = T>) {
        self.items.extend(list);
        self.starts.push(self.items.len() as u32);
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            starts: memory::copy(&self.starts)?,
            items: memory::copy(&self.items)?,
        })
    }

    /// The number of lists.
    pub fn len(&self) -> usize {
        self.starts.len().saturating_sub(1)
    }

    #[inline]
    pub fn of(&self, list: usize) -> &[T] {
        &self.items[self.places(list..list + 1)]
    }

    /// Where the items of these lists stand among all items.
    #[inline]
    pub fn places(&self, lists: Range<usize>) -> Range<usize> {
        self.starts[lists.start] as usize..self.starts[lists.end] as usize
    }

    /// Starts to bring the start of a list into the cache.
    #[inline]
    pub fn prefetch_start(&self, list: usize) {
        memory::prefetch(self.starts.as_ptr().wrapping_add(list));
    }

    #[inline]
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// Trades the items for other storage. The places stay as they are.
    pub fn swap_items(&mut self, other: &mut Vec<T>) {
        mem::swap(&mut self.items, other);
    }

    #[inline]
    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    /// Like [`Self::push`], but makes its own room.
    pub fn try_push(&mut self, list: &[T]) -> Result<()> {
        u32::try_from(self.items.len() + list.len()).map_err(|_| Error::Memory)?;
        self.starts.try_reserve(1)?;
        self.items.try_reserve(list.len())?;
        self.push(list);
        Ok(())
    }
}

pub(crate) struct Placer<'a, T> {
    next: &'a mut [u32],
    items: &'a mut [T],
    /// The numbers of the first entries of these two.
    first_list: usize,
    first_item: usize,
}

impl<T> Placer<'_, T> {
    /// Gives up its first lists, so many at most.
    fn split_off(&mut self, lists: usize) -> Self {
        let (first_list, first_item) = (self.first_list, self.first_item);
        let (next, items) = (mem::take(&mut self.next), mem::take(&mut self.items));
        // The items that the next list already has need not go with it.
        let len = next
            .get(lists)
            .map_or(items.len(), |&next| next as usize - first_item);
        let (own_next, own_items);
        (own_next, self.next) = next.split_at_mut(lists.min(next.len()));
        (own_items, self.items) = items.split_at_mut(len);
        (self.first_list, self.first_item) = (first_list + lists, first_item + len);
        Self {
            next: own_next,
            items: own_items,
            first_list,
            first_item,
        }
    }

    #[inline]
    pub fn has(&self, list: usize) -> bool {
        list.wrapping_sub(self.first_list) < self.next.len()
    }

    /// Starts to bring the place of a list's next item into the cache.
    #[inline]
    pub fn announce(&self, list: usize) {
        let place = self.next[list - self.first_list] as usize - self.first_item;
        memory::prefetch(self.items.as_ptr().wrapping_add(place));
    }

    #[inline]
    pub fn place(&mut self, list: usize, item: T) {
        let next = &mut self.next[list - self.first_list];
        self.items[*next as usize - self.first_item] = item;
        *next += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::Adjacency;

    #[test]
    fn lists_keep_the_order_of_their_items() {
        let items = [(2, 'a'), (0, 'b'), (2, 'c'), (2, 'd')];
        let mut lists = Adjacency::new(4, items.into_iter()).unwrap();
        let all =
            |lists: &Adjacency<char>| [0, 1, 2, 3].map(|list| String::from_iter(lists.of(list)));
        assert_eq!(all(&lists), ["b", "", "acd", ""]);
        lists.refill(4, [].into_iter()).unwrap();
        assert_eq!(all(&lists), ["", "", "", ""]);
    }
}
