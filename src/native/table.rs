//! Containers that take their room up front, so that the engine never allocates while it runs.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

use super::ids::Id;
use crate::base::error::Result;
use crate::base::memory;

/// Makes room for `room` items in all.
pub(super) fn make_room<T>(items: &mut Vec<T>, room: usize) -> Result<()> {
    memory::reserve(items, room.saturating_sub(items.len()))
}

/// A copy with the same room.
pub(super) fn copy<T: Copy>(items: &Vec<T>) -> Result<Vec<T>> {
    let mut copy = memory::with_capacity(items.capacity())?;
    copy.extend_from_slice(items);
    Ok(copy)
}

/// Appends within the room that was made.
#[inline]
pub(super) fn add<T>(items: &mut Vec<T>, item: T) {
    debug_assert!(items.len() < items.capacity());
    items.push(item);
}

/// An item for each id of one kind.
#[derive(Debug)]
pub(super) struct Table<I, T>(Vec<T>, PhantomData<I>);

impl<I, T> Default for Table<I, T> {
    fn default() -> Self {
        Self(Vec::new(), PhantomData)
    }
}

impl<I: Id, T: Copy> Table<I, T> {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn make_room(&mut self, room: usize) -> Result<()> {
        make_room(&mut self.0, room)
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self(copy(&self.0)?, PhantomData))
    }

    #[inline]
    pub fn add(&mut self, item: T) -> I {
        add(&mut self.0, item);
        I::from_index(self.len() - 1)
    }

    /// Adds copies of `item` up to the length `len`, within the room that was made.
    pub fn extend_to(&mut self, len: usize, item: T) {
        debug_assert!((self.len()..=self.0.capacity()).contains(&len));
        self.0.resize(len, item);
    }

    /// Adds what `change` makes of each item of another table, within the room that was made.
    pub fn append(&mut self, other: &Self, change: impl FnMut(T) -> T) {
        debug_assert!(self.len() + other.len() <= self.0.capacity());
        self.0.extend(other.0.iter().copied().map(change));
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn ids(&self) -> impl Iterator<Item = I> + use<I, T> {
        (0..self.len()).map(I::from_index)
    }

    #[inline]
    pub fn get_mut(&mut self, id: I) -> Option<&mut T> {
        self.0.get_mut(id.index())
    }

    /// Starts to bring an item into the cache.
    #[inline]
    pub fn prefetch(&self, id: I) {
        memory::prefetch(self.0.as_ptr().wrapping_add(id.index()));
    }

    #[inline]
    pub fn as_slice(&self) -> &[T] {
        &self.0
    }
}

impl<I: Id, T> Index<I> for Table<I, T> {
    type Output = T;
    #[inline]
    fn index(&self, id: I) -> &T {
        &self.0[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for Table<I, T> {
    #[inline]
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.0[id.index()]
    }
}

/// A table in which most ids have no item. A bit for each says so, and the bits stay in the cache.
#[derive(Debug)]
pub(super) struct Sparse<I, T> {
    bits: Vec<u64>,
    items: Table<I, T>,
}

impl<I, T> Default for Sparse<I, T> {
    fn default() -> Self {
        let (bits, items) = Default::default();
        Self { bits, items }
    }
}

impl<I: Id, T: Id> Sparse<I, T> {
    pub fn clear(&mut self) {
        self.bits.clear();
        self.items.clear();
    }

    pub fn make_room(&mut self, room: usize) -> Result<()> {
        make_room(&mut self.bits, room.div_ceil(64))?;
        self.items.make_room(room)
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            bits: copy(&self.bits)?,
            items: self.items.try_clone()?,
        })
    }

    /// Adds ids with no item up to the length `len`, within the room that was made.
    pub fn extend_to(&mut self, len: usize) {
        self.bits.resize(len.div_ceil(64), 0);
        self.items.extend_to(len, T::from_index(0));
    }

    /// Like [`Table::append`]. The length so far must be a multiple of 64.
    pub fn append(&mut self, other: &Self, change: impl FnMut(T) -> T) {
        debug_assert!(self.items.len().is_multiple_of(64));
        self.bits.extend_from_slice(&other.bits);
        self.items.append(&other.items, change);
    }

    #[inline]
    pub fn get(&self, id: I) -> Option<T> {
        (self.bits[id.index() / 64] >> (id.index() % 64) & 1 == 1).then(|| self.items[id])
    }

    #[inline]
    pub fn set(&mut self, id: I, item: Option<T>) {
        let (word, bit) = (&mut self.bits[id.index() / 64], 1 << (id.index() % 64));
        match item {
            Some(item) => (*word, self.items[id]) = (*word | bit, item),
            None => *word &= !bit,
        }
    }
}

/// First in, first out. Its users keep each id in it at most once.
#[derive(Debug)]
pub(super) struct Fifo<I> {
    items: Vec<I>,
    head: usize,
}

impl<I> Default for Fifo<I> {
    fn default() -> Self {
        Self {
            items: Vec::new(),
            head: 0,
        }
    }
}

impl<I: Copy> Fifo<I> {
    pub fn clear(&mut self) {
        self.items.clear();
        self.head = 0;
    }

    /// Takes twice the room, so that moving the items to the front is rare.
    pub fn make_room(&mut self, room: usize) -> Result<()> {
        make_room(&mut self.items, 2 * room)
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            items: copy(&self.items)?,
            head: self.head,
        })
    }

    #[inline]
    pub fn push(&mut self, item: I) {
        if self.items.len() == self.items.capacity() {
            self.move_to_front();
        }
        add(&mut self.items, item);
    }

    #[cold]
    fn move_to_front(&mut self) {
        self.items.drain(..std::mem::take(&mut self.head));
    }

    #[inline]
    pub fn pop(&mut self) -> Option<I> {
        let Some(&item) = self.items.get(self.head) else {
            // Back to the start of the buffer, which is in the cache.
            self.clear();
            return None;
        };
        self.head += 1;
        Some(item)
    }

    pub fn is_empty(&self) -> bool {
        self.head == self.items.len()
    }
}
