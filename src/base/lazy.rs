//! A result that is worked out when it is first read, in storage that is used again.

use std::sync::{Mutex, OnceLock, PoisonError};

use crate::base::error::Result;

#[derive(Debug, Default)]
pub(crate) struct Lazy<T> {
    ready: OnceLock<T>,
    spare: Mutex<T>,
}

impl<T: Default> Lazy<T> {
    pub fn get(&self, fill: impl FnOnce(&mut T) -> Result<()>) -> Result<&T> {
        if let Some(value) = self.ready.get() {
            return Ok(value);
        }
        let mut spare = self.spare.lock().unwrap_or_else(PoisonError::into_inner);
        if self.ready.get().is_none() {
            fill(&mut spare)?;
        }
        Ok(self.ready.get_or_init(|| std::mem::take(&mut spare)))
    }

    pub fn discard(&mut self) {
        if let Some(value) = self.ready.take() {
            self.spare = Mutex::new(value);
        }
    }
}
