//! The future events: a radix heap with 64 slots on each level.
//!
//! An event sits on the level of the highest 6-bit digit in which its time differs from the
//! heap's. Nothing is removed early: the queue says which events still stand as they come up.

use std::mem;

use super::ids::Node;
use super::table;
use super::tuning::{HEAP_DIGIT_BITS as DIGIT, SPARE_EVENTS};
use super::width::Int;
use crate::base::error::Result;
use crate::model::edge::NONE;

const SLOTS: usize = 1 << DIGIT;
const MOST_LEVELS: usize = 128_usize.div_ceil(DIGIT as usize);

#[derive(Debug, Clone, Copy)]
#[repr(C, packed(4))]
struct Event<W: Copy> {
    time: W,
    node: Node,
    /// The next of its slot, or of the spare ones.
    next: u32,
}

#[derive(Debug, Default)]
pub(super) struct Heap<W: Copy> {
    time: W,
    /// By level: which slots hold events.
    occupied: [u64; MOST_LEVELS],
    /// By slot: its newest event, if it is occupied.
    heads: Vec<u32>,
    events: Vec<Event<W>>,
    spare: u32,
    /// The events that it may hold. The capacity will not do: it depends on earlier uses of the storage.
    room: usize,
}

impl<W: Int> Heap<W> {
    const LEVELS: usize = W::BITS.div_ceil(DIGIT) as usize;

    /// The time of the last events that it gave.
    #[inline]
    pub fn time(&self) -> W {
        self.time
    }

    pub fn make_room(&mut self, events: usize) -> Result<()> {
        table::make_room(&mut self.heads, Self::LEVELS * SLOTS)?;
        self.heads.resize(Self::LEVELS * SLOTS, NONE);
        table::make_room(&mut self.events, events + SPARE_EVENTS)?;
        self.room = events + SPARE_EVENTS;
        Ok(())
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            heads: table::copy(&self.heads)?,
            events: table::copy(&self.events)?,
            ..*self
        })
    }

    /// Drops every event, showing its node and perhaps some others to `dropped`, and sets the time.
    #[inline]
    pub fn restart(&mut self, time: W, mut dropped: impl FnMut(Node)) {
        for event in self.events.drain(..) {
            dropped(event.node);
        }
        self.occupied[..Self::LEVELS].fill(0);
        (self.time, self.spare) = (time, NONE);
    }

    /// It keeps the room for one more event.
    #[inline]
    pub fn is_full(&self) -> bool {
        self.events.len() + 1 >= self.room && self.spare == NONE
    }

    /// `time` must be later than the heap's.
    #[inline(always)]
    pub fn push(&mut self, time: W, node: Node) {
        let place = self.events.len().min(self.spare as usize);
        let next = self.enter(time, place as u32);
        match self.events.get_mut(place) {
            Some(old) => self.spare = mem::replace(old, Event { time, node, next }).next,
            None => table::add(&mut self.events, Event { time, node, next }),
        }
    }

    /// Makes the event at this place the newest of its slot, and returns the one that was.
    #[inline(always)]
    fn enter(&mut self, time: W, place: u32) -> u32 {
        debug_assert!(time > self.time);
        let level = (time ^ self.time).ilog2() / DIGIT;
        let digit = (time >> (level * DIGIT)).low_bits() % SLOTS;
        let occupied = &mut self.occupied[level as usize];
        let was_empty = (*occupied >> digit & 1) as u32 ^ 1;
        *occupied |= 1 << digit;
        mem::replace(&mut self.heads[level as usize * SLOTS + digit], place)
            | was_empty.wrapping_neg()
    }

    /// Moves to the earliest time that has events, and hands each to `take`.
    #[inline]
    pub fn pop(&mut self, mut take: impl FnMut(W, Node)) -> Option<W> {
        let level = self.occupied[..Self::LEVELS]
            .iter()
            .position(|&slots| slots != 0)?;
        let digit = self.occupied[level].trailing_zeros();
        self.occupied[level] &= self.occupied[level] - 1;
        // The slot is turned round, so that events of equal time leave in the order they came.
        let (mut rest, mut oldest) = (self.heads[level * SLOTS + digit as usize], NONE);
        self.time = W::NEVER;
        while let Some(event) = self.events.get_mut(rest as usize) {
            self.time = self.time.min(event.time);
            (rest, event.next, oldest) = (event.next, oldest, rest);
        }
        while let Some(&Event { time, node, next }) = self.events.get(oldest as usize) {
            self.events[oldest as usize].next = if time == self.time {
                take(time, node);
                mem::replace(&mut self.spare, oldest)
            } else {
                self.enter(time, oldest)
            };
            oldest = next;
        }
        Some(self.time)
    }
}
