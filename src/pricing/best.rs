//! The few best of many candidates.

/// The `N` items with the least keys, in order. Of equal keys, the first stays.
#[derive(Debug, Clone, Copy)]
pub(super) struct Best<T, const N: usize> {
    keys: [f64; N],
    items: [T; N],
}

impl<T: Copy + Default, const N: usize> Best<T, N> {
    pub fn new() -> Self {
        Self {
            keys: [f64::INFINITY; N],
            items: [T::default(); N],
        }
    }

    /// A key must lie below this to be taken.
    #[inline]
    pub fn bar(&self) -> f64 {
        self.keys[N - 1]
    }

    pub fn least(&self) -> f64 {
        self.keys[0]
    }

    #[inline]
    pub fn offer(&mut self, key: f64, item: T) {
        if key < self.bar() {
            let mut place = N - 1;
            while place > 0 && key < self.keys[place - 1] {
                (self.keys[place], self.items[place]) =
                    (self.keys[place - 1], self.items[place - 1]);
                place -= 1;
            }
            (self.keys[place], self.items[place]) = (key, item);
        }
    }

    pub fn keys(&self) -> impl Iterator<Item = f64> + '_ {
        self.keys
            .iter()
            .copied()
            .take_while(|&key| key < f64::INFINITY)
    }

    pub fn items(&self) -> impl Iterator<Item = T> + '_ {
        self.keys().zip(self.items).map(|(_, item)| item)
    }
}
