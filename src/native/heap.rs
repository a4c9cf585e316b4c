//! The future events: a radix heap with 64 slots on each level.
//!
//! An event sits on the level of the highest 6-bit digit in which its time differs from the
//! heap's. Nothing is removed early: the queue says which events still stand as they come up.

use super::ids::Node;
use super::table;
use super::tuning::{EVENTS_IN_A_CHUNK as CHUNK, HEAP_DIGIT_BITS as DIGIT, SPARE_EVENTS};
use super::width::Int;
use crate::base::error::Result;
use crate::model::edge::NONE;

const SLOTS: usize = 1 << DIGIT;
const MOST_LEVELS: usize = 128_usize.div_ceil(DIGIT as usize);

/// Some events of one slot. Chunks keep the memory in one piece, and the reads in runs.
#[derive(Debug, Clone, Copy)]
struct Chunk<W> {
    times: [W; CHUNK],
    nodes: [Node; CHUNK],
    len: u32,
    next: u32,
}

#[derive(Debug, Default)]
pub(super) struct Heap<W> {
    time: W,
    /// By level: which slots hold events.
    occupied: [u64; MOST_LEVELS],
    /// By slot: its newest chunk, if it is occupied.
    heads: Vec<u32>,
    chunks: Vec<Chunk<W>>,
    spare: u32,
    len: usize,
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
        let (slots, room) = (Self::LEVELS * SLOTS, events + SPARE_EVENTS);
        table::make_room(&mut self.heads, slots)?;
        self.heads.resize(slots, NONE);
        // Each slot can have a chunk that is not full, and so can the one that is being emptied.
        table::make_room(&mut self.chunks, room / CHUNK + slots.min(room) + 2)?;
        self.room = room;
        Ok(())
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            heads: table::copy(&self.heads)?,
            chunks: table::copy(&self.chunks)?,
            ..*self
        })
    }

    /// Drops every event, showing its node to `dropped`, and sets the time.
    pub fn restart(&mut self, time: W, mut dropped: impl FnMut(Node)) {
        for chunk in self.chunks.iter() {
            let nodes = &chunk.nodes[..chunk.len as usize];
            nodes.iter().for_each(|&node| dropped(node));
        }
        self.chunks.clear();
        self.occupied[..Self::LEVELS].fill(0);
        (self.time, self.spare, self.len) = (time, NONE, 0);
    }

    pub fn is_full(&self) -> bool {
        self.len + 1 >= self.room
    }

    /// `time` must be later than the heap's.
    #[inline]
    pub fn push(&mut self, time: W, node: Node) {
        debug_assert!(time > self.time);
        self.len += 1;
        let level = (time ^ self.time).ilog2() / DIGIT;
        let digit = (time >> (level * DIGIT)).low_bits() % SLOTS;
        let slot = level as usize * SLOTS + digit;
        let occupied = &mut self.occupied[level as usize];
        let mut next = NONE;
        if *occupied >> digit & 1 == 1 {
            next = self.heads[slot];
            let chunk = &mut self.chunks[next as usize];
            let len = chunk.len as usize;
            if len < CHUNK {
                (chunk.times[len], chunk.nodes[len]) = (time, node);
                chunk.len += 1;
                return;
            }
        }
        *occupied |= 1 << digit;
        self.heads[slot] = self.new_chunk(time, node, next);
    }

    #[inline]
    fn new_chunk(&mut self, time: W, node: Node, next: u32) -> u32 {
        if self.spare == NONE {
            let (times, nodes) = ([time; CHUNK], [node; CHUNK]);
            table::add(
                &mut self.chunks,
                Chunk {
                    times,
                    nodes,
                    len: 1,
                    next,
                },
            );
            return self.chunks.len() as u32 - 1;
        }
        let index = self.spare;
        let chunk = &mut self.chunks[index as usize];
        self.spare = chunk.next;
        (chunk.times[0], chunk.nodes[0], chunk.len, chunk.next) = (time, node, 1, next);
        index
    }

    /// Moves to the earliest time that has events, and hands each to `take`.
    #[inline]
    pub fn pop(&mut self, mut take: impl FnMut(W, Node)) -> Option<W> {
        let level = self.occupied[..Self::LEVELS]
            .iter()
            .position(|&slots| slots != 0)?;
        let digit = self.occupied[level].trailing_zeros();
        self.occupied[level] &= self.occupied[level] - 1;
        let head = self.heads[level * SLOTS + digit as usize];
        self.time = if level == 0 {
            self.chunks[head as usize].times[0]
        } else {
            self.earliest(head)
        };
        let mut index = self.oldest_first(head);
        while index != NONE {
            let Chunk { len, next, .. } = self.chunks[index as usize];
            self.len -= len as usize;
            for place in 0..len as usize {
                let chunk = &self.chunks[index as usize];
                let (time, node) = (chunk.times[place], chunk.nodes[place]);
                if time == self.time {
                    take(time, node);
                } else {
                    self.push(time, node);
                }
            }
            let chunk = &mut self.chunks[index as usize];
            (chunk.len, chunk.next, self.spare) = (0, self.spare, index);
            index = next;
        }
        Some(self.time)
    }

    fn earliest(&self, mut index: u32) -> W {
        let mut earliest = W::NEVER;
        while index != NONE {
            let chunk = &self.chunks[index as usize];
            let times = chunk.times[..chunk.len as usize].iter();
            earliest = times.fold(earliest, |least, &time| least.min(time));
            index = chunk.next;
        }
        earliest
    }

    /// Reverses a list of chunks, so that events of equal time leave in the order they came.
    fn oldest_first(&mut self, mut index: u32) -> u32 {
        let mut reversed = NONE;
        while index != NONE {
            let next = std::mem::replace(&mut self.chunks[index as usize].next, reversed);
            (reversed, index) = (index, next);
        }
        reversed
    }
}
