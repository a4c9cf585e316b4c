//! When the two entries of a matrix for one pair are the same edge.

/// Far above what summing a path backwards changes, and far below any measurement.
pub(super) const TOLERANCE: f64 = 1e-9;

/// Whether two entries are equal, or differ only by rounding. Whole numbers are not rounded.
#[inline]
pub(crate) fn are_mirrors(one: f64, other: f64) -> bool {
    one == other
        || (one - other).abs() <= TOLERANCE * one.abs().min(other.abs())
            && (one.fract() != 0.0 || other.fract() != 0.0)
}
