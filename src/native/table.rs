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
