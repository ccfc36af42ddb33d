//! Dense ids. The user's own ids are names, which [`crate::Network`] keeps beside these.

use std::ops::{Index, IndexMut};

macro_rules! dense_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The id at a position, counted from 0.
            ///
            /// No network holds `u32::MAX` items, so a larger position gives an id that
            /// validation refuses.
            #[inline]
            pub const fn new(index: usize) -> Self {
                Self(if index > u32::MAX as usize { u32::MAX } else { index as u32 })
            }

            /// The position, counted from 0.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        dense_id!(@index $name, [T]);
        dense_id!(@index $name, Vec<T>);
    };
    (@index $name:ident, $container:ty) => {
        impl<T> Index<$name> for $container {
            type Output = T;

            #[inline]
            fn index(&self, id: $name) -> &T {
                &self[id.0 as usize]
            }
        }

        impl<T> IndexMut<$name> for $container {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.0 as usize]
            }
        }
    };
}

dense_id! {
    /// A node's position in its network. It indexes slices and vectors directly.
    NodeId
}

dense_id! {
    /// A link's position in its network. It indexes slices and vectors directly.
    LinkId
}
