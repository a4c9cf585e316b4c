//! Containers that take their room up front, so that the engine never allocates while it runs.

use std::ops::{Deref, DerefMut, Index, IndexMut};

use crate::base::error::Result;

/// A vector with 32-bit indices.
#[derive(Debug)]
pub(super) struct Table<T>(Vec<T>);

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> Table<T> {
    /// Empties the table, and makes room for `room` items.
    pub fn reset(&mut self, room: usize) -> Result<()> {
        self.0.clear();
        crate::base::memory::reserve(&mut self.0, room)
    }

    pub fn refill(&mut self, value: T, len: usize) -> Result<()> {
        crate::base::memory::refill(&mut self.0, value, len)
    }

    /// Makes room for `room` items in all.
    pub fn make_room(&mut self, room: usize) -> Result<()> {
        let more = room.saturating_sub(self.0.len());
        crate::base::memory::reserve(&mut self.0, more)
    }

    /// A copy with the same room.
    pub fn try_clone(&self) -> Result<Self> {
        let mut items = crate::base::memory::with_capacity(self.0.capacity())?;
        items.extend_from_slice(&self.0);
        Ok(Self(items))
    }

    pub fn count(&self) -> u32 {
        self.0.len() as u32
    }

    /// Appends within the room that was made, and returns the index.
    #[inline]
    pub fn add(&mut self, item: T) -> u32 {
        debug_assert!(self.0.len() < self.0.capacity());
        self.0.push(item);
        self.count() - 1
    }
}

impl<T> Index<u32> for Table<T> {
    type Output = T;
    #[inline]
    fn index(&self, index: u32) -> &T {
        &self.0[index as usize]
    }
}

impl<T> IndexMut<u32> for Table<T> {
    #[inline]
    fn index_mut(&mut self, index: u32) -> &mut T {
        &mut self.0[index as usize]
    }
}

impl<T> Deref for Table<T> {
    type Target = Vec<T>;
    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<T> DerefMut for Table<T> {
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}

/// First in, first out. Its users keep each number in it at most once.
#[derive(Debug, Default)]
pub(super) struct Fifo {
    items: Table<u32>,
    head: usize,
}

impl Fifo {
    pub fn clear(&mut self) {
        self.items.clear();
        self.head = 0;
    }

    /// Takes twice the room, so that moving the items to the front is rare.
    pub fn make_room(&mut self, room: usize) -> Result<()> {
        self.items.make_room(2 * room)
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            items: self.items.try_clone()?,
            head: self.head,
        })
    }

    #[inline]
    pub fn push(&mut self, item: u32) {
        if self.items.len() == self.items.capacity() {
            self.move_to_front();
        }
        self.items.add(item);
    }

    #[cold]
    fn move_to_front(&mut self) {
        self.items.drain(..std::mem::take(&mut self.head));
    }

    #[inline]
    pub fn pop(&mut self) -> Option<u32> {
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
