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

vectorised! {
    /// The place of the first value that is NaN or minus infinity.
    pub(crate) fn find_no_cost(values: &[f64]) -> Option<usize> {
        const BLOCK: usize = 1024;
        let is_cost = |value: &f64| *value > f64::NEG_INFINITY;
        for (number, block) in values.chunks(BLOCK).enumerate() {
            if !block.iter().fold(true, |all, value| all & is_cost(value)) {
                return Some(number * BLOCK + block.iter().position(|value| !is_cost(value))?);
            }
        }
        None
    }
}
