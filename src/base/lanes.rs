//! Passes over rows of doubles, in the vector instructions that the processor turns out to have.
//!
//! Each is plain code on a fixed number of *lanes*, which the compiler maps to vectors of any width.
//! So every processor does the same arithmetic in the same order, and gets the same result.

/// Compiles a function once more for each set of instructions that is worth asking for.
macro_rules! vectorised {
    ($function:item) => {
        #[multiversion::multiversion(targets("x86_64+avx+avx2"))]
        $function
    };
}
pub(crate) use vectorised;

/// Enough for the widest vectors, several at a time.
pub(crate) const LANES: usize = 32;

/// The lesser value, or `least` if the other is NaN. Unlike `f64::min`, it is one instruction.
#[inline(always)]
pub(crate) fn lesser(least: f64, other: f64) -> f64 {
    if other < least { other } else { least }
}

/// By lane: the least of every so many values. NaN is passed over.
#[inline(always)]
pub(crate) fn minima(values: &[f64]) -> [f64; LANES] {
    let (mut minima, (blocks, rest)) = ([f64::INFINITY; LANES], values.as_chunks::<LANES>());
    for block in blocks {
        for lane in 0..LANES {
            minima[lane] = lesser(minima[lane], block[lane]);
        }
    }
    for (least, &value) in minima.iter_mut().zip(rest) {
        *least = lesser(*least, value);
    }
    minima
}

/// By place: how many of the values are less. `N` is a multiple of 16.
#[inline(always)]
pub(crate) fn ranks<const N: usize>(values: &[f64; N]) -> [u64; N] {
    // No more at a time than the registers hold.
    const GROUP: usize = 16;
    let mut ranks = [0; N];
    for (own, out) in values
        .as_chunks::<GROUP>()
        .0
        .iter()
        .zip(ranks.as_chunks_mut::<GROUP>().0)
    {
        let mut counts = [0; GROUP];
        // With its length hidden, the compiler vectorises the inner loop and not this one.
        for other in std::hint::black_box(&values[..]) {
            for lane in 0..GROUP {
                counts[lane] += u64::from(*other < own[lane]);
            }
        }
        *out = counts;
    }
    ranks
}

/// [`least`], for a caller that is vectorised itself.
#[inline(always)]
pub(crate) fn least_inline(values: &[f64]) -> f64 {
    let (mut minima, mut width) = (minima(values), LANES / 2);
    while width > 0 {
        for lane in 0..width {
            minima[lane] = lesser(minima[lane], minima[lane + width]);
        }
        width /= 2;
    }
    minima[0]
}

vectorised! {
    /// Infinity if there are no values. NaN is passed over.
    pub(crate) fn least(values: &[f64]) -> f64 {
        least_inline(values)
    }
}

vectorised! {
    pub(crate) fn add(one: &[f64], other: &[f64], sums: &mut [f64]) {
        for ((sum, one), other) in sums.iter_mut().zip(one).zip(other) {
            *sum = one + other;
        }
    }
}

vectorised! {
    /// The place of the first value that is NaN or minus infinity.
    pub(crate) fn find_no_cost(values: &[f64]) -> Option<usize> {
        const BLOCK: usize = 1024;
        // Valgrind gets the instruction wrong that a comparison with infinity would become.
        let is_cost = |value: &f64| *value >= f64::MIN;
        for (number, block) in values.chunks(BLOCK).enumerate() {
            if !block.iter().fold(true, |all, value| all & is_cost(value)) {
                return Some(number * BLOCK + block.iter().position(|value| !is_cost(value))?);
            }
        }
        None
    }
}
