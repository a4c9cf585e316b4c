//! Numbers that look random and are the same on every run. They spread the choices among equal
//! pairs: if all nodes chose the same few partners, each round of pricing would match only those.

/// The noise of one node, for each of its partners.
#[derive(Clone, Copy)]
pub(super) struct Noise {
    start: u32,
    step: u32,
}

impl Noise {
    #[inline(always)]
    pub fn of(node: usize) -> Self {
        let mix = |bits: u64| (bits ^ bits >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let bits = mix(mix(mix(node as u64 + 1)));
        Self {
            start: (bits >> 8) as u32,
            step: (bits >> 32) as u32 | 1,
        }
    }

    /// From 0 to below 1.
    #[inline(always)]
    pub fn at(self, place: usize) -> f64 {
        let bits = (place as u32)
            .wrapping_mul(self.step)
            .wrapping_add(self.start);
        f64::from((bits >> 1) as i32) * (1.0 / (1u32 << 31) as f64)
    }

    /// One of so many places.
    pub fn place_among(self, count: usize) -> usize {
        ((u64::from(self.start) * count as u64) >> 32) as usize
    }
}
